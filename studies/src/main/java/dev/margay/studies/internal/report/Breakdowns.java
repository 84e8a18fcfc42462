package dev.margay.studies.internal.report;

import dev.margay.engine.internal.stats.Energy;
import dev.margay.studies.internal.report.Chart.Stack;
import dev.margay.studies.internal.report.Chart.Stacks;
import dev.margay.studies.internal.result.Activities;
import dev.margay.studies.internal.study.Row;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The charts that cut a total into parts. They go by statistics' names, so any machine has them.
 */
final class Breakdowns {

  private Breakdowns() {}

  static Stacks memoryTraffic(Grid grid) {
    return of(
        grid,
        "Memory traffic",
        "Bytes that crossed the DRAM buses.",
        "B",
        row -> parts(row, "dram.read_bytes", "read", "dram.write_bytes", "written"));
  }

  static Stacks networkTraffic(Grid grid) {
    return of(
        grid,
        "Network traffic",
        "Flits, headers included.",
        "flits",
        row ->
            orWhole(
                parts(row, "network.request_flits", "requests", "network.answer_flits", "answers"),
                row,
                "network.flits"));
  }

  static Stacks energy(Grid grid) {
    String note = "An estimate: activity counts times energies for each event, plus static power.";
    return of(
        grid,
        "Energy",
        note,
        "J",
        row -> orWhole(family(grid, row, Energy.PARTS), row, Energy.JOULES));
  }

  /** Static energy is often so large that it hides the rest. */
  static Stacks dynamicEnergy(Grid grid) {
    return of(
        grid,
        "Dynamic energy",
        "The same without the static part.",
        "J",
        row -> {
          Map<String, Double> parts = family(grid, row, Energy.PARTS);
          return parts.remove("static") == null ? Map.of() : parts;
        });
  }

  static List<Stacks> cycles(Grid grid) {
    return Activities.among(grid.statistics()).stream()
        .map(family -> cycles(grid, family))
        .toList();
  }

  private static Stacks cycles(Grid grid, Activities activities) {
    String note = "Where the cycles went, by " + activities.prefix() + "*.";
    return of(
        grid,
        "Stalls: " + activities.unit() + " cycles",
        note,
        "cycles",
        row -> family(grid, row, activities.prefix()));
  }

  private static Map<String, Double> parts(Row row, String... statisticsAndLabels) {
    Map<String, Double> parts = new LinkedHashMap<>();
    for (int i = 0; i < statisticsAndLabels.length; i += 2) {
      String label = statisticsAndLabels[i + 1];
      row.stat(statisticsAndLabels[i]).ifPresent(value -> parts.put(label, value));
    }
    return parts;
  }

  private static Map<String, Double> family(Grid grid, Row row, String prefix) {
    Map<String, Double> parts = new LinkedHashMap<>();
    for (String name : grid.statistics()) {
      if (name.startsWith(prefix)) {
        parts.putAll(parts(row, name, name.substring(prefix.length())));
      }
    }
    return parts;
  }

  private static Map<String, Double> orWhole(Map<String, Double> parts, Row row, String total) {
    return parts.isEmpty() ? parts(row, total, "not broken down") : parts;
  }

  private static Stacks of(
      Grid grid,
      String title,
      String note,
      String unit,
      Function<Row, Map<String, Double>> partsOf) {
    List<String> parts =
        grid.groups().stream()
            .flatMap(group -> group.rows().stream())
            .flatMap(row -> partsOf.apply(row).keySet().stream())
            .distinct()
            .toList();
    List<Stack> stacks = new ArrayList<>();
    for (int group = 0; group < grid.groups().size(); group++) {
      for (Row row : grid.groups().get(group).rows()) {
        Map<String, Double> own = partsOf.apply(row);
        if (!own.isEmpty()) {
          List<Double> values = parts.stream().map(part -> own.getOrDefault(part, 0.0)).toList();
          double baseline =
              partsOf.apply(row.reference()).values().stream().mapToDouble(part -> part).sum();
          stacks.add(new Stack(group, grid.seriesOf(row), values, baseline));
        }
      }
    }
    return new Stacks(title, note, unit, parts, stacks);
  }
}
