package dev.margay.studies.internal.report;

import dev.margay.studies.internal.study.Point;
import dev.margay.studies.internal.study.Row;
import dev.margay.studies.internal.study.Series;
import dev.margay.studies.internal.study.Study;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A study as charts lay it out: a group for each input, and in it a run of each series.
 *
 * @param statistics the totals that any run has, in the order of their declaration
 */
record Grid(List<Group> groups, List<Series> series, List<String> statistics) {
  /** The runs that share a baseline's workload and graph. */
  record Group(List<Row> rows) {
    /** Where the runs are variants of a workload, the series name the variants. */
    String name() {
      Point base = rows.get(0).reference().point();
      boolean same = rows.stream().allMatch(row -> row.point().workload().equals(base.workload()));
      String workload = same ? base.workload() : base.workload().replaceFirst(":.*", "");
      return new Point(workload, base.graph(), "", Map.of()).input();
    }

    Optional<Row> row(Series series) {
      return rows.stream().filter(row -> row.series().equals(series.name())).findFirst();
    }
  }

  static Grid of(Study study) {
    Map<String, List<Row>> groups = new LinkedHashMap<>();
    for (Row row : study.rows()) {
      groups.computeIfAbsent(row.reference().point().input(), name -> new ArrayList<>()).add(row);
    }

    return new Grid(
        groups.values().stream().map(Group::new).toList(), study.series(), study.statistics());
  }

  int seriesOf(Row row) {
    return series.stream().map(Series::name).toList().indexOf(row.series());
  }
}
