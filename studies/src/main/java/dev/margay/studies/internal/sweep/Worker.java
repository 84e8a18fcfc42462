package dev.margay.studies.internal.sweep;

import dev.margay.engine.BadInputException;
import dev.margay.studies.internal.Selection;
import dev.margay.studies.internal.Simulator;
import dev.margay.studies.internal.Traces;
import dev.margay.studies.internal.pipeline.Control;
import dev.margay.studies.internal.plan.Run;
import dev.margay.studies.internal.result.Result;
import dev.margay.studies.internal.study.LaunchFilter;
import dev.margay.traces.internal.store.StoredLaunch;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/** Makes one trace or one result and stores it, in a local sweep or in a cluster's job. */
public final class Worker {
  private final Store store;
  private final Keys keys;

  public Worker(Store store, Keys keys) {
    this.store = store;
    this.keys = keys;
  }

  /** Records the trace that {@code run} replays, unless it is there. */
  public void record(Run run, Control control) {
    String key = keys.trace(run);
    if (!store.hasTrace(key)) {
      new Simulator(control).emulate(run.job(), run.configuration(), store.trace(key));
      try {
        keys.checkUnchanged(run);
      } catch (BadInputException e) {
        store.deleteTrace(key);
        throw e;
      }
    }
  }

  /** Times the run: from its recording if that is there, and otherwise as it executes. */
  public void time(Run run, Control control) {
    String recording = keys.trace(run);
    Result result;
    if (run.hasTrace()) {
      result = replay(Path.of(run.program().name()), run, control);
    } else if (run.recordable() && (run.selective() || store.hasTrace(recording))) {
      record(run, control);
      if (control.interrupted().getAsBoolean()) {
        return;
      }
      result = replay(store.trace(recording), run, control);
    } else {
      result = new Simulator(control).run(run.job(), run.configuration());
    }
    if (!result.partial()) {
      keys.checkUnchanged(run);
      store.save(keys.result(run), result);
    }
  }

  private static Result replay(Path trace, Run run, Control control) {
    Selection selection =
        run.selective() ? choose(Traces.open(trace).launches(), run.timed()) : Selection.ALL;
    return new Simulator(control).replay(trace, run.configuration(), selection, Simulator.NO_CAP);
  }

  private static Selection choose(List<StoredLaunch> launches, LaunchFilter filter) {

    List<StoredLaunch> bySize =
        launches.stream()
            .filter(one -> filter.passes(one.launch().measured(), one.warpInstructions()))
            .sorted(Comparator.comparingLong(StoredLaunch::warpInstructions))
            .toList();
    if (bySize.isEmpty()) {
      throw nonePasses(launches, filter);
    }
    List<Selection.Range> numbers =
        filter.sampleOf(bySize).stream()
            .map(one -> new Selection.Range(one.launch().index(), one.launch().index()))
            .toList();
    return new Selection(numbers, List.of(), 0, false);
  }

  private static BadInputException nonePasses(List<StoredLaunch> launches, LaunchFilter filter) {
    long largest =
        launches.stream()
            .filter(one -> filter.passes(one.launch().measured(), Long.MAX_VALUE))
            .mapToLong(StoredLaunch::warpInstructions)
            .max()
            .orElse(0);
    return new BadInputException(
        "no launch passes the filter, since the largest has %s warp instructions; lower launches.min_instructions, or use a larger graph"
            .formatted(largest));
  }
}
