package dev.margay.systems.internal.cpu;

import dev.margay.cachehierarchy.Prefetcher;
import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.time.Component;
import dev.margay.engine.internal.time.Engine;
import dev.margay.engine.internal.time.Port;
import java.util.function.IntConsumer;

/** The {@link L2Port} of one core. It hears from L2 how each prefetch ends, and returns credits. */
final class UnitPort implements L2Port, Prefetcher {
  private final Engine engine;
  private final CoreDesign design;
  private final OutOfOrderCore core;
  private final Port<Request> l2;
  private final Client client;
  private final IntConsumer onWalked;

  UnitPort(Engine engine, CoreDesign design, OutOfOrderCore core, Port<Request> l2, Client client) {
    this.engine = engine;
    this.design = design;
    this.core = core;
    this.l2 = l2;
    this.client = client;
    onWalked =
        token -> client.onTranslated(token, engine.now() + 1 + design.tlb().exceptionCycles());
  }

  @Override
  public boolean translates(long address) {
    return core.mmu.inL2(address);
  }

  @Override
  public void handMissToCore(long address, int token) {
    core.takeException();
    core.mmu.walk(address, onWalked, token);
  }

  @Override
  public boolean admits(Component sender) {
    return l2.admits(sender);
  }

  @Override
  public void read(long address, int token) {
    access(address, 0, token);
  }

  @Override
  public void write(long address, int token) {
    access(address, Request.MODIFY, token);
  }

  @Override
  public void prefetch(long address, int token) {
    if (core.prefetches) {
      throw new BadInputException(
          "an L2 line has one prefetch bit, which the engine's prefetches need; turn them off, or"
              + " set prefetch.policy = none");
    }
    access(address, Request.AHEAD | Request.MARK, token);
  }

  @Override
  public void onFate(long line, Fate fate) {
    client.onCredit();
  }

  void onAnswer(Request answer, long cycle) {
    if (answer.missedLevels > 0 && (answer.flags & Request.AHEAD) == 0) {
      design.counters().unitMisses.increment();
    }
    client.onDone(answer.token, cycle);
    design.pool().release(answer);
  }

  private void access(long address, int flags, int token) {
    core.mmu.touchL2(address);
    l2.push(design.besideL1(address, flags, token), engine.now() + 1);
  }
}
