package dev.margay.studies.internal.study;

import dev.margay.studies.internal.Table;
import dev.margay.studies.internal.result.Figures;
import dev.margay.studies.internal.result.Result;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A study as a terminal shows it. A column in which no row has a value is left out. */
public final class StudyText {
  private static final String BLANK = "-";

  private StudyText() {}

  /** One line a run, for a study of one workload on one graph. */
  public static String comparison(Study study) {
    Map<String, Function<Row, String>> columns = new LinkedHashMap<>();
    study
        .axes()
        .forEach(axis -> columns.put(axis, row -> row.point().axes().getOrDefault(axis, BLANK)));
    columns.put("speedup", row -> cell(row.speedup(), value -> Figures.fixed(value, 3)));
    columns.put("time", row -> cell(row.stat("seconds"), value -> Figures.scaled(value, "s")));
    columns.put("IPC", row -> cell(row.stat("ipc"), value -> Figures.fixed(value, 3)));
    columns.put("L1 MPKI", row -> cell(row.stat("l1.mpki"), value -> Figures.fixed(value, 2)));
    columns.put("L2 MPKI", row -> cell(row.stat("l2.mpki"), value -> Figures.fixed(value, 2)));
    columns.put("DRAM bytes", row -> cell(dramBytes(row), value -> Figures.scaled(value, "B")));
    columns.put(
        "traffic (flits)",
        row -> cell(row.stat("network.flits"), value -> Figures.whole((long) value)));
    columns.put(
        "energy", row -> cell(row.stat("energy.joules"), value -> Figures.scaled(value, "J")));
    if (hasSeveralModels(study)) {
      columns.keySet().removeAll(List.of("IPC", "L1 MPKI", "L2 MPKI", "traffic (flits)"));
    }
    return page(study, table(columns, study.rows()));
  }

  /** Then an instruction or a flit is not the same thing in every row. */
  private static boolean hasSeveralModels(Study study) {
    return study.results().stream().map(Result::machine).distinct().count() > 1;
  }

  /** One line a series. */
  public static String means(Study study) {
    Map<String, Function<Series, String>> columns = new LinkedHashMap<>();
    columns.put("series", Series::name);
    columns.put("runs", StudyText::runs);
    columns.put(
        "speedup: geometric mean",
        series -> series.geometric().map(StudyText::withRange).orElse(BLANK));
    columns.put(
        "harmonic",
        series -> series.harmonic().map(mean -> Figures.fixed(mean.value(), 3)).orElse(BLANK));
    columns.put(
        "IPC ratio: harmonic mean of launches",
        series -> series.ipc().map(StudyText::withRange).orElse(BLANK));
    return page(study, table(columns, study.series()));
  }

  private static String runs(Series series) {
    int counted = series.geometric().map(Mean::count).orElse(0);
    return counted + (counted == series.rows().size() ? "" : " of " + series.rows().size());
  }

  private static String withRange(Mean mean) {
    return "%s (%s to %s)"
        .formatted(
            Figures.fixed(mean.value(), 3),
            Figures.fixed(mean.min(), 3),
            Figures.fixed(mean.max(), 3));
  }

  private static String page(Study study, Table table) {
    String notes = study.notes().stream().map(note -> "\n" + note).collect(Collectors.joining());
    return study.title() + "\n\n" + table.text() + (notes.isEmpty() ? "" : notes + "\n");
  }

  private static <T> Table table(Map<String, Function<T, String>> all, List<T> items) {
    Map<String, Function<T, String>> columns = new LinkedHashMap<>(all);
    columns.values().removeIf(column -> items.stream().map(column).allMatch(BLANK::equals));
    return new Table(
        List.copyOf(columns.keySet()),
        items.stream()
            .map(item -> columns.values().stream().map(column -> column.apply(item)).toList())
            .toList());
  }

  private static OptionalDouble dramBytes(Row row) {
    return Stream.of("dram.read_bytes", "dram.write_bytes")
        .flatMapToDouble(name -> row.stat(name).stream())
        .reduce(Double::sum);
  }

  private static String cell(OptionalDouble value, DoubleFunction<String> format) {
    return value.isPresent() ? format.apply(value.getAsDouble()) : BLANK;
  }
}
