package dev.margay.systems.internal.cpu;

import static dev.margay.systems.internal.cpu.Instruction.ATOMIC;
import static dev.margay.systems.internal.cpu.Instruction.CALL;
import static dev.margay.systems.internal.cpu.Instruction.ISSUED;
import static dev.margay.systems.internal.cpu.Instruction.STARTED;
import static dev.margay.systems.internal.cpu.Window.UNKNOWN;
import static java.util.Objects.requireNonNull;

import dev.margay.cachehierarchy.Prefetcher;
import dev.margay.cachehierarchy.internal.coherence.PrivateCaches;
import dev.margay.engine.internal.memory.Outlet;
import dev.margay.engine.internal.time.Component;
import dev.margay.engine.internal.time.Engine;
import org.jspecify.annotations.Nullable;

/**
 * An out-of-order core. An instruction starts in the cycle after its dispatch at the earliest, and
 * may retire in the cycle of its result, in which its entries are free again.
 *
 * <p>These cycles are worked out in advance. The core ticks only to deal with what is outside it:
 * its source, its caches and its accelerator.
 */
final class OutOfOrderCore extends Component implements Core {
  final Mmu mmu;

  /** Whether the core has a prefetcher of its own. */
  boolean prefetches;

  private final CoreDesign design;
  private final Window window;
  private final LoadStoreUnit memory;
  private final StoreQueue stores;
  private final Issuer issuer;
  private final Dispatcher dispatcher;
  private final Stage retirement;
  private final Breakdown breakdown;
  private @Nullable PrivateCaches caches;
  private @Nullable UnitPort unitPort;
  private @Nullable Accelerator accelerator;
  private long lastRetirement = -1;
  private long callStartsAt = UNKNOWN;
  private long callEndsAt = UNKNOWN;
  private boolean inCall;

  OutOfOrderCore(Engine engine, int index, CoreDesign design) {
    super(engine, "core " + index);
    this.design = design;
    window = new Window(design.cpu().rob());
    mmu = new Mmu(engine, design, this);
    memory = new LoadStoreUnit(engine, design, this, window, mmu);
    stores = memory.stores;
    issuer = new Issuer(design.cpu(), window, memory);
    dispatcher = new Dispatcher(design, window, issuer, stores);
    retirement = new Stage(design.cpu().width());
    breakdown = new Breakdown(design.counters(), window, stores);
  }

  @Override
  public void run(InstructionSource thread) {
    dispatcher.run(thread);
    resume();
  }

  @Override
  public void resume() {
    dispatcher.resume();
    wake();
  }

  @Override
  public void attach(Accelerator unit) {
    accelerator = unit;
  }

  @Override
  public void endCall(long cycle) {
    if (!inCall) {
      throw new IllegalStateException(name() + " has no call to end");
    }
    inCall = false;
    callEndsAt = cycle;
    wake();
  }

  @Override
  public L2Port openL2(L2Port.Client client) {
    unitPort =
        new UnitPort(engine, design, this, requireNonNull(caches).l2().cache().requests(), client);
    return unitPort;
  }

  void connect(PrivateCaches own, @Nullable LoadWatcher watcher) {
    caches = own;
    mmu.connect(own.l2().cache().requests());
    Outlet fromL2 =
        (answer, cycle) -> {
          if (answer.token == Mmu.WALKER) {
            mmu.onAnswer(answer, cycle);
          } else {
            requireNonNull(unitPort).onAnswer(answer, cycle);
          }
        };
    own.connect(memory.connect(own.l1(), watcher), fromL2);
  }

  /** Who hears how the prefetches of the unit beside the core end. */
  @Nullable Prefetcher unit() {
    return unitPort;
  }

  /** The run is over, so the unit is to hear of no more credits. */
  void detachUnit() {
    unitPort = null;
  }

  /** The handler's instructions are not simulated: dispatch stops for as long as they take. */
  void takeException() {
    design.counters().tlbExceptions.increment();
    account(engine.now() + 1);
    dispatcher.interrupt(engine.now(), design.tlb().exceptionCycles());
    wake();
  }

  /** Charges the cycles before {@code cycle} to the breakdown. */
  void account(long cycle) {
    breakdown.chargeUntil(cycle, dispatcher.stalledUntil(), dispatcher.sourceActivity());
  }

  /** The latest cycle of retirement that is known. */
  long lastRetirement() {
    return lastRetirement;
  }

  @Override
  protected void tick(long now) {
    if (lastRetirement <= now) {
      window.forgetRetired();
    }
    memory.step(now);
    if (callEndsAt != UNKNOWN) {
      window.complete(window.oldest(), Math.max(callEndsAt, now + 1));
      callEndsAt = UNKNOWN;
    }
    while (window.notices.nextCycle() <= now) {
      dispatcher.report(window.notices.take());
    }
    do {
      retire(now);
    } while (dispatcher.advance(now));
    long next =
        Math.min(
            Math.min(memory.nextCycle(), window.notices.nextCycle()),
            Math.min(dispatcher.nextCycle(), callStartsAt));
    // The run lasts until the last instruction has retired, store has left and stall has ended.
    long end = Math.max(Math.max(lastRetirement, stores.lastLeftAt()), dispatcher.stalledUntil());
    if (end >= now) {
      engine.progress();
      next = next == UNKNOWN && end > now && window.isEmpty() ? end : next;
    }
    if (next != UNKNOWN) {
      wakeAt(next);
    }
  }

  /** Gives instructions their cycles of retirement, up to the first whose result is unknown. */
  private void retire(long now) {
    do {
      issuer.issueReady(now);
      int count = 0;
      for (; !window.isEmpty() && window.doneAt(window.oldest()) != UNKNOWN; count++) {
        long word = window.word(window.oldest());
        lastRetirement = retirement.take(window.doneAt(window.oldest()));
        breakdown.onRetirement(word, lastRetirement);
        window.retire(lastRetirement);
        if (Instruction.kind(word) == Instruction.STORE) {
          stores.retire(lastRetirement);
        }
      }
      design.counters().instructions.add(count);
      memory.moveStores(now);
    } while (!window.isEmpty() && startOldest(now));
  }

  /** Starts a call, or a fence or an atomic that fences, and returns whether it has its result. */
  private boolean startOldest(long now) {
    int slot = window.oldest();
    long word = window.word(slot);
    int kind = Instruction.kind(word);
    if ((word & (ISSUED | STARTED)) != ISSUED || !issuer.waitsToBeOldest(kind)) {
      return false;
    }
    long cycle = Math.max(window.startAt(slot), lastRetirement);
    if (kind == CALL) {
      callStartsAt = cycle > now ? cycle : UNKNOWN;
      if (cycle <= now) {
        window.mark(slot, STARTED);
        inCall = true;
        requireNonNull(accelerator, "accelerator")
            .call(Instruction.operand(word), window.address(slot));
      }
      return false;
    }
    cycle = Math.max(cycle, stores.drainedAt());
    if (cycle == UNKNOWN) {
      return false;
    }
    window.mark(slot, STARTED);
    if (kind == ATOMIC) {
      memory.schedule(slot, cycle + 1, now);
      return false;
    }
    window.complete(slot, cycle + 1);
    return true;
  }

  @Override
  protected @Nullable String waitingFor() {
    if (!window.isEmpty()) {
      int slot = window.oldest();
      return "%s instructions behind a %s of 0x%x"
          .formatted(window.size() - 1, Instruction.name(window.word(slot)), window.address(slot));
    }
    return stores.drainedAt() == UNKNOWN ? "stores on their way to L1" : null;
  }
}
