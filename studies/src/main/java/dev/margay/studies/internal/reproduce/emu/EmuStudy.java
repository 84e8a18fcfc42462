package dev.margay.studies.internal.reproduce.emu;

import dev.margay.studies.internal.reproduce.Cells;
import dev.margay.studies.internal.reproduce.Findings;
import dev.margay.studies.internal.reproduce.Page;
import dev.margay.studies.internal.reproduce.Published;
import dev.margay.studies.internal.reproduce.Reproduction;
import dev.margay.studies.internal.reproduce.Rows;
import dev.margay.studies.internal.study.Point;
import java.util.List;

/** Table 2 and Figures 2 to 5 of Chatarasi and Sarkar. */
public final class EmuStudy implements Reproduction {
  private static final String KERNEL = "emu.migrations";
  private static final String WHOLE = "whole.emu.migrations";
  private static final String CONDUCTANCE = "emu";
  private static final String SSSP = "emu-sssp";
  private static final String TRIANGLES = "emu-triangles";

  /** One config against another, with the key of its published means. */
  private record Step(
      String title, String figures, String key, String sweep, String before, String after) {
    /** The geometric mean of a statistic after over before. */
    double ratio(Rows rows, String statistic) {
      return rows.config(after).ratio(statistic, rows.config(before));
    }
  }

  private static final List<Step> STEPS =
      List.of(
          new Step("Conductance, fusion", "Figure 2", "fuse", CONDUCTANCE, "original", "fused"),
          new Step("SSSP, flipping", "Figures 3 and 4", "flip", SSSP, "original", "flipped"),
          new Step(
              "SSSP, remote updates after flipping",
              "Figures 3 and 4",
              "remote",
              SSSP,
              "flipped",
              "remote"),
          new Step(
              "Triangles, remote updates",
              "Figure 5",
              "triangles",
              TRIANGLES,
              "original",
              "remote"));

  @Override
  public String name() {
    return "emu";
  }

  @Override
  public String doc() {
    return "loop fusion, edge flipping and remote updates on Emu's migrating threads";
  }

  @Override
  public List<String> sweeps() {
    return List.of(CONDUCTANCE, SSSP, TRIANGLES);
  }

  @Override
  public void tabulate(Findings findings, Page page) {
    page.note(
        "As in the paper, migrations are those of the whole program, with the graph's construction,"
            + " unless a column says otherwise, and times are the kernel's.");
    means(findings, page);
    table2(findings, page, "conductance", CONDUCTANCE);
    table2(findings, page, "sssp", SSSP);
    table2(findings, page, "triangles", TRIANGLES);
    STEPS.forEach(step -> figure(findings.rows(step.sweep()), page, step));
  }

  private static void means(Findings findings, Page page) {
    Page.Section table =
        page.table(
            "The transformations",
            "Transformation",
            "Graphs",
            "Fewer migrations",
            "Published",
            "In the kernel",
            "Speedup",
            "Published");
    Published published = findings.published();
    for (Step step : STEPS) {
      Rows rows = findings.rows(step.sweep());
      List<String> graphs = rows.distinct(Point::graph);
      table.row(
          step.title(),
          graphs.get(0) + " to " + graphs.get(graphs.size() - 1),
          fewer(step.ratio(rows, WHOLE)),
          Cells.fixed(published.number("means", step.key(), "fewer_percent"), 2) + "%",
          fewer(step.ratio(rows, KERNEL)),
          Cells.ratio(1 / step.ratio(rows, "seconds")),
          Cells.ratio(published.numberOrNone("means", step.key(), "speedup")));
    }
    page.note(
        "Each figure comes from the geometric mean of the ratios. The paper's means are over scales 6"
            + " to 14, but it has no times for SSSP beyond 12.");
  }

  private static void table2(Findings findings, Page page, String workload, String sweep) {
    Page.Section table =
        page.table(
            "Table 2: " + workload + " as written",
            "Graph",
            "Migrations",
            "Published",
            "In the kernel",
            "Time, ms",
            "Published");
    Rows rows = findings.rows(sweep).config("original");
    for (String graph : rows.distinct(Point::graph)) {
      Rows run = rows.graph(graph);
      table.row(
          graph,
          Cells.whole(run.stat(WHOLE)),
          Cells.whole(findings.published().number(workload, graph, "migrations")),
          Cells.whole(run.stat(KERNEL)),
          Cells.fixed(1e3 * run.stat("seconds"), 2),
          Cells.fixed(findings.published().numberOrNone(workload, graph, "ms"), 2));
    }
  }

  /** The paper's text gives only the means of its figures, so nothing published stands here. */
  private static void figure(Rows rows, Page page, Step step) {
    Page.Section table =
        page.table(
            step.figures() + ": " + step.title(),
            "Graph",
            "Fewer migrations",
            "In the kernel",
            "Speedup");
    for (String graph : rows.distinct(Point::graph)) {
      Rows runs = rows.graph(graph);
      table.row(
          graph,
          fewer(step.ratio(runs, WHOLE)),
          fewer(step.ratio(runs, KERNEL)),
          Cells.ratio(1 / step.ratio(runs, "seconds")));
    }
  }

  private static String fewer(double ratio) {
    return Cells.percent(1 - ratio, 2);
  }
}
