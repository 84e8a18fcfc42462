package dev.margay.systems.internal.cpu;

import static dev.margay.systems.internal.cpu.Instruction.ATOMIC;
import static dev.margay.systems.internal.cpu.Instruction.BRANCH;
import static dev.margay.systems.internal.cpu.Instruction.COMPUTE;
import static dev.margay.systems.internal.cpu.Instruction.FENCE;
import static dev.margay.systems.internal.cpu.Instruction.LOAD;
import static dev.margay.systems.internal.cpu.Instruction.STORE;
import static dev.margay.systems.internal.cpu.InstructionStream.NONE;
import static dev.margay.systems.internal.cpu.Window.UNKNOWN;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A core's front end. It gives each instruction its cycle of dispatch as soon as that is known, but
 * asks the source for more only in the cycle in which it could take them.
 */
final class Dispatcher {
  private final CpuSettings cpu;
  private final CpuCounters counters;
  private final Window window;
  private final Issuer issuer;
  private final Station station;
  private final StoreQueue stores;
  private final Stage stage;
  private final InstructionStream stream = new InstructionStream();
  private final @Nullable Tage predictor;

  /** The load queue: a ring of the handles of the latest loads and atomics. */
  private final long[] loads;

  private int nextLoad;
  private InstructionSource source = out -> {};
  private boolean sourceSleeps = true;
  private int mispredicted = Window.NO_SLOT;
  private long stalledUntil = -1;
  private long lastFence = NONE;
  private long nextCycle = UNKNOWN;

  Dispatcher(CoreDesign design, Window window, Issuer issuer, StoreQueue stores) {
    this.window = window;
    this.issuer = issuer;
    this.stores = stores;
    cpu = design.cpu();
    counters = design.counters();
    station = issuer.station;
    stage = new Stage(cpu.width());
    predictor = cpu.prediction() == CpuSettings.Prediction.TAGE ? new Tage() : null;
    loads = new long[cpu.loadQueue()];
    Arrays.fill(loads, NONE);
  }

  void run(InstructionSource thread) {
    source = thread;
  }

  void resume() {
    sourceSleeps = false;
  }

  void report(long handle) {
    sourceSleeps = false;
    source.onExecuted(handle);
  }

  /** Stops dispatch for some cycles, after those that have been given out. */
  void interrupt(long now, int cycles) {
    stall(stage.firstFrom(now + 1) + cycles);
  }

  /** The end of the last misprediction or exception. */
  long stalledUntil() {
    return stalledUntil;
  }

  int sourceActivity() {
    return stream.activity();
  }

  /** When it can go on, unless only a result or the source can tell. */
  long nextCycle() {
    return nextCycle;
  }

  /** Dispatches all that it can, and returns whether there was any. */
  boolean advance(long now) {
    long first = window.nextHandle();
    nextCycle = UNKNOWN;
    while (fetch(now)) {
      long word = stream.word();
      long cycle = Math.max(stage.firstFrom(now), roomAt(Instruction.kind(word), now));
      if (cycle == UNKNOWN) {
        break;
      }
      if (!station.hasRoom(cycle)) {
        nextCycle = station.nextRelease(cycle);
        break;
      }
      dispatch(word, stage.take(cycle), now);
      stream.pop();
    }
    return window.nextHandle() > first;
  }

  /** Returns whether there is a next instruction on the right path. */
  private boolean fetch(long now) {
    if (mispredicted != Window.NO_SLOT) {
      if (window.doneAt(mispredicted) == UNKNOWN) {
        return false;
      }
      stall(window.doneAt(mispredicted) + cpu.mispredictCycles());
      mispredicted = Window.NO_SLOT;
    }
    if (stream.isEmpty() && !sourceSleeps) {
      if (stage.firstFrom(now) > now) {
        nextCycle = stage.firstFrom(now);
        return false;
      }
      stream.rewind();
      // Set first, so that a source that resumes its own core is asked again.
      sourceSleeps = true;
      source.supply(stream);
      sourceSleeps &= stream.isEmpty();
    }
    return !stream.isEmpty();
  }

  private void stall(long until) {
    stalledUntil = Math.max(stalledUntil, until);
    stage.skipTo(until);
  }

  private long roomAt(int kind, long now) {
    long cycle = window.roomAt();
    if (kind == LOAD || kind == ATOMIC) {
      return Math.max(cycle, window.retiredAt(loads[nextLoad]));
    }
    return kind == STORE ? Math.max(cycle, stores.roomAt(now)) : cycle;
  }

  private void dispatch(long word, long cycle, long now) {
    int kind = Instruction.kind(word);
    long store = kind == LOAD ? stores.supplierOf(stream.address(), cycle) : NONE;
    long firstAt = window.resultAt(stream.first());
    long secondAt = window.resultAt(stream.second());
    long storeAt = store == NONE ? 0 : window.resultAt(store);
    long fenceEnd = kind == LOAD ? window.resultAt(lastFence) : 0;
    // A fence between the two drains the store before the load may start.
    int slot =
        window.add(store > lastFence ? word | Instruction.FORWARDED : word, cycle, stalledUntil);
    station.enter();
    if (kind == BRANCH) {
      predict(slot, word);
    } else if (kind != COMPUTE) {
      enqueue(slot, word, fenceEnd);
    }
    long readyAt = Math.max(Math.max(cycle + 1, storeAt), Math.max(firstAt, secondAt));
    if (readyAt != UNKNOWN) {
      issuer.issue(slot, word, readyAt, now);
    } else {
      window.setStartAt(slot, cycle + 1);
      window.depend(slot, stream.first(), firstAt);
      window.depend(slot, stream.second(), secondAt);
      window.depend(slot, store, storeAt);
    }
  }

  private void predict(int slot, long word) {
    boolean taken = Instruction.is(word, Instruction.TAKEN);
    counters.branches.increment();
    if (predictor != null && !predictor.predicts(Instruction.operand(word), taken)) {
      counters.mispredictions.increment();
      mispredicted = slot;
    }
  }

  /** For the classes that reach beyond the core. */
  private void enqueue(int slot, long word, long fenceEnd) {
    int kind = Instruction.kind(word);
    long handle = window.nextHandle() - 1;
    window.setAddress(slot, stream.address());
    switch (kind) {
      case LOAD -> {
        counters.loads.increment();
        counters.delinquentLoads.add(Instruction.is(word, Instruction.DELINQUENT) ? 1 : 0);
        window.fence(slot, lastFence, fenceEnd);
      }
      case STORE -> {
        counters.stores.increment();
        stores.add(handle, word, stream.address());
      }
      case ATOMIC, FENCE -> {
        counters.atomics.add(kind == ATOMIC ? 1 : 0);
        lastFence = cpu.fences() ? handle : lastFence;
      }
      default -> counters.calls.increment();
    }
    if (kind == LOAD || kind == ATOMIC) {
      loads[nextLoad] = handle;
      nextLoad = nextLoad + 1 == loads.length ? 0 : nextLoad + 1;
    }
  }
}
