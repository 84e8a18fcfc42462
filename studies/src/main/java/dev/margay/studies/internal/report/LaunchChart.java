package dev.margay.studies.internal.report;

import dev.margay.studies.internal.report.Chart.Line;
import dev.margay.studies.internal.report.Chart.Lines;
import dev.margay.studies.internal.report.Chart.Measure;
import dev.margay.studies.internal.result.LaunchResult;
import dev.margay.studies.internal.study.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Statistics launch by launch. Neighbours share a point, so that a long run adds no more bytes. */
final class LaunchChart {
  private static final int MOST_POINTS_IN_ALL = 24_000;
  private static final int MOST_POINTS = 240;
  private static final int LEAST_POINTS = 24;

  private static final List<Measure> MEASURES =
      List.of(
          new Measure("seconds", "s"),
          new Measure("ipc", ""),
          new Measure("warp_instructions", ""),
          new Measure("l1.mpki", ""),
          new Measure("l2.mpki", ""),
          new Measure("dram.read_bytes", "B"),
          new Measure("energy.watts", "W"));

  private LaunchChart() {}

  static Lines of(Grid grid) {
    List<Measure> measures =
        MEASURES.stream().filter(measure -> grid.statistics().contains(measure.name())).toList();
    int runs = grid.groups().stream().mapToInt(group -> group.rows().size()).sum();
    int points = Math.max(LEAST_POINTS, Math.min(MOST_POINTS, MOST_POINTS_IN_ALL / (runs + 1)));
    List<Line> lines = new ArrayList<>();
    for (int group = 0; group < grid.groups().size(); group++) {
      for (Row row : grid.groups().get(group).rows()) {
        List<LaunchResult> launches = launches(row);
        if (launches.size() > 1) {
          int span = (launches.size() + points - 1) / points;
          lines.add(line(group, grid.seriesOf(row), launches, span, measures));
        }
      }
    }
    String note = "The launches of each workload's main kernels, or all if it names none.";
    return new Lines("Launch by launch", note, measures, lines);
  }

  private static List<LaunchResult> launches(Row row) {
    List<LaunchResult> all = row.launches();
    List<LaunchResult> measured = all.stream().filter(LaunchResult::measured).toList();
    return measured.isEmpty() ? all : measured;
  }

  private static Line line(
      int group, int series, List<LaunchResult> launches, int span, List<Measure> measures) {
    List<Integer> firsts = new ArrayList<>();
    List<List<Float>> values = new ArrayList<>();
    measures.forEach(measure -> values.add(new ArrayList<>()));
    for (int first = 0; first < launches.size(); first += span) {
      firsts.add(launches.get(first).index());
      List<Map<String, Number>> neighbours =
          launches.subList(first, Math.min(first + span, launches.size())).stream()
              .map(LaunchResult::stats)
              .toList();
      for (int i = 0; i < measures.size(); i++) {
        String name = measures.get(i).name();
        List<Float> points = values.get(i);
        neighbours.stream()
            .filter(stats -> stats.containsKey(name))
            .mapToDouble(stats -> stats.getOrDefault(name, 0).doubleValue())
            .average()
            .ifPresent(mean -> points.add((float) mean));
      }
    }
    return new Line(group, series, span, firsts, values);
  }
}
