package dev.margay.studies.internal;

import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.stats.Counts;
import dev.margay.graphs.internal.GraphSpec;
import dev.margay.graphs.internal.answer.Answer;
import dev.margay.graphs.internal.answer.Input;
import dev.margay.studies.internal.pipeline.Control;
import dev.margay.studies.internal.pipeline.Pipeline;
import dev.margay.studies.internal.result.Figures;
import dev.margay.studies.internal.result.Inputs;
import dev.margay.studies.internal.result.Result;
import dev.margay.studies.internal.result.Result.Ending;
import dev.margay.systems.internal.Algorithm;
import dev.margay.systems.internal.Execution;
import dev.margay.systems.internal.GraphMachine;
import dev.margay.systems.internal.emu.Emu;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** One run on a machine that executes its workloads as it times them. */
final class DirectRun {
  private static final double SECONDS_BETWEEN_NEWS = 0.2;

  private final Stopwatch watch = new Stopwatch();
  private final Job job;
  private final GraphMachine machine;
  private final Configuration configuration;
  private final Control control;
  private final Algorithm algorithm;
  private final Counts zero;
  private volatile Map<String, String> inputs = Map.of();
  private volatile double loadSeconds;
  private volatile @Nullable Execution started;

  /** Checks the job, and loads no graph yet. */
  DirectRun(Job job, GraphMachine machine, Configuration configuration, Control control) {
    this.job = job;
    this.machine = machine;
    this.configuration = configuration;
    this.control = control;
    zero = configuration.statistics();
    algorithm =
        job.program() == null
            ? Algorithms.find(job.workload(), machine, configuration)
            : new Algorithm(job.workload(), "", true);
    if (job.wantsValues() && !algorithm.hasVertexValues()) {
      throw new BadInputException(
          "--values: %s has no value for each vertex; leave it out".formatted(algorithm.name()));
    }
    if (job.target().isPresent()) {
      control.observer().warn(algorithm.name() + " has no target, so --target is ignored");
    }
  }

  Result run() {
    boolean loaded = Pipeline.untimed(this::start, () -> new Control.Progress(0, 0, ""), control);
    Execution execution = started;
    if (!loaded || execution == null) {
      return result(zero, Answer.NOT_CHECKED, Ending.INTERRUPTED);
    }
    double newsAt = 0;
    while (!execution.advance()) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      if (control.interrupted().getAsBoolean()) {
        return result(execution.counts(), Answer.NOT_CHECKED, Ending.INTERRUPTED);
      }
      if (watch.seconds() > newsAt) {
        newsAt = watch.seconds() + SECONDS_BETWEEN_NEWS;
        String cycles = Figures.scaled((double) execution.cycles(), "");
        control.observer().progress(new Control.Progress(0, 0, cycles + " cycles"));
      }
    }
    return result(execution.counts(), execution.answer(), Ending.COMPLETE);
  }

  private void start() {
    GraphSpec spec = job.graphOrDefault();
    Stopwatch loading = new Stopwatch();
    Input input = Input.of(spec.load(), job.source());
    inputs = Inputs.of(spec, input, false);
    loadSeconds = loading.seconds();
    started =
        job.program() != null && machine instanceof Emu emu
            ? emu.start(job.program(), input, configuration.settings(), control.observer()::warn)
            : machine.start(algorithm, input, configuration.settings(), control.observer()::warn);
  }

  private Result result(Counts counts, Answer answer, Ending ending) {
    return new Result(
        new Result.Subject(algorithm.name(), inputs, answer),
        machine.name(),
        configuration.settings().asMap(),
        counts.asMap(),
        List.of(),
        0,
        ending,
        new Result.Host(watch.seconds(), loadSeconds, 1, 0));
  }
}
