package dev.margay.studies.internal.reproduce.pim;

import static dev.margay.studies.internal.reproduce.pim.Curves.HIGH;
import static dev.margay.studies.internal.reproduce.pim.Curves.LOW;

import dev.margay.studies.internal.reproduce.Cells;
import dev.margay.studies.internal.reproduce.Findings;
import dev.margay.studies.internal.reproduce.Page;
import dev.margay.studies.internal.reproduce.Reproduction;
import dev.margay.studies.internal.reproduce.Rows;
import dev.margay.studies.internal.study.Point;
import java.util.ArrayList;
import java.util.List;

/** Figures 6 to 8 of Aguilera and others. */
public final class MigrationStudy implements Reproduction {
  private static final String STACKS = "pim.stacks";

  @Override
  public String name() {
    return "pim";
  }

  @Override
  public String doc() {
    return "task migration, hardware queues and work stealing among memory stacks";
  }

  @Override
  public List<String> sweeps() {
    return List.of("pim", "pim-sssp", "pim-weights", "pim-betweenness", "pim-queues");
  }

  @Override
  public void tabulate(Findings findings, Page page) {
    Claims.tabulate(findings, page);
    queues(findings, page);
    policies(page, "Figures 7 and 8: bfs, co-purchase, 8 stacks", findings.rows("pim"));
    policies(page, "Figure 7: sssp, road, 4 stacks", findings.rows("pim-sssp"));
    policies(page, "Figure 7: sssp, weighted road, 4 stacks", findings.rows("pim-weights"));
    policies(
        page,
        "Figures 7 and 8: betweenness, power-law, 8 stacks",
        findings.rows("pim-betweenness"));
  }

  private static void queues(Findings findings, Page page) {
    Rows all = findings.rows("pim-queues");
    List<String> latencies = new Curves(all).latencies();
    List<String> columns = new ArrayList<>(List.of("Graph", "Stacks", "Hardware, QR 64", "QR 640"));
    latencies.forEach(latency -> columns.add("Gain, " + latency));
    columns.add("Published, 640");
    Page.Section table = page.table("Figure 6: bfs with plain migration", columns);
    for (String graph : all.distinct(Point::graph)) {
      double unit = new Curves(all.graph(graph).axis(STACKS, "4")).cycles("hardware", LOW);
      for (String stacks : all.valuesOf(STACKS)) {
        Curves curves = new Curves(all.graph(graph).axis(STACKS, stacks));
        List<String> cells = new ArrayList<>(List.of(graph, stacks));
        cells.add(Cells.ratio(curves.cycles("hardware", LOW) / unit));
        cells.add(Cells.ratio(curves.cycles("hardware", HIGH) / unit));
        for (double speedup : curves.alwaysOver("software-atomics", "hardware")) {
          cells.add(Cells.change(speedup));
        }
        double gain = stacks.equals("4") ? findings.published().number("gain", graph) : Cells.NONE;
        cells.add(Cells.change(1 + gain / 100));
        table.row(cells);
      }
    }
    page.note(
        "Times with hardware queues are over that of 4 stacks at QR 64. A gain is their speedup"
            + " over software atomics at that QR.");
  }

  private static void policies(Page page, String heading, Rows rows) {
    Curves curves = new Curves(rows);
    List<String> columns = new ArrayList<>(List.of("Policy"));
    curves.latencies().forEach(latency -> columns.add("QR " + latency));
    columns.addAll(List.of("Imbalance", "Energy 1x", "5x", "10x"));
    Page.Section table = page.table(heading, columns);
    double time = curves.cycles("baseline", LOW);
    double energy = curves.stat("pim.memory_energy_1x", "baseline", LOW);
    for (String policy : curves.configs()) {
      List<String> cells = new ArrayList<>(List.of(policy));
      curves.latencies().forEach(qr -> cells.add(Cells.ratio(curves.cycles(policy, qr) / time)));
      cells.add(Cells.ratio(curves.stat("pim.imbalance", policy, LOW)));
      for (String ratio : List.of("1x", "5x", "10x")) {
        String name = "pim.memory_energy_" + ratio;
        String low = Cells.ratio(curves.stat(name, policy, LOW) / energy);
        String high = Cells.ratio(curves.stat(name, policy, HIGH) / energy);
        cells.add(low.equals(high) ? low : low + ", " + high);
      }
      table.row(cells);
    }
    page.note(
        "Time and memory energy are over the baseline's at QR 64 and 1x. Imbalance is at QR 64. Two"
            + " energies are those at QR 64 and 640.");
  }
}
