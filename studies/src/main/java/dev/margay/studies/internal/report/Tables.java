package dev.margay.studies.internal.report;

import dev.margay.engine.Setting.Unit;
import dev.margay.engine.internal.Machine;
import dev.margay.engine.internal.Names;
import dev.margay.engine.internal.settings.Quantities;
import dev.margay.studies.internal.Machines;
import dev.margay.studies.internal.Table;
import dev.margay.studies.internal.result.Figures;
import dev.margay.studies.internal.result.Result;
import dev.margay.studies.internal.study.Mean;
import dev.margay.studies.internal.study.Row;
import dev.margay.studies.internal.study.Series;
import dev.margay.studies.internal.study.Study;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A report's tables. A column with nothing in it is left out. */
final class Tables {
  private Tables() {}

  static Table means(Grid grid) {
    List<String> header =
        List.of(
            "Series",
            "Speedups",
            "Geometric mean",
            "Harmonic mean",
            "Range",
            "IPC ratio, harmonic",
            "Range",
            "Launches");
    return filled(header, grid.series().stream().map(Tables::means).toList());
  }

  private static List<String> means(Series series) {
    int speedups = series.geometric().map(Mean::count).orElse(0);
    return List.of(
        series.name(),
        speedups + " of " + series.rows().size(),
        value(series.geometric()),
        value(series.harmonic()),
        range(series.geometric()),
        value(series.ipc()),
        range(series.ipc()),
        series.ipc().map(mean -> Figures.whole(mean.count())).orElse(""));
  }

  private static String value(Optional<Mean> mean) {
    return mean.map(known -> ratio(known.value())).orElse("");
  }

  private static String range(Optional<Mean> mean) {
    return mean.map(known -> ratio(known.min()) + " to " + ratio(known.max())).orElse("");
  }

  private static String ratio(double value) {
    return Figures.fixed(value, value < 0.1 ? 5 : 3);
  }

  static Table runs(Study study) {
    List<String> header =
        List.of("Input", "Series", "Speedup", "Time", "IPC", "DRAM read", "DRAM written", "Energy");
    return filled(
        header,
        study.rows().stream().filter(row -> row.result() != null).map(Tables::run).toList());
  }

  private static List<String> run(Row row) {
    return List.of(
        row.point().input(),
        row.series(),
        cell(row.speedup(), Tables::ratio),
        cell(row.stat("seconds"), seconds -> Figures.scaled(seconds, "s")),
        cell(row.stat("ipc"), ipc -> Figures.fixed(ipc, 3)),
        cell(row.stat("dram.read_bytes"), bytes -> Figures.scaled(bytes, "B")),
        cell(row.stat("dram.write_bytes"), bytes -> Figures.scaled(bytes, "B")),
        cell(row.stat("energy.joules"), joules -> Figures.scaled(joules, "J")));
  }

  private static String cell(OptionalDouble value, DoubleFunction<String> format) {
    return value.isPresent() ? format.apply(value.getAsDouble()) : "";
  }

  static Table failures(Study study) {
    return filled(
        List.of("Input", "Series", "Status", "Reason"),
        study.rows().stream()
            .filter(row -> row.status() != Row.Status.OK)
            .map(r -> List.of(r.point().input(), r.series(), Names.of(r.status()), r.reason()))
            .toList());
  }

  /** A setting that only one machine has, at one value, is no difference: the machine is. */
  static Table settings(Grid grid) {
    Map<String, Unit> units = units(grid);
    List<Map<String, Set<String>>> bySeries =
        grid.series().stream().map(series -> values(series, units)).toList();
    Map<String, Set<String>> all = new LinkedHashMap<>();
    bySeries.forEach(values -> values.forEach((key, own) -> valuesOf(all, key).addAll(own)));
    all.values().removeIf(values -> values.size() < 2);
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < bySeries.size() && !all.isEmpty(); i++) {
      List<String> row = new ArrayList<>(List.of(grid.series().get(i).name()));
      for (String key : all.keySet()) {
        row.add(String.join(" / ", bySeries.get(i).getOrDefault(key, Set.of())));
      }
      if (!bySeries.get(i).isEmpty()) {
        rows.add(row);
      }
    }
    return new Table(Stream.concat(Stream.of("Series"), all.keySet().stream()).toList(), rows);
  }

  private static Map<String, Set<String>> values(Series series, Map<String, Unit> units) {
    Map<String, Set<String>> values = new LinkedHashMap<>();
    for (Row row : series.rows()) {
      Result result = row.result();
      if (result != null) {
        valuesOf(values, "machine").add(result.machine());
        result
            .settings()
            .forEach(
                (key, value) ->
                    valuesOf(values, key).add(display(value, units.getOrDefault(key, Unit.NONE))));
      }
    }
    return values;
  }

  private static String display(Object value, Unit unit) {
    return value instanceof Number number ? Quantities.format(number, unit) : value.toString();
  }

  private static Set<String> valuesOf(Map<String, Set<String>> values, String key) {
    return values.computeIfAbsent(key, unused -> new LinkedHashSet<>());
  }

  /** Only of the machines that ran, since each takes time to load. */
  private static Map<String, Unit> units(Grid grid) {
    Set<String> used =
        grid.groups().stream()
            .flatMap(group -> group.rows().stream())
            .map(Row::result)
            .filter(Objects::nonNull)
            .map(Result::machine)
            .collect(Collectors.toSet());
    Map<String, Unit> units = new HashMap<>();
    Machines machines = Machines.installed();
    for (Machine machine : machines.all()) {
      if (used.contains(machine.name())) {
        machines
            .resolve(machine.name())
            .settings()
            .keys()
            .forEach(key -> units.put(key.name(), key.declaration().unit()));
      }
    }
    return units;
  }

  private static Table filled(List<String> header, List<List<String>> rows) {
    List<Integer> kept =
        IntStream.range(0, header.size())
            .filter(column -> rows.stream().anyMatch(row -> !row.get(column).isEmpty()))
            .boxed()
            .collect(Collectors.toList());
    return new Table(
        kept.stream().map(header::get).toList(),
        rows.stream().map(row -> kept.stream().map(row::get).toList()).toList());
  }
}
