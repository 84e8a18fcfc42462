package dev.margay.studies.internal.reproduce;

import dev.margay.studies.internal.Machines;
import dev.margay.studies.internal.plan.Plan;
import dev.margay.studies.internal.study.Outline;
import dev.margay.studies.internal.study.Outline.Outcome;
import dev.margay.studies.internal.study.Point;
import dev.margay.studies.internal.study.Study;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Bundled studies with their real study files and published figures, and made-up results. */
final class Pages {
  private static final Machines MACHINES = Machines.installed();

  private Pages() {}

  /** The number of runs, once every one has been checked. */
  static int runsAtPapersScale(String study) {
    return outlines(new Attempt(Reproductions.find(study), Scale.PAPER, List.of()))
        .mapToInt(outline -> outline.slots().size())
        .sum();
  }

  /** The printed page at the small scale, with a bar between cells. */
  static String print(
      String study, Path folder, Function<Point, Outcome> outcome, String... graphs) {
    Attempt attempt = new Attempt(Reproductions.find(study), Scale.SMALL, List.of(graphs));
    List<Study> studies =
        outlines(attempt)
            .map(
                one ->
                    one.fill(one.slots().stream().map(Outline.Slot::point).map(outcome).toList()))
            .toList();
    StringWriter text = new StringWriter();
    attempt.deliver(studies, folder, new PrintWriter(text));
    return text.toString().replaceAll(" {2,}", "|");
  }

  private static Stream<Outline> outlines(Attempt attempt) {
    return attempt.designs().values().stream().map(design -> Plan.of(design, MACHINES).outline());
  }
}
