package dev.margay.studies.internal.reproduce.caches;

import dev.margay.studies.internal.reproduce.Cells;
import dev.margay.studies.internal.reproduce.Findings;
import dev.margay.studies.internal.reproduce.Page;
import dev.margay.studies.internal.reproduce.Rows;
import dev.margay.studies.internal.reproduce.Scale;
import dev.margay.studies.internal.study.Point;
import java.util.ArrayList;
import java.util.List;

/** The tables that the chapter's four studies share. A config's name is its row's label. */
final class Chapter4 {
  /** A statistic relative to the baseline. Its name is also the key of its published figures. */
  record Column(String heading, String stat) {
    static final Column L1_MPKI = new Column("L1 MPKI", "l1.mpki");
    static final Column L2_MPKI = new Column("L2 MPKI", "l2.mpki");
    static final Column L1_INSERTIONS = new Column("L1 insertions", "l1.insertions");
    static final Column L2_INSERTIONS = new Column("L2 insertions", "l2.insertions");
    static final Column TRAFFIC = new Column("Traffic", "traffic.flits");
    static final Column DRAM_READS = new Column("DRAM bytes read", "dram.read_bytes");
  }

  private Chapter4() {}

  static void introduce(Findings findings, Page page) {
    page.note(
        "IPC is the thesis's mean: harmonic over the launches and graphs of each kernel, and then over"
            + " the ten kernels. Other columns are geometric means of the ratio to the baseline.");
    if (findings.scale() == Scale.SMALL) {
      page.note(
          "This scale runs one sixth of the GPU (3 SMs, one L2 tile of 128 KB and its channel) on graphs"
              + " of about one sixth the size, and times the median launch of each run.");
    }
  }

  /** A row for each config but the baseline, with published figures where there are any. */
  static void summary(
      Findings findings, Page page, String sweep, String heading, Column... columns) {
    Rows rows = findings.rows(sweep);
    List<String> configs = policies(rows);
    List<String> header = new ArrayList<>(List.of("Policy", "IPC", "Published"));
    for (Column column : columns) {
      header.add(column.heading());
      if (findings.published().has(sweep, column.stat())) {
        header.add("Published");
      }
    }
    Page.Section table = page.table(heading, header);
    for (String config : configs) {
      List<String> cells =
          new ArrayList<>(List.of(config, Cells.change(rows.config(config).ipcMeanOfWorkloads())));
      cells.add(published(findings, sweep, "ipc", config));
      for (Column column : columns) {
        cells.add(Cells.change(rows.config(config).ratio(column.stat())));
        if (findings.published().has(sweep, column.stat())) {
          cells.add(published(findings, sweep, column.stat(), config));
        }
      }
      table.row(cells);
    }
  }

  /** A row for each kernel, with the mean IPC ratio of each config. */
  static void byKernel(Findings findings, Page page, String sweep) {
    Rows rows = findings.rows(sweep);
    List<String> header = new ArrayList<>(List.of("Kernel", "Workload"));
    header.addAll(policies(rows));
    Page.Section table = page.table("IPC over the baseline's, by kernel", header);
    for (String workload : rows.distinct(Point::workload)) {
      List<String> cells =
          new ArrayList<>(List.of(findings.published().text("kernels", workload), workload));
      for (String config : policies(rows)) {
        cells.add(Cells.ratio(rows.workload(workload).config(config).ipcMean()));
      }
      table.row(cells);
    }
  }

  private static List<String> policies(Rows rows) {
    return rows.where(row -> row.baseline() != null).distinct(Point::config);
  }

  /** The thesis gives whole percentages. */
  private static String published(Findings findings, String... keys) {
    double percent = findings.published().numberOrNone(keys);
    return Double.isNaN(percent)
        ? Cells.DASH
        : (percent < 0 ? "" : "+") + Cells.fixed(percent, 0) + "%";
  }
}
