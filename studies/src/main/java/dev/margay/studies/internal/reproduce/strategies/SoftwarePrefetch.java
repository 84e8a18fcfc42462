package dev.margay.studies.internal.reproduce.strategies;

import dev.margay.studies.internal.reproduce.Cells;
import dev.margay.studies.internal.reproduce.Findings;
import dev.margay.studies.internal.reproduce.Page;
import dev.margay.studies.internal.reproduce.Reproduction;
import dev.margay.studies.internal.reproduce.Rows;
import dev.margay.studies.internal.study.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Section 5.5: the seven versions of topology-driven search in Table 18. */
public final class SoftwarePrefetch implements Reproduction {
  private static final String BASE = "bfs:topology";

  /** A table of one quantity. {@code key} names the thesis's findings on it, if there are any. */
  private record Measure(String heading, String key, ToDoubleFunction<Rows> figure) {}

  private static final List<Measure> MEASURES =
      List.of(
          new Measure("Speed (Figure 79a)", "speed", run -> 1 / run.stat("seconds")),
          new Measure("Speed without launch overhead", "", run -> 1 / Runs.kernelSeconds(run)),
          new Measure(
              "Warp instructions (Figure 79b)",
              "instructions",
              run -> run.stat("warp_instructions")),
          new Measure("DRAM transactions (Figure 79c)", "dram", Runs::dramTransactions),
          new Measure("Power", "", run -> run.stat("energy.watts")),
          new Measure("Energy", "", run -> run.stat("energy.joules")));

  @Override
  public String name() {
    return "software-prefetch";
  }

  @Override
  public String doc() {
    return "software prefetching and loop unrolling in breadth-first search";
  }

  @Override
  public void tabulate(Findings findings, Page page) {
    Runs.describeMachine(findings, page);
    page.note("All tables but the base's give the change from the base, " + BASE + ".");
    MEASURES.forEach(measure -> changes(measure, findings, page));
    base(findings.rows().workload(BASE), page);
  }

  private static void changes(Measure measure, Findings findings, Page page) {
    Rows rows = findings.rows();
    List<String> graphs = rows.distinct(Point::graph);
    boolean published = findings.published().has(measure.key());
    List<String> columns = new ArrayList<>(List.of("Version"));
    columns.addAll(graphs);
    if (published) {
      columns.add("Thesis");
    }
    Page.Section table = page.table(measure.heading(), columns);
    for (String workload : rows.distinct(Point::workload)) {
      if (workload.equals(BASE)) {
        continue;
      }
      List<String> cells = new ArrayList<>(List.of(workload));
      for (String graph : graphs) {
        cells.add(
            Cells.change(
                measure.figure().applyAsDouble(rows.graph(graph).workload(workload))
                    / measure.figure().applyAsDouble(rows.graph(graph).workload(BASE))));
      }
      if (published) {
        cells.add(findings.published().text(measure.key(), workload));
      }
      table.row(cells);
    }
  }

  private static void base(Rows rows, Page page) {
    Page.Section table =
        page.table(
            "The base",
            "Graph",
            "Rounds",
            "Time",
            "Of it, launches",
            "Warp instructions",
            "DRAM transactions",
            "Power",
            "Energy");
    for (String graph : rows.distinct(Point::graph)) {
      Rows run = rows.graph(graph);
      table.row(
          graph,
          Cells.fixed(run.stat("launch.count") / 2, 0), // One expands, and one sets the flags.
          Cells.scaled(run.stat("seconds"), "s"),
          Runs.overheadShare(run),
          Cells.scaled(run.stat("warp_instructions"), ""),
          Cells.scaled(Runs.dramTransactions(run), ""),
          Cells.scaled(run.stat("energy.watts"), "W"),
          Cells.scaled(run.stat("energy.joules"), "J"));
    }
  }
}
