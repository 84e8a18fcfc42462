package dev.margay.studies.internal;

import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.settings.Settings;
import dev.margay.frontend.internal.Device;
import dev.margay.frontend.internal.EmulatorSettings;
import dev.margay.frontend.internal.workload.Workload;
import dev.margay.graphs.internal.GraphSpec;
import dev.margay.graphs.internal.answer.Answer;
import dev.margay.graphs.internal.answer.Input;
import dev.margay.studies.internal.pipeline.Control;
import dev.margay.studies.internal.result.Inputs;
import dev.margay.studies.internal.result.Result.Subject;
import dev.margay.traces.internal.TraceSink;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One execution of a GPU workload. One thread runs it; any may ask how far it has come. */
final class Emulation extends DeviceRun {
  private final Job job;
  private final Workload workload;
  private final Settings settings;
  private final Control.Observer observer;
  private volatile Subject subject;
  private volatile double loadSeconds;

  /** Checks the job, and loads no graph yet. */
  Emulation(Job job, Settings settings, Control.Observer observer) {
    this.job = job;
    this.settings = settings;
    this.observer = observer;
    workload = Workloads.find(job.workload());
    if (job.wantsValues() && !workload.hasVertexValues()) {
      throw new BadInputException(
          "--values: %s has no value for each vertex; in a launch file, give a buffer a 'save' key"
              .formatted(workload.name()));
    }
    if (!workload.needsGraph() && (job.graph() != null || job.source().isPresent())) {
      observer.warn(workload.name() + " uses no graph, so the graph options are ignored");
    }
    if (job.target().isPresent() && !workload.usesTarget()) {
      observer.warn(workload.name() + " has no target, so --target is ignored");
    }
    subject = new Subject(workload.name(), Map.of(), Answer.NOT_CHECKED);
  }

  /** Loads the graph, runs the workload and checks its answer. */
  @Override
  void run(@Nullable TraceSink sink) {
    Input input = Input.NONE;
    if (workload.needsGraph()) {
      Stopwatch loading = new Stopwatch();
      GraphSpec spec = job.graphOrDefault();
      input = Input.of(spec.load(), job.source());
      if (workload.usesTarget()) {
        input = input.withTarget(job.target());
      }
      Map<String, String> facts = Inputs.of(spec, input, workload.usesTarget());
      subject = new Subject(workload.name(), facts, Answer.NOT_CHECKED);
      loadSeconds = loading.seconds();
    }
    Device gpu =
        new Device(
            settings.get(EmulatorSettings.PREFIX, EmulatorSettings.class),
            sink,
            bytes -> observer.print(new String(bytes, StandardCharsets.UTF_8)));
    watch(gpu);
    subject = new Subject(workload.name(), subject.inputs(), workload.run(gpu, input, settings));
  }

  /** Its inputs once the graph is loaded, and its answer once it has ended. */
  @Override
  Subject subject() {
    return subject;
  }

  @Override
  double loadSeconds() {
    return loadSeconds;
  }
}
