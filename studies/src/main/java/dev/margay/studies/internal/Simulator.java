package dev.margay.studies.internal;

import dev.margay.engine.internal.stats.Counts;
import dev.margay.gpucore.internal.Replayer;
import dev.margay.studies.internal.pipeline.Control;
import dev.margay.studies.internal.pipeline.Pipeline;
import dev.margay.studies.internal.pipeline.Target;
import dev.margay.studies.internal.pipeline.Timing;
import dev.margay.studies.internal.result.LaunchResult;
import dev.margay.studies.internal.result.Result;
import dev.margay.studies.internal.result.Result.Ending;
import dev.margay.studies.internal.result.Result.Host;
import dev.margay.studies.internal.result.Result.Subject;
import dev.margay.systems.internal.GraphMachine;
import dev.margay.systems.internal.emu.Emu;
import dev.margay.traces.internal.Launch;
import dev.margay.traces.internal.store.Recording;
import dev.margay.traces.internal.store.ReplayableTrace;
import dev.margay.traces.internal.store.TraceWriter;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs, emulates and replays. Each checks all that it can before it loads a graph. */
public final class Simulator {
  /** The cap on cycles that is never reached. */
  public static final long NO_CAP = Long.MAX_VALUE;

  private final Control control;
  private final Instruments instruments;

  public Simulator(Control control) {
    this(control, Instruments.NONE);
  }

  /** For one run, whose findings stay in {@code instruments}. */
  public Simulator(Control control, Instruments instruments) {
    this.control = control;
    this.instruments = instruments;
  }

  /** Executes and times a workload, with no trace on disk. */
  public Result run(Job job, Configuration configuration) {
    job.refuseProgramUnless(configuration.machine() instanceof Emu);
    if (configuration.machine() instanceof GraphMachine machine) {
      instruments.refuseOn(machine.name());
      return new DirectRun(job, machine, configuration, control).run();
    }

    return runEach(job, List.of(configuration)).get(0);
  }

  /** The same on several GPUs at once, which must agree on their recording settings. */
  public List<Result> runEach(Job job, List<Configuration> configurations) {
    Stopwatch watch = new Stopwatch();
    Pipeline pipeline = pipeline(configurations);
    Emulation emulation = new Emulation(job, configurations.get(0).settings(), control.observer());
    List<Timing> timings = pipeline.stream(emulation::run);
    return timedEach(
        emulation.subject(), configurations, timings, host(watch, emulation.loadSeconds()));
  }

  /** Times a whole trace on several GPUs at once. Each has the trace's recording settings. */
  public List<Result> replayEach(Path folder, List<Configuration> configurations) {
    Stopwatch watch = new Stopwatch();
    ReplayableTrace trace = Traces.open(folder, control.observer()::warn);
    List<Integer> all = IntStream.range(0, trace.headings().size()).boxed().toList();
    List<Timing> timings = time(trace, all, pipeline(configurations));

    return timedEach(
        Recordings.subjectOf(trace.recording()), configurations, timings, host(watch, 0));
  }

  /** Executes a workload without timing it. An interrupted one leaves {@code trace} as it was. */
  public Result emulate(Job job, Configuration configuration, @Nullable Path trace) {
    job.refuseProgramUnless(false);
    Stopwatch watch = new Stopwatch();
    configuration.checkGpu();
    Emulation emulation = new Emulation(job, configuration.settings(), control.observer());
    return untimed(emulation, configuration, trace, watch);
  }

  /** Runs a CUDA program and times it. */
  public Result run(Execution program, Configuration configuration) {
    Stopwatch watch = new Stopwatch();
    Pipeline pipeline = pipeline(List.of(configuration));
    DeviceRun run = program.on(configuration, pipeline::seconds, control.observer());
    Timing timing = pipeline.stream(run::run).get(0);
    return timed(run.subject(), configuration, timing, 0, host(watch, 0));
  }

  /** Runs a CUDA program without timing it. Unless it exits, {@code trace} stays as it was. */
  public Result emulate(Execution program, Configuration configuration, @Nullable Path trace) {
    Stopwatch watch = new Stopwatch();
    configuration.checkGpu();
    return untimed(
        program.on(configuration, null, control.observer()), configuration, trace, watch);
  }

  private Result untimed(
      DeviceRun emulation, Configuration configuration, @Nullable Path trace, Stopwatch watch) {
    boolean ended;
    long traceBytes = 0;
    try (TraceWriter writer = trace == null ? null : TraceWriter.create(trace)) {
      ended = Pipeline.untimed(() -> emulation.run(writer), emulation::progress, control);
      if (writer != null && ended) {
        traceBytes =
            writer.commit(Recordings.of(emulation.subject(), configuration.recordingSettings()));
      } else if (writer != null) {
        control.observer().warn("interrupted, so nothing was written to " + trace);
      }
    }
    return new Result(
        emulation.subject(),
        configuration.machine().name(),
        configuration.settings().asMap(),
        emulation.totals(),
        emulation.launches(),
        0,
        ended ? Ending.COMPLETE : Ending.INTERRUPTED,
        new Host(watch.seconds(), emulation.loadSeconds(), 1, traceBytes));
  }

  /** Times the selected launches of a trace, each for at most {@code maxCycles}. */
  public Result replay(Path folder, Configuration wanted, Selection selection, long maxCycles) {
    wanted.traceMachine();
    Stopwatch watch = new Stopwatch();
    ReplayableTrace trace = Traces.open(folder, control.observer()::warn);
    Recording recording = trace.recording();
    Configuration configuration = wanted.asRecorded(recording.settings(), folder.toString());
    Target target = target(configuration, maxCycles);
    List<Integer> chosen = selection.choose(trace, folder.toString(), control.interrupted());
    if (chosen.isEmpty() && control.interrupted().getAsBoolean()) {
      Timing nothing = new Timing(target.zero(), List.of(), true);

      return timed(Recordings.subjectOf(recording), configuration, nothing, 0, host(watch, 0));
    }
    int skipped = trace.headings().size() - chosen.size();
    if (skipped > 0 && !target.replayer().launchesAreIndependent()) {
      control
          .observer()
          .warn("launches share cache state here, and those left out do not warm the caches");
    }
    Timing timing = time(trace, chosen, new Pipeline(List.of(target), control)).get(0);

    return timed(Recordings.subjectOf(recording), configuration, timing, skipped, host(watch, 0));
  }

  private static List<Timing> time(ReplayableTrace trace, List<Integer> chosen, Pipeline pipeline) {
    IdentityHashMap<Launch, Integer> places = new IdentityHashMap<>();
    chosen.forEach(place -> places.put(trace.launch(place).launch(), place));
    return pipeline.replay(
        chosen.stream().map(place -> trace.launch(place).launch()).toList(),
        launch -> trace.open(Objects.requireNonNull(places.get(launch))));
  }

  private Host host(Stopwatch watch, double loadSeconds) {
    return new Host(watch.seconds(), loadSeconds, control.jobs(), 0);
  }

  private Pipeline pipeline(List<Configuration> configurations) {
    return new Pipeline(configurations.stream().map(one -> target(one, NO_CAP)).toList(), control);
  }

  private static List<Result> timedEach(
      Subject subject, List<Configuration> configurations, List<Timing> timings, Host host) {
    return IntStream.range(0, timings.size())
        .mapToObj(i -> timed(subject, configurations.get(i), timings.get(i), 0, host))
        .toList();
  }

  private Target target(Configuration configuration, long maxCycles) {
    Counts zero = configuration.statistics();
    Replayer replayer =
        configuration
            .traceMachine()
            .replayer(configuration.settings(), control.observer()::warn, instruments.probes);
    return new Target(replayer, zero, maxCycles);
  }

  private static Result timed(
      Subject subject, Configuration configuration, Timing timing, int skipped, Host host) {
    Ending ending = Ending.COMPLETE;
    if (timing.interrupted()) {
      ending = Ending.INTERRUPTED;
    } else if (!timing.launches().stream().allMatch(LaunchResult::complete)) {
      ending = Ending.MAX_CYCLES;
    }
    return new Result(
        subject,
        configuration.machine().name(),
        configuration.settings().asMap(),
        timing.totals().asMap(),
        timing.launches(),
        skipped,
        ending,
        host);
  }
}
