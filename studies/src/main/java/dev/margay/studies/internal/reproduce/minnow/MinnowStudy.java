package dev.margay.studies.internal.reproduce.minnow;

import static dev.margay.studies.internal.reproduce.minnow.Table.Figure.speedup;
import static dev.margay.studies.internal.reproduce.minnow.Table.Figure.stat;

import dev.margay.studies.internal.reproduce.Cells;
import dev.margay.studies.internal.reproduce.Findings;
import dev.margay.studies.internal.reproduce.Page;
import dev.margay.studies.internal.reproduce.Reproduction;
import dev.margay.studies.internal.reproduce.Rows;
import dev.margay.studies.internal.reproduce.Scale;
import dev.margay.studies.internal.reproduce.minnow.Table.Figure;
import dev.margay.studies.internal.study.Point;
import java.util.List;
import java.util.stream.Stream;

/** Sections 3 and 6. Each benchmark of Table 2 is a sweep, since each has a graph of its own. */
public final class MinnowStudy implements Reproduction {
  private static final String POLICIES = "policies";
  private static final String DENSITY = "cpu.delinquent_density";
  private static final String EFFICIENCY = "minnow.prefetch_efficiency";

  @Override
  public String name() {
    return "minnow";
  }

  @Override
  public String doc() {
    return "worklist offload and worklist-directed prefetching against a software worklist";
  }

  @Override
  public List<String> sweeps() {
    return Stream.concat(Table.BENCHMARKS.stream(), Stream.of(POLICIES)).toList();
  }

  @Override
  public void tabulate(Findings findings, Page page) {
    if (findings.scale() == Scale.SMALL) {
      page.note(
          "This scale runs all 64 cores on smaller graphs. The caches shrink with them, to 8 KB, 32 KB and 4 MB in all for L3. Tasks split above 1,024 edges, and PR's tolerance is 0.1. Each benchmark's chunk size, which also limits a fill, and CC's bucket width are chosen to suit the software baseline.");
    }
    Tables tables = new Tables(findings, page);
    tables.summary();
    tables.headlines();
    tables.sweeps();
    tables.policies();
    tables.causes();
    if (findings.scale() == Scale.SMALL) {
      tables.buckets();
    }
  }

  private record Tables(Findings findings, Page page) {
    void summary() {
      Page.Section table = page.table("Summary", "Figure", "Measured", "Published");
      compare(table, "Speedup with offload", speedup("offload", "software"), "offload_speedup");
      compare(
          table,
          "Speedup with prefetching too",
          speedup("prefetch", "software"),
          "prefetch_speedup");
      compare(table, "L2 MPKI with offload", stat("offload", "l2.mpki"), "mpki_without");
      compare(table, "L2 MPKI with prefetching too", stat("prefetch", "l2.mpki"), "mpki_with");
      compare(table, "The same, of the cores alone", stat("prefetch", "l2.core_mpki"), "mpki_with");
      compare(table, "Prefetch efficiency, 32 credits", stat("prefetch", EFFICIENCY), "efficiency");
      compare(
          table, "Useful cycles, software", stat("software", "breakdown.useful"), "useful_cycles");
      compare(table, "Delinquent loads, software", stat("software", DENSITY), "delinquent_density");
      page.note(
          "Means are over the seven benchmarks: geometric for speedups, and else arithmetic.");
    }

    private void compare(Page.Section table, String what, Figure figure, String key) {
      table.row(what, Cells.ratio(figure.mean(findings)), findings.published().text(key));
    }

    void headlines() {
      table("Speedup over software, and misses (Figures 16 and 18)", "Figure")
          .row("Offload", speedup("offload", "software"))
          .row("Prefetch", speedup("prefetch", "software"))
          .row("Prefetch over offload", speedup("prefetch", "offload"))
          .row("MPKI, software", stat("software", "l2.mpki"))
          .row("MPKI, offload", stat("offload", "l2.mpki"))
          .row("MPKI, prefetch", stat("prefetch", "l2.mpki"))
          .row("The same, of the cores alone", stat("prefetch", "l2.core_mpki"))
          .row("Work efficiency, software", stat("software", "work_efficiency"))
          .row("Work efficiency, offload", stat("offload", "work_efficiency"));
      published("overall");
      table("The software baseline's cycles (Figures 5, 6 and 11)", "Figure")
          .row("Useful", stat("software", "breakdown.useful"))
          .row("Worklist", stat("software", "breakdown.worklist"))
          .row("Load misses", stat("software", "breakdown.load_miss"))
          .row("Stores", stat("software", "breakdown.store"))
          .row("Idle", stat("software", "breakdown.idle"))
          .row("Delinquent loads", stat("software", DENSITY))
          .row("Cycles an operation", stat("software", "worklist.cycles_per_operation"))
          .row("The same with offload", stat("offload", "worklist.cycles_per_operation"));
      published("breakdown");
      table("Prefetchers: speedup over offload alone, and efficiency (Figures 17 and 20)", "Figure")
          .row("Stride", speedup("stride", "offload"))
          .row("IMP", speedup("imp", "offload"))
          .row("Minnow", speedup("prefetch", "offload"))
          .row("Stride's efficiency", stat("stride", EFFICIENCY))
          .row("IMP's efficiency", stat("imp", EFFICIENCY))
          .row("Minnow's efficiency", stat("prefetch", EFFICIENCY));
      published("prefetchers");
    }

    void sweeps() {
      sweep("Threads: speedup over serial (Figure 15)", "threads", "serial");
      published("threads");
      sweep("Credits: speedup over offload (Figure 19)", "credits", "offload");
      table("Credits: L2 MPKI of the cores (Figure 18)", "Setting")
          .family("credits", config -> stat(config, "l2.core_mpki"));
      table("Credits: prefetch efficiency (Figure 20)", "Setting")
          .family("credits", config -> stat(config, EFFICIENCY));
      published("credits");
      sweep("Reorder buffer: speedup over a realistic 256 (Figure 4)", "rob", "rob-realistic-256");
      published("rob");
      table("Memory channels: speedup over the same mode on 12 (Figure 21)", "Setting")
          .family("channels", config -> speedup(config, config.replaceFirst("\\d+$", "12")));
      published("channels");
      sweep("Software worklists: speedup over OBIM (Figure 3)", "policy", "policy-obim");
    }

    void causes() {
      sweep("Tasks in a chunk: speedup over the software baseline", "chunks", "software");
      sweep("With speculative dequeues: speedup over software", "speculative", "software");
      table("With 16 stack loads more at each edge", "Figure")
          .row("Offload", speedup("spills-offload", "spills-software"))
          .row("Prefetch", speedup("spills-prefetch", "spills-software"))
          .row("Delinquent loads, software", stat("spills-software", DENSITY))
          .row("MPKI of the cores, offload", stat("spills-offload", "l2.core_mpki"))
          .row("MPKI of the cores, prefetch", stat("spills-prefetch", "l2.core_mpki"));
      sweep("Other assumptions: speedup over prefetching as it is", "with", "prefetch");
    }

    void buckets() {
      Rows rows = findings.rows("cc");
      Page.Section table =
          page.table(
              "CC by the width of its buckets",
              "worklist.bucket_shift",
              "Software, over the baseline",
              "Its share of worklist and idle cycles",
              "Offload, over that software");
      String family = "buckets-software-";
      for (String config : rows.distinct(Point::config)) {
        if (config.startsWith(family)) {
          Rows software = rows.config(config);
          table.row(
              config.substring(family.length()),
              Cells.ratio(software.speedup()),
              Cells.ratio(software.stat("breakdown.worklist") + software.stat("breakdown.idle")),
              Cells.ratio(
                  speedup(config.replace("software", "offload"), config).of().applyAsDouble(rows)));
        }
      }
    }

    private Table table(String heading, String corner) {
      return new Table(findings, page, heading, corner);
    }

    private void sweep(String heading, String family, String over) {
      table(heading, "Setting").family(family, config -> speedup(config, over));
    }

    void policies() {
      Rows rows = findings.rows(POLICIES);
      Page.Section table =
          page.table(
              "The same with LIFO, on four cores and a tiny graph",
              "Workload",
              "FIFO speedup",
              "FIFO tasks",
              "LIFO speedup",
              "LIFO tasks");
      for (String workload : rows.distinct(Point::workload)) {
        Rows fifo = rows.workload(workload).config("fifo");
        Rows lifo = rows.workload(workload).config("lifo");
        table.row(
            workload,
            Cells.ratio(fifo.speedup()),
            Cells.ratio(fifo.ratio("tasks")),
            Cells.ratio(lifo.speedup()),
            Cells.ratio(lifo.ratio("tasks")));
      }
      published(POLICIES);
    }

    private void published(String finding) {
      page.note("Published: " + findings.published().text("findings", finding) + ".");
    }
  }
}
