package dev.margay.systems.internal;

import dev.margay.engine.Counter;
import dev.margay.engine.internal.stats.Counts;
import dev.margay.engine.internal.stats.Statistics;
import dev.margay.engine.internal.time.Engine;
import dev.margay.graphs.internal.answer.Answer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/** An execution that lasts until an engine has nothing left to do. */
public final class EngineExecution implements Execution {
  private static final int SLICE_CYCLES = 4096;
  private static final String CYCLES_DOC = "cycles until the workload ends";

  private final Engine engine;
  private final Statistics statistics;
  private final Counter cycles;
  private final LongConsumer settle;
  private final Supplier<Answer> answer;

  /**
   * Keeps the {@code cycles} that {@link #declareTime} has declared.
   *
   * @param settle is given the cycles so far before counts are taken, so that units that sleep can
   *     account for theirs
   */
  public EngineExecution(
      Engine engine, Statistics statistics, LongConsumer settle, Supplier<Answer> answer) {
    this.engine = engine;
    this.statistics = statistics;
    this.settle = settle;
    this.answer = answer;
    cycles = statistics.counter("cycles", CYCLES_DOC);
  }

  /**
   * Declares {@code cycles}, which it gives, and {@code seconds}. Call it first to list them so.
   */
  public static Counter declareTime(Statistics statistics, double hertz) {
    Counter cycles = statistics.counter("cycles", CYCLES_DOC);
    statistics.derive("seconds", "simulated time", counts -> counts.value("cycles") / hertz);
    return cycles;
  }

  @Override
  public boolean advance() {
    return engine.runUntil(engine.now() + SLICE_CYCLES);
  }

  @Override
  public Counts counts() {
    cycles.add(engine.elapsed() - cycles.value());
    settle.accept(engine.elapsed());
    return statistics.snapshot();
  }

  @Override
  public Answer answer() {
    return answer.get();
  }
}
