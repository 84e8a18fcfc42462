package dev.margay.studies.internal.report;

import dev.margay.studies.internal.Results;
import dev.margay.studies.internal.result.LaunchResult;
import dev.margay.studies.internal.result.Result;
import dev.margay.studies.internal.study.LaunchFilter;
import dev.margay.studies.internal.study.Point;
import dev.margay.studies.internal.study.Row;
import dev.margay.studies.internal.study.Study;
import java.util.List;
import java.util.Map;

/** Made-up studies. */
final class Studies {
  private Studies() {}

  static Result result(
      String machine,
      Map<String, Object> settings,
      Map<String, Number> totals,
      List<LaunchResult> launches) {
    return Results.of(Results.BFS, machine, settings, totals, launches);
  }

  static Row row(String graph, String series, Result result, Row baseline) {
    return new Row(
        new Point("bfs", graph, series, Map.of()), series, Row.Status.OK, "", result, baseline);
  }

  static Row failed(String graph, String series, String reason, Row baseline) {
    return new Row(
        new Point("bfs", graph, series, Map.of()),
        series,
        Row.Status.FAILED,
        reason,
        null,
        baseline);
  }

  static LaunchResult launch(int index, Map<String, Number> stats) {
    return new LaunchResult(index, "expand", true, true, stats, List.of());
  }

  static Study study(String title, Row... rows) {
    return new Study(title, List.of(), LaunchFilter.ALL, List.of(rows), List.of(title));
  }
}
