package dev.margay.studies.internal.reproduce.strategies;

import static dev.margay.studies.internal.reproduce.Cells.DASH;

import dev.margay.studies.internal.reproduce.Cells;
import dev.margay.studies.internal.reproduce.Findings;
import dev.margay.studies.internal.reproduce.Page;
import dev.margay.studies.internal.reproduce.Published;
import dev.margay.studies.internal.reproduce.Reproduction;
import dev.margay.studies.internal.reproduce.Rows;
import dev.margay.studies.internal.result.Figures;
import dev.margay.studies.internal.result.Result.Subject;
import dev.margay.studies.internal.study.Point;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Section 5.4: which way of sharing out a graph's work suits which graph. */
public final class Strategies implements Reproduction {
  private static final List<String> ALGORITHMS = List.of("bfs", "sssp", "coloring");
  private static final int ROUNDS_SHOWN = 7;

  /** The variants of one algorithm on one graph. */
  private record Contest(String algorithm, String graph, Rows rows) {
    String label() {
      return algorithm + " on " + graph;
    }

    Rows run(String variant) {
      return rows.workload(algorithm + ":" + variant);
    }

    List<String> variants() {
      return Runs.variants(rows, algorithm);
    }

    double seconds(String variant) {
      return run(variant).stat("seconds");
    }

    boolean complete() {
      return variants().stream().mapToDouble(this::seconds).allMatch(Double::isFinite);
    }
  }

  @Override
  public String name() {
    return "strategies";
  }

  @Override
  public String doc() {
    return "topology-driven, data-driven and warp-centric kernels on five kinds of graph";
  }

  @Override
  public void tabulate(Findings findings, Page page) {
    Rows rows = findings.rows();
    List<Contest> contests = new ArrayList<>();
    for (String algorithm : ALGORITHMS) {
      for (String graph : rows.distinct(Point::graph)) {
        contests.add(new Contest(algorithm, graph, rows.graph(graph)));
      }
    }
    Runs.describeMachine(findings, page);
    orders(contests, findings.published(), page);
    times(contests, findings.published(), page);
    frontiers(contests, findings.published(), page);
    for (String algorithm : ALGORITHMS) {
      costs(algorithm, only(algorithm, contests), page);
    }
    power(only("bfs", contests), findings.published(), page);
  }

  private static List<Contest> only(String algorithm, List<Contest> contests) {
    return contests.stream().filter(contest -> contest.algorithm().equals(algorithm)).toList();
  }

  private static void orders(List<Contest> contests, Published published, Page page) {
    Page.Section table = page.table("Order, fastest first", "Run", "Here", "Thesis", "Same pairs");
    for (Contest contest : contests) {
      Ranking thesis = Ranking.parse(published.text("order", contest.algorithm(), contest.graph()));
      long same =
          thesis.pairs().stream()
              .filter(pair -> contest.seconds(pair.get(0)) < contest.seconds(pair.get(1)))
              .count();
      table.row(
          contest.label(),
          contest.complete() ? Ranking.by(contest.variants(), contest::seconds).text() : DASH,
          thesis.text(),
          contest.complete() ? same + " of " + thesis.pairs().size() : DASH);
    }
    page.note("The thesis's text does not order the variants that a comma joins.");
  }

  private static void times(List<Contest> contests, Published published, Page page) {
    Page.Section table =
        page.table(
            "Warp-centric against topology-driven (Table 17)",
            "Run",
            "Speedup",
            "Thesis",
            "Thesis: topology, ms",
            "Thesis: warp-centric, ms");
    for (Contest contest : contests) {
      double topology = published.number("ms", contest.algorithm(), contest.graph(), "topology");
      double warps = published.number("ms", contest.algorithm(), contest.graph(), "warp-centric");
      table.row(
          contest.label(),
          Cells.ratio(contest.run("warp-centric").speedup()),
          Cells.ratio(topology / warps),
          Cells.fixed(topology, 2),
          Cells.fixed(warps, 2));
    }
  }

  private static void frontiers(List<Contest> contests, Published published, Page page) {
    Page.Section table =
        page.table(
            "Frontiers (Table 16)",
            "Run",
            "Rounds",
            "Thesis",
            "Mean",
            "Largest",
            "Visits a vertex",
            "From first round to last");
    for (Contest contest : contests) {
      String thesis = Cells.whole(published.number("rounds", contest.algorithm(), contest.graph()));
      Subject subject = Runs.subject(contest.run("data-driven")).orElse(null);
      if (subject == null) {
        table.row(contest.label(), DASH, thesis, DASH, DASH, DASH, DASH);
        continue;
      }
      List<Integer> sizes = subject.answer().frontiers();
      IntSummaryStatistics all = sizes.stream().mapToInt(Integer::intValue).summaryStatistics();
      double vertices =
          Double.parseDouble(Objects.requireNonNull(subject.inputs().get("vertices")));
      table.row(
          contest.label(),
          Figures.whole(all.getCount()),
          thesis,
          Figures.whole(Math.round(all.getAverage())),
          Figures.whole(all.getMax()),
          Cells.ratio(all.getSum() / vertices),
          sample(sizes));
    }
    page.note(
        "Sizes are the lengths of the data-driven variant's queue, at evenly spaced rounds. Its"
            + " result has every round's, as answer.frontiers.");
  }

  private static String sample(List<Integer> sizes) {
    int shown = Math.min(ROUNDS_SHOWN, sizes.size());
    return IntStream.range(0, shown)
        .mapToObj(i -> sizes.get(i * (sizes.size() - 1) / Math.max(1, shown - 1)).toString())
        .collect(Collectors.joining(" "));
  }

  private static void costs(String algorithm, List<Contest> contests, Page page) {
    Page.Section table =
        page.table(
            "Costs of " + algorithm,
            "Graph",
            "Variant",
            "Time",
            "Of it, launches",
            "Speedup",
            "Without launches",
            "Warp instructions",
            "Thread instructions",
            "DRAM transactions",
            "Power",
            "Energy");
    for (Contest contest : contests) {
      for (String variant : contest.variants()) {
        Rows run = contest.run(variant);
        table.row(
            contest.graph(),
            variant,
            Cells.scaled(run.stat("seconds"), "s"),
            Runs.overheadShare(run),
            Cells.ratio(run.speedup()),
            Cells.ratio(Runs.kernelSeconds(contest.run("topology")) / Runs.kernelSeconds(run)),
            Cells.scaled(run.stat("warp_instructions"), ""),
            Cells.scaled(run.stat("thread_instructions"), ""),
            Cells.scaled(Runs.dramTransactions(run), ""),
            Cells.scaled(run.stat("energy.watts"), "W"),
            Cells.scaled(run.stat("energy.joules"), "J"));
      }
    }
  }

  private static void power(List<Contest> contests, Published published, Page page) {
    Page.Section table = page.table("Power of bfs", "Graph", "Here, highest first", "Thesis");
    for (Contest contest : contests) {
      Ranking here =
          Ranking.by(contest.variants(), variant -> -contest.run(variant).stat("energy.watts"));
      table.row(
          contest.graph(),
          contest.complete() ? here.text() : DASH,
          published.text("power", contest.graph()));
    }
    page.note("Power and energy are estimates. The thesis read its GPU's own sensor.");
  }
}
