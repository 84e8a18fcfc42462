package dev.margay.cli.internal;

import dev.margay.studies.internal.reproduce.Cells;
import dev.margay.studies.internal.reproduce.Findings;
import dev.margay.studies.internal.reproduce.Page;
import dev.margay.studies.internal.reproduce.Reproduction;
import dev.margay.studies.internal.reproduce.Rows;
import dev.margay.studies.internal.study.Point;
import java.util.List;

/** A bundled study of two sweeps, which only the tests have. */
public final class TinyStudy implements Reproduction {
  @Override
  public String name() {
    return "tiny";
  }

  @Override
  public String doc() {
    return "slow memory under BFS";
  }

  @Override
  public List<String> sweeps() {
    return List.of("tiny", "tiny-variants");
  }

  @Override
  public void tabulate(Findings findings, Page page) {
    Rows slow = findings.rows().config("slow");
    Page.Section table = page.table("Slow memory", "Graph", "Speedup", "Published", "IPC ratio");
    for (String graph : slow.distinct(Point::graph)) {
      table.row(
          graph,
          Cells.ratio(slow.graph(graph).speedup()),
          Cells.ratio(findings.published().numberOrNone("speedup", graph)),
          Cells.ratio(slow.graph(graph).ipcMean()));
    }
    Rows queues = findings.rows("tiny-variants").workload("bfs:data-driven");
    page.note(
        "Queues change the instructions by "
            + Cells.change(queues.ratio("warp_instructions"))
            + ".");
  }
}
