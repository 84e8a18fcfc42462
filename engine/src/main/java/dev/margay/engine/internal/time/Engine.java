package dev.margay.engine.internal.time;

import dev.margay.engine.SimulationException;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The event loop of one simulation, in cycles of the machine's main clock.
 *
 * <p>Near wake-ups are bits in timing wheels, one wheel for 64 components and one bit for each, so
 * asking twice costs nothing and the order of ticks does not depend on the order of asking. Far
 * ones wait in a heap.
 */
public final class Engine {
  private static final int SLOTS = 1024;
  private static final int ID_BITS = 16;
  private static final int MOST_WAITS_SHOWN = 24;
  private static final long NEVER = Long.MAX_VALUE;

  private final EngineSettings settings;
  private final boolean[] occupied = new boolean[SLOTS];
  private final LongHeapPriorityQueue far = new LongHeapPriorityQueue();
  private Component[] components = {};
  private int count;
  private long[][] wheels = {};
  private long now;

  /** The last turn begun, as a cycle and below it a component's number. */
  private long turn = -1;

  private long lastProgress = -1;

  public Engine(EngineSettings settings) {
    this.settings = settings;
  }

  public long now() {
    return now;
  }

  /** Notes that work moved on in this cycle. Ports call it; so must any other source of work. */
  public void progress() {
    lastProgress = now;
  }

  /** The length of the simulation so far: up to and including the last cycle with progress. */
  public long elapsed() {
    return lastProgress + 1;
  }

  /** Runs until no component has anything left to do. */
  public void drain() {
    runUntil(NEVER);
  }

  /**
   * Runs the cycles before {@code limit}, and returns whether all work is done.
   *
   * @throws SimulationException if work remains that will never be done
   */
  public boolean runUntil(long limit) {
    while (true) {
      long next = nextEvent();
      if (next == NEVER) {
        failIfAnyWaits();
        return true;
      }
      if (!settings.skipIdle()) {
        next = now;
      }
      if (next >= limit) {
        moveTo(Math.max(now, limit));
        return false;
      }
      moveTo(next);
      if (now - lastProgress > settings.watchdogCycles()) {
        throw hang("no progress for " + settings.watchdogCycles() + " cycles", waits());
      }
      runCycle();
      moveTo(now + 1);
    }
  }

  private void moveTo(long cycle) {
    now = cycle;
    turn = (cycle << ID_BITS) - 1;
  }

  private void runCycle() {
    while (!far.isEmpty() && far.firstLong() >>> ID_BITS == now) {
      components[(int) far.dequeueLong() & ((1 << ID_BITS) - 1)].wake();
    }
    for (int id = 0; !settings.skipIdle() && id < count; id++) {
      components[id].wake();
    }
    int slot = (int) now & (SLOTS - 1);
    for (int group = 0; group < wheels.length; group++) {
      long[] wheel = wheels[group];
      for (long bits = wheel[slot]; bits != 0; bits = wheel[slot]) {
        wheel[slot] = bits & (bits - 1);
        int id = group * Long.SIZE + Long.numberOfTrailingZeros(bits);
        turn = now << ID_BITS | id;
        components[id].tick(now);
      }
    }
    occupied[slot] = false;
  }

  private long nextEvent() {
    long next = far.isEmpty() ? NEVER : far.firstLong() >>> ID_BITS;
    for (int ahead = 0; ahead < SLOTS; ahead++) {
      if (occupied[(int) (now + ahead) & (SLOTS - 1)]) {
        return Math.min(next, now + ahead);
      }
    }
    return next;
  }

  /** The first cycle in which the turn of component {@code id} is still to come. */
  long nextTurnOf(int id) {
    return (turn + (1 << ID_BITS) - id) >> ID_BITS;
  }

  /** Asks for a tick in a cycle that the component's wheel reaches. */
  void scheduleNear(long[] wheel, int id, long cycle) {
    int slot = (int) cycle & (SLOTS - 1);
    wheel[slot] |= 1L << id;
    occupied[slot] = true;
  }

  void schedule(long[] wheel, int id, long cycle) {
    if (cycle - now < SLOTS) {
      scheduleNear(wheel, id, cycle);
    } else {
      far.enqueue(cycle << ID_BITS | id);
    }
  }

  int add(Component component) {
    if (count == 1 << ID_BITS || nextTurnOf(0) != now) {
      throw new IllegalStateException("cannot add " + component.name());
    }
    if (count % Long.SIZE == 0) {
      components = Arrays.copyOf(components, count + Long.SIZE);
      wheels = Arrays.copyOf(wheels, wheels.length + 1);
      wheels[wheels.length - 1] = new long[SLOTS];
    }
    components[count] = component;
    return count++;
  }

  long[] wheelOf(int id) {
    return wheels[id / Long.SIZE];
  }

  private void failIfAnyWaits() {
    List<String> waits = waits();
    if (!waits.isEmpty()) {
      throw hang("deadlock", waits);
    }
  }

  private List<String> waits() {
    List<String> waits = new ArrayList<>();
    for (int id = 0; id < count; id++) {
      String what = components[id].waitingFor();
      if (what != null) {
        waits.add(components[id].name() + ": " + what);
      }
    }
    return waits;
  }

  private SimulationException hang(String kind, List<String> waits) {
    StringBuilder text = new StringBuilder("the machine hung at cycle " + elapsed());
    text.append(" (").append(kind).append(')');
    waits.stream().limit(MOST_WAITS_SHOWN).forEach(wait -> text.append("\n  ").append(wait));
    if (waits.size() > MOST_WAITS_SHOWN) {
      text.append("\n  and ").append(waits.size() - MOST_WAITS_SHOWN).append(" more");
    }
    return new SimulationException(text.toString());
  }
}
