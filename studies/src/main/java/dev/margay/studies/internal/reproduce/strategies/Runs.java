package dev.margay.studies.internal.reproduce.strategies;

import dev.margay.studies.internal.reproduce.Cells;
import dev.margay.studies.internal.reproduce.Findings;
import dev.margay.studies.internal.reproduce.Page;
import dev.margay.studies.internal.reproduce.Rows;
import dev.margay.studies.internal.reproduce.Scale;
import dev.margay.studies.internal.result.Result;
import dev.margay.studies.internal.study.Point;
import java.util.List;
import java.util.Optional;

/** What the three studies read from their rows. */
final class Runs {
  private Runs() {}

  /** Such as {@code topology}, in the study's order. */
  static List<String> variants(Rows rows, String algorithm) {
    return rows.distinct(Point::workload).stream()
        .filter(workload -> workload.startsWith(algorithm + ":"))
        .map(workload -> workload.substring(algorithm.length() + 1))
        .toList();
  }

  static Optional<Result.Subject> subject(Rows run) {
    return Optional.ofNullable(run.one().result()).map(Result::subject);
  }

  static double dramTransactions(Rows run) {
    return run.stat("dram.reads") + run.stat("dram.writes");
  }

  static double kernelSeconds(Rows run) {
    return run.stat("seconds") - run.stat("launch.overhead_seconds");
  }

  /** The share of a run's time that is the overhead of its launches, as a cell. */
  static String overheadShare(Rows run) {
    return Cells.percent(run.stat("launch.overhead_seconds") / run.stat("seconds"), 0);
  }

  static void describeMachine(Findings findings, Page page) {
    page.note(
        "The thesis measured a real Tesla K40c. These figures are simulated, on "
            + (findings.scale() == Scale.SMALL
                ? "a sixth of the fermi preset, which the small graphs can fill"
                : "the fermi preset")
            + ". They cover every launch and its overhead, and L2 keeps its lines between launches.");
  }
}
