package dev.margay.studies.internal.reproduce;

import dev.margay.studies.internal.study.LaunchFilter;
import dev.margay.studies.internal.study.Mean;
import dev.margay.studies.internal.study.Point;
import dev.margay.studies.internal.study.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Some rows of a sweep, narrowed step by step: {@code
 * rows.workload("bfs").config("obm").speedup()}. A figure is {@link Cells#NONE} if any row that it
 * needs has no result, so a failed run cannot bend a mean unseen. Narrowing to no row is a bug in
 * the study.
 */
public record Rows(List<Row> all, LaunchFilter filter) {
  public Rows workload(String... names) {
    return having("workload", Point::workload, names);
  }

  public Rows graph(String... names) {
    return having("graph", Point::graph, names);
  }

  public Rows config(String... names) {
    return having("config", Point::config, names);
  }

  /** With one of these values, spelled as in the study file. */
  public Rows axis(String key, String... values) {
    return having(key, point -> point.axes().getOrDefault(key, ""), values);
  }

  public Rows where(Predicate<Row> condition) {
    return new Rows(all.stream().filter(condition).toList(), filter);
  }

  private Rows having(String what, Function<Point, String> part, String... names) {
    for (String name : names) {
      if (!distinct(part).contains(name)) {
        throw new IllegalArgumentException(
            "no row has the " + what + " '" + name + "'; there are " + distinct(part));
      }
    }
    return where(row -> List.of(names).contains(part.apply(row.point())));
  }

  /** In the study's order, as in {@code distinct(Point::graph)}. */
  public List<String> distinct(Function<Point, String> part) {
    return all.stream().map(Row::point).map(part).distinct().toList();
  }

  /** The values of an axis, in the study's order. */
  public List<String> valuesOf(String axis) {
    return distinct(point -> point.axes().getOrDefault(axis, ""));
  }

  /** The only row. */
  public Row one() {
    if (all.size() != 1) {
      throw new IllegalArgumentException(all.size() + " rows match where one should");
    }
    return all.get(0);
  }

  /** A total of the only row. */
  public double stat(String name) {
    return stat(one(), name);
  }

  public double[] speedups() {
    return all.stream().mapToDouble(row -> row.speedup().orElse(Cells.NONE)).toArray();
  }

  /** The geometric mean of the speedups, which for one row is its speedup. */
  public double speedup() {
    return geometric(speedups());
  }

  /** The geometric mean of a total over the baseline's. */
  public double ratio(String name) {
    return geometric(
        all.stream().mapToDouble(row -> stat(row, name) / stat(row.reference(), name)).toArray());
  }

  /** The same {@link #against} other baselines. */
  public double ratio(String name, Rows others) {
    return against(others).ratio(name);
  }

  /** These rows with {@code baselines} for their baselines, which pair with them in order. */
  public Rows against(Rows baselines) {
    if (baselines.all.size() != all.size()) {
      throw new IllegalArgumentException(
          all.size() + " rows cannot pair with " + baselines.all.size());
    }
    return new Rows(
        IntStream.range(0, all.size())
            .mapToObj(i -> all.get(i).against(baselines.all.get(i)))
            .toList(),
        filter);
  }

  /** The arithmetic mean of a total. */
  public double average(String name) {
    return all.stream().mapToDouble(row -> stat(row, name)).average().orElse(Cells.NONE);
  }

  /** The thesis's mean: harmonic, of the IPC ratios of all launches that pass the filter. */
  public double ipcMean() {
    boolean whole =
        all.stream().allMatch(row -> row.result() != null && row.reference().result() != null);
    return whole ? value(filter.ipcMean(all)) : Cells.NONE;
  }

  /** The thesis's mean over kernels: harmonic, of each workload's {@link #ipcMean}. */
  public double ipcMeanOfWorkloads() {
    return value(
        Mean.harmonic(
            distinct(Point::workload).stream()
                .mapToDouble(name -> workload(name).ipcMean())
                .toArray()));
  }

  /** The geometric mean, if every figure is known. */
  public static double geometric(double... figures) {
    return Arrays.stream(figures).allMatch(Double::isFinite)
        ? value(Mean.geometric(figures))
        : Cells.NONE;
  }

  private static double value(Optional<Mean> mean) {
    return mean.map(Mean::value).orElse(Cells.NONE);
  }

  private static double stat(Row row, String name) {
    return row.stat(name).orElse(Cells.NONE);
  }
}
