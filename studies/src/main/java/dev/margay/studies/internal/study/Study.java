package dev.margay.studies.internal.study;

import dev.margay.studies.internal.result.Result;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What a sweep or a comparison found.
 *
 * @param axes the keys that vary, which may include {@code machine}
 * @param rows by workload, then graph, then config, then axis values, each in the user's order
 * @param notes what a reader must know to read the figures
 */
public record Study(
    String title, List<String> axes, LaunchFilter filter, List<Row> rows, List<String> notes) {
  /** The means of each series, in the order of the rows. */
  public List<Series> series() {
    Map<String, List<Row>> groups = new LinkedHashMap<>();
    rows.forEach(row -> groups.computeIfAbsent(row.series(), name -> new ArrayList<>()).add(row));
    return groups.entrySet().stream()
        .map(group -> Series.of(group.getKey(), group.getValue(), filter))
        .toList();
  }

  /** Those of the runs that have one, in the order of the rows. */
  public List<Result> results() {
    return rows.stream().map(Row::result).filter(Objects::nonNull).toList();
  }

  /** The totals that any run has, in the order of their declaration. */
  public List<String> statistics() {
    return results().stream()
        .flatMap(result -> result.totals().keySet().stream())
        .distinct()
        .toList();
  }

  public long count(Row.Status status) {
    return rows.stream().filter(row -> row.status() == status).count();
  }
}
