package dev.margay.studies.internal.reproduce.minnow;

import dev.margay.studies.internal.reproduce.Cells;
import dev.margay.studies.internal.reproduce.Findings;
import dev.margay.studies.internal.reproduce.Page;
import dev.margay.studies.internal.reproduce.Rows;
import dev.margay.studies.internal.study.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A table with a column for each benchmark of the paper's Table 2, and one for their mean. */
final class Table {
  static final List<String> BENCHMARKS = List.of("sssp", "bfs", "g500", "cc", "pr", "tc", "bc");

  /** Something measured on each benchmark. The mean of a ratio is geometric. */
  record Figure(ToDoubleFunction<Rows> of, boolean isRatio) {
    static Figure speedup(String config, String over) {
      return new Figure(rows -> rows.config(over).ratio("seconds", rows.config(config)), true);
    }

    static Figure stat(String config, String name) {
      return new Figure(rows -> rows.config(config).stat(name), false);
    }

    double[] values(Findings findings) {
      return BENCHMARKS.stream().map(findings::rows).mapToDouble(of).toArray();
    }

    double mean(Findings findings) {
      double[] values = values(findings);
      return isRatio ? Rows.geometric(values) : Arrays.stream(values).sum() / values.length;
    }
  }

  private final Findings findings;
  private final Page.Section section;

  Table(Findings findings, Page page, String heading, String corner) {
    this.findings = findings;
    Stream<String> names = BENCHMARKS.stream().map(name -> name.toUpperCase(Locale.ROOT));
    section =
        page.table(
            heading,
            Stream.of(Stream.of(corner), names, Stream.of("Mean")).flatMap(s -> s).toList());
  }

  Table row(String label, Figure figure) {
    List<String> cells = new ArrayList<>(List.of(label));
    Arrays.stream(figure.values(findings)).mapToObj(Cells::ratio).forEach(cells::add);
    cells.add(Cells.ratio(figure.mean(findings)));
    section.row(cells);
    return this;
  }

  /** A row for each config whose name begins with {@code family} and a dash. */
  Table family(String family, Function<String, Figure> figure) {
    for (String config : findings.rows(BENCHMARKS.get(0)).distinct(Point::config)) {
      if (config.startsWith(family + "-")) {
        row(config.substring(family.length() + 1).replace("-", ", "), figure.apply(config));
      }
    }
    return this;
  }
}
