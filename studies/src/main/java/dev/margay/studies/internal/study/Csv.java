package dev.margay.studies.internal.study;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.margay.engine.internal.Names;
import dev.margay.studies.internal.result.LaunchResult;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;

/**
 * Writes a study's tables. The bytes depend on the results alone, never on the host or its time.
 */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("(?s)[\\t\\r].*|\\s*[-+=@].*");
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");

  private Csv() {}

  /** One row a run. A statistic that a machine lacks is blank. */
  public static void results(Study study, Writer out) throws IOException {
    List<String> stats = study.statistics();
    line(out, header(study, "status", "speedup"), stats);
    for (Row row : study.rows()) {
      List<Object> cells = place(row);
      cells.add(status(row));
      cells.add(row.speedup().isPresent() ? row.speedup().getAsDouble() : "");
      line(out, cells, values(row.result() == null ? Map.of() : row.result().totals(), stats));
    }
  }

  /** One row a launch, with whether it passes the filter. */
  public static void launches(Study study, Writer out) throws IOException {
    Set<String> stats = new LinkedHashSet<>();
    study
        .rows()
        .forEach(
            row ->
                row.launches().stream()
                    .limit(1)
                    .forEach(first -> stats.addAll(first.stats().keySet())));
    line(out, header(study, "launch", "kernel", "measured", "counted"), stats);
    for (Row row : study.rows()) {
      for (LaunchResult launch : row.launches()) {

        List<Object> cells = place(row);
        cells.addAll(List.of(launch.index(), launch.kernel(), launch.measured()));
        cells.add(study.filter().passes(launch));
        line(out, cells, values(launch.stats(), stats));
      }
    }
  }

  /** One row for each mean of each series. */
  public static void means(Study study, Writer out) throws IOException {
    line(out, List.of("series", "mean"), List.of("value", "min", "max", "count"));
    for (Series series : study.series()) {
      mean(out, series, "geometric_speedup", series.geometric());
      mean(out, series, "harmonic_speedup", series.harmonic());
      mean(out, series, "harmonic_ipc_ratio", series.ipc());
    }
  }

  /** One row a run, with the file that holds its result. */
  public static void files(Study study, List<String> files, Writer out) throws IOException {
    line(out, header(study), List.of("file"));
    for (int i = 0; i < files.size(); i++) {
      Row row = study.rows().get(i);
      line(out, place(row), List.of(row.result() == null ? "" : files.get(i)));
    }
  }

  private static void mean(Writer out, Series series, String kind, Optional<Mean> found)
      throws IOException {
    if (found.isPresent()) {
      Mean mean = found.get();
      line(
          out,
          List.of(series.name(), kind),
          List.<Number>of(mean.value(), mean.min(), mean.max(), mean.count()));
    }
  }

  /** {@code ok}, {@code missing}, or {@code failed:} and the first line of the reason. */
  static String status(Row row) {
    return Names.of(row.status())
        + row.reason().lines().findFirst().map(line -> ": " + line).orElse("");
  }

  private static List<String> header(Study study, String... more) {
    return Stream.of(List.of("workload", "graph", "config"), study.axes(), List.of(more))
        .flatMap(List::stream)
        .toList();
  }

  private static List<Object> place(Row row) {
    Point point = row.point();
    List<Object> cells = new ArrayList<>(List.of(point.workload(), point.graph(), point.config()));
    cells.addAll(point.axes().values());
    return cells;
  }

  private static List<Object> values(Map<String, Number> values, Collection<String> names) {
    return names.stream()
        .<Object>map(name -> Objects.requireNonNullElse(values.get(name), ""))
        .toList();
  }

  private static void line(Writer out, Collection<?> first, Collection<?> rest) throws IOException {
    out.write(
        Stream.concat(first.stream(), rest.stream())
            .map(Csv::cell)
            .collect(Collectors.joining(",", "", "\n")));
  }

  private static String cell(Object value) {
    if (value instanceof String text) {
      // A spreadsheet takes a leading apostrophe to mean that the rest is text.
      boolean formula = FORMULA.matcher(text).matches() && !NUMBER.matcher(text).matches();
      return StringEscapeUtils.escapeCsv(formula ? "'" + text : text);
    }
    // Double.toString gives other digits from Java 19 on; these are the shortest on any.
    return value instanceof Double real ? NumberOutput.toString(real, true) : value.toString();
  }
}
