package dev.margay.studies.internal.reproduce;

import static org.assertj.core.api.Assertions.assertThat;

import dev.margay.studies.internal.Results;
import dev.margay.studies.internal.study.Outline.Outcome;
import dev.margay.studies.internal.study.Point;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real study files and published figures, with made-up results. */
class TransactionStudyTest {

  private static final Map<String, Double> CPU_SECONDS =
      Map.of("one core", 64.0, "12 cores", 10.0, "24 cores", 6.0);

  @TempDir Path folder;

  /** The accelerator scales perfectly from 512 s, and the CPUs take 32 times as long on closure. */
  private static Outcome outcome(Point point) {
    boolean cpu = CPU_SECONDS.containsKey(point.config());
    int threads = cpu ? 1 : Integer.parseInt(point.config());
    int slowdown = point.workload().equals("closure") ? 32 : 1;
    double seconds = cpu ? slowdown * CPU_SECONDS.get(point.config()) : 512.0 / threads;
    Map<String, Number> totals =
        Map.of(
            "seconds",
            seconds,
            "energy.joules",
            seconds * (cpu ? 100 : 5),
            "tm.commits",
            999L + threads,
            "tm.conflict_rate",
            threads / 2000.0,
            "tm.bandwidth_use",
            threads / 1000.0);
    return Outcome.of(Results.of(totals, List.of()));
  }

  @Test
  void eachFigureDividesTheRightRuns() {

    // Closure is a fifth of Figure 8's cases, so it doubles the geometric means.
    assertThat(Pages.print("fpga-tm", folder, TransactionStudyTest::outcome).lines())
        .contains(
            "sssp|8.0|8.0|8.0",
            "bfs|rmat|16.0|64.0|128.0|256.0|512.0",
            "bfs|rmat|0.8%|3.2%|6.4%|12.8%|25.6%",
            "bfs|rmat|+1.5%|+6.3%|+12.7%|+25.5%|+51.1%",
            "bfs|rmat|1.6%|6.4%|12.8%|25.6%|51.2%",
            "bfs|large-rmat|3.00|50.00",
            "Geometric mean|6.00|100.00",
            "Arithmetic mean|21.60|360.00",
            "Published mean|2.14|21.93");
  }

  @Test
  void thePapersScaleHasAllSixWorkloadsInEveryFigure() {
    assertThat(Pages.runsAtPapersScale("fpga-tm")).isEqualTo(6 * 3 * (7 + 4));
  }
}
