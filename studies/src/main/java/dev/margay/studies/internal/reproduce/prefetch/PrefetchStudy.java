package dev.margay.studies.internal.reproduce.prefetch;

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
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Table 7, and what lies behind it. A config's name is its row's label there. */
public final class PrefetchStudy implements Reproduction {
  private static final String ALL = "All";
  private static final List<String> FATES =
      List.of("useful", "late", "redundant", "dropped", "unused");

  @Override
  public String name() {
    return "prefetch";
  }

  @Override
  public String doc() {
    return "spare-register-aware prefetching against stride, stream and GHB on seven graph kernels";
  }

  @Override
  public void tabulate(Findings findings, Page page) {
    page.note(
        "IPC ratios are the thesis's means: harmonic over the launches and graphs of each kernel,"
            + " and then over the kernels. Published figures are in brackets.");
    if (findings.scale() == Scale.SMALL) {
      page.note(
          "This scale runs one SM with its 6.3 GB/s, on 1/32 of the vertices and with 1/32 of L2. It"
              + " times two launches of each run: the quartiles by size.");
    }
    Rows rows = findings.rows();
    ipc(rows, findings.published(), page);
    fates(rows, findings.published(), page);
    byKernel(rows, findings.published(), page);
  }

  private static void ipc(Rows rows, Published published, Page page) {
    List<String> workloads = rows.distinct(Point::workload);
    List<String> kernels =
        Stream.concat(workloads.stream().map(w -> published.text("kernels", w)), Stream.of(ALL))
            .toList();
    List<String> header = new ArrayList<>(List.of("Policy"));
    header.addAll(kernels);
    Page.Section table = page.table("IPC over the baseline's", header);
    for (String config : published.names("ipc")) {
      table.row(
          ipcRow(config, rows.config(config), kernels, k -> published.number("ipc", config, k)));
    }
    table.row(
        ipcRow(
            "SPREF1, unified",
            rows.config("unified-SPREF1").against(rows.config("unified")),
            kernels,
            kernel -> kernel.equals(ALL) ? published.number("unified") : Cells.NONE));
    page.note("The last row has one 192 KB store in each SM, and so has its baseline.");
  }

  private static List<String> ipcRow(
      String label, Rows rows, List<String> kernels, ToDoubleFunction<String> published) {
    List<String> workloads = rows.distinct(Point::workload);
    List<String> cells = new ArrayList<>(List.of(label));
    for (int i = 0; i < kernels.size(); i++) {
      double figure = published.applyAsDouble(kernels.get(i));
      cells.add(
          Cells.ratio(
                  i < workloads.size()
                      ? rows.workload(workloads.get(i)).ipcMean()
                      : rows.ipcMeanOfWorkloads())
              + (Double.isNaN(figure) ? "" : " (" + Cells.ratio(figure) + ")"));
    }
    return cells;
  }

  private static void fates(Rows rows, Published published, Page page) {
    List<String> header = new ArrayList<>(List.of("Policy", "Per 1,000 instructions"));
    header.addAll(FATES);
    header.addAll(List.of("Coverage", "Bytes an SM"));
    Page.Section table = page.table("What became of the prefetches, in all runs together", header);
    for (String config : published.names("ipc")) {
      Rows runs = rows.config(config);
      double issued = runs.average("prefetch.issued");
      if (issued == 0) {
        continue;
      }
      List<String> cells = new ArrayList<>(List.of(config));
      cells.add(Cells.fixed(1000 * issued / runs.average("warp_instructions"), 0));
      FATES.forEach(fate -> cells.add(percent(runs.average("prefetch." + fate) / issued)));
      double used = runs.average("prefetch.useful") + runs.average("prefetch.late");
      cells.add(percent(used / (used + runs.average("l1.misses"))));
      cells.add(Cells.fixed(runs.average("prefetch.storage_bytes"), 0));
      table.row(cells);
    }
  }

  private static void byKernel(Rows rows, Published published, Page page) {
    Page.Section table =
        page.table(
            "C-SPREF by kernel",
            "Kernel",
            "Baseline's DRAM GB/s",
            "Instructions added",
            "Heads moved",
            "Head wait",
            "Tail wait",
            "Distance 1 / 2 / 3");
    for (String workload : rows.distinct(Point::workload)) {
      Rows base = rows.workload(workload).config("base");
      Rows runs = rows.workload(workload).config("C-SPREF");
      double[] distances =
          IntStream.rangeClosed(0, 3)
              .mapToDouble(d -> runs.average("prefetch.distance_" + d))
              .toArray();
      double loops = Arrays.stream(distances).sum();
      table.row(
          published.text("kernels", workload),
          Cells.fixed(
              (share(base, "dram.read_bytes", "seconds")
                      + share(base, "dram.write_bytes", "seconds"))
                  / 1e9,
              1),
          percent(share(runs, "prefetch.injected_instructions", "warp_instructions")),
          percent(share(runs, "prefetch.head_moves", "prefetch.head_loads")),
          Cells.fixed(share(runs, "prefetch.head_wait_cycles", "prefetch.head_loads"), 0),
          Cells.fixed(share(runs, "prefetch.tail_wait_cycles", "prefetch.tail_loads"), 0),
          String.join(
              " / ", Arrays.stream(distances, 1, 4).mapToObj(n -> percent(n / loops)).toList()));
    }
    page.note("Waits are in cycles a load.");
  }

  private static double share(Rows rows, String part, String whole) {
    return rows.average(part) / rows.average(whole);
  }

  private static String percent(double share) {
    return Cells.percent(share, 0);
  }
}
