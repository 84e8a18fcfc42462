package dev.margay.studies.internal.reproduce.tm;

import dev.margay.studies.internal.reproduce.Cells;
import dev.margay.studies.internal.reproduce.Findings;
import dev.margay.studies.internal.reproduce.Page;
import dev.margay.studies.internal.reproduce.Published;
import dev.margay.studies.internal.reproduce.Reproduction;
import dev.margay.studies.internal.reproduce.Rows;
import dev.margay.studies.internal.reproduce.Scale;
import dev.margay.studies.internal.study.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Figures 3 to 8 of Ma, Zhang and Chiou (2017). Closure has graphs, and so sweeps, of its own. The
 * configs of the accelerator are named by their threads.
 */
public final class TransactionStudy implements Reproduction {
  private static final String SERIAL = "1";
  private static final String CORE = "one core";

  /** One workload on one graph, in every config of its sweep. */
  private record Case(String workload, String graph, Rows rows) {
    double stat(String config, String name) {
      return rows.config(config).stat(name);
    }

    double ratio(String name, String config, String other) {
      return stat(config, name) / stat(other, name);
    }
  }

  private record Column(String heading, ToDoubleFunction<Case> figure) {}

  @Override
  public String name() {
    return "fpga-tm";
  }

  @Override
  public String doc() {
    return "the transactional accelerator from 1 to 512 threads, and against 24 Haswell cores";
  }

  @Override
  public List<String> sweeps() {
    return List.of("fpga-tm", "fpga-tm-closure", "sockets", "sockets-closure");
  }

  @Override
  public void tabulate(Findings findings, Page page) {
    Published published = findings.published();
    page.note(
        "Only what the paper's text states is set beside these tables, not values from its plots.");
    if (findings.scale() == Scale.SMALL) {
      page.note(
          "This scale has 1/64 of the paper's small graphs (of roads, 1/116), so the CPU's L2 and L3 and the FPGA's"
              + " work cache are 1/64 of their size, and L1 is 4 KB. Figure 8, for which the paper"
              + " has graphs 16 times larger, uses the same graphs with 1/512 of L3, and leaves out cc.");
    }
    List<Case> scaling = cases(findings, "fpga-tm");
    singleThread(page, scaling);
    page.note("Published: " + published.text("figure3") + ".");
    scalability(page, scaling, published);
    sockets(page, cases(findings, "sockets"), published);
  }

  private static List<Case> cases(Findings findings, String sweep) {
    List<Case> cases = new ArrayList<>();
    for (Rows rows : List.of(findings.rows(sweep), findings.rows(sweep + "-closure"))) {
      for (String workload : rows.distinct(Point::workload)) {
        for (String graph : rows.distinct(Point::graph)) {
          cases.add(new Case(workload, graph, rows.workload(workload).graph(graph)));
        }
      }
    }
    return cases;
  }

  private static void singleThread(Page page, List<Case> cases) {
    List<String> graphs = cases.stream().map(Case::graph).distinct().toList();
    Page.Section table =
        page.table(
            "Figure 3: one thread's time over one CPU core's", cells(graphs.stream(), "Workload"));
    for (String workload : cases.stream().map(Case::workload).distinct().toList()) {
      Stream<Case> own = cases.stream().filter(one -> one.workload().equals(workload));
      table.row(cells(own.map(one -> tenths(one.ratio("seconds", SERIAL, CORE))), workload));
    }
  }

  private static void scalability(Page page, List<Case> cases, Published published) {
    byThreads(
        page,
        "Figure 4: speedup over one thread",
        cases,
        (one, threads) -> one.ratio("seconds", SERIAL, threads),
        TransactionStudy::tenths);
    page.note("Published: " + published.text("figure4") + ".");
    byThreads(
        page,
        "Figure 5: conflict rate",
        cases,
        (one, threads) -> one.stat(threads, "tm.conflict_rate"),
        TransactionStudy::percent);
    page.note("Published: " + published.text("figure5") + ".");
    byThreads(
        page,
        "Figure 6: commits beyond one thread's",
        cases,
        (one, threads) -> one.ratio("tm.commits", threads, SERIAL),
        Cells::change);
    page.note("Published: " + published.text("figure6") + ".");
    byThreads(
        page,
        "Figure 7: use of the peak bandwidth",
        cases,
        (one, threads) -> one.stat(threads, "tm.bandwidth_use"),
        TransactionStudy::percent);
    page.note("Published: " + published.text("figure7") + ".");
  }

  private static void byThreads(
      Page page,
      String heading,
      List<Case> cases,
      ToDoubleBiFunction<Case, String> figure,
      DoubleFunction<String> format) {
    List<Column> columns =
        cases.get(0).rows().distinct(Point::config).stream()
            .filter(config -> !config.equals(CORE) && !config.equals(SERIAL))
            .map(n -> new Column(n + " threads", one -> figure.applyAsDouble(one, n)))
            .toList();
    byCase(page, heading, cases, columns, format);
  }

  private static Page.Section byCase(
      Page page,
      String heading,
      List<Case> cases,
      List<Column> columns,
      DoubleFunction<String> format) {
    Page.Section table =
        page.table(heading, cells(columns.stream().map(Column::heading), "Workload", "Graph"));
    for (Case one : cases) {
      Stream<String> figures =
          columns.stream().map(c -> format.apply(c.figure().applyAsDouble(one)));
      table.row(cells(figures, one.workload(), one.graph()));
    }
    return table;
  }

  private static void sockets(Page page, List<Case> cases, Published published) {
    List<Column> columns =
        List.of(
            new Column("Speed", one -> one.ratio("seconds", "24 cores", "256")),
            new Column("Efficiency", one -> one.ratio("energy.joules", "12 cores", "128")));
    Page.Section table = byCase(page, "Figure 8: FPGAs over CPUs", cases, columns, Cells::ratio);
    List<double[]> figures =
        columns.stream().map(c -> cases.stream().mapToDouble(c.figure()).toArray()).toList();
    table.row(cells(figures.stream().map(Rows::geometric).map(Cells::ratio), "Geometric mean", ""));
    table.row(cells(figures.stream().map(TransactionStudy::arithmetic), "Arithmetic mean", ""));
    table.row(
        "Published mean",
        "",
        Cells.ratio(published.number("speed")),
        Cells.ratio(published.number("efficiency")));
    page.note(
        "Speed is two FPGAs (256 threads) over two sockets (24 cores). Efficiency is work per joule of"
            + " one FPGA over one socket, at the middle of the paper's own powers: 6.5 W (5 to 8) and"
            + " 100 W (80 to 120). Both run the same operator. The CPU is not tuned for each input,"
            + " as the paper's was, which favours the FPGAs here and in Figure 3.");
    page.note("Published: " + published.text("figure8") + ".");
  }

  private static String arithmetic(double[] figures) {
    return Cells.ratio(Arrays.stream(figures).average().orElse(Cells.NONE));
  }

  private static List<String> cells(Stream<String> rest, String... first) {
    return Stream.concat(Stream.of(first), rest).toList();
  }

  private static String tenths(double value) {
    return Cells.fixed(value, 1);
  }

  private static String percent(double share) {
    return Cells.percent(share, 1);
  }
}
