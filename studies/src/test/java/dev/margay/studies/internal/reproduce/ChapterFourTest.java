package dev.margay.studies.internal.reproduce;

import static org.assertj.core.api.Assertions.assertThat;

import dev.margay.studies.internal.Results;
import dev.margay.studies.internal.result.LaunchResult;
import dev.margay.studies.internal.study.Outline.Outcome;
import dev.margay.studies.internal.study.Point;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The real study files and published figures, with made-up results. */
class ChapterFourTest {

  private static final int KERNELS = 10;
  private static final int GRAPHS = 3;

  /** Harmonic over nine kernels that keep their IPC and one that doubles it: 10 / 9.5. */
  private static final String IPC = "|+5.3%|";

  @TempDir Path folder;

  /** Every policy halves every statistic, and doubles the IPC of one kernel. */
  private static Outcome outcome(Point point) {
    boolean base = point.config().equals("base");
    double ipc = !base && point.workload().equals("mis") ? 2 : 1;
    Map<String, Number> stats =
        new HashMap<>(Map.of("seconds", 1 / ipc, "ipc", ipc, "warp_instructions", 1_000_000L));
    for (String name :
        List.of(
            "l1.mpki",
            "l2.mpki",
            "l1.insertions",
            "l2.insertions",
            "traffic.flits",
            "dram.read_bytes")) {
      stats.put(name, base ? 8.0 : 4.0);
    }
    return Outcome.of(
        Results.of(stats, List.of(new LaunchResult(0, "expand", true, true, stats, List.of()))));
  }

  private List<String> page(String name, Function<Point, Outcome> outcome) {
    return Pages.print(name, folder, outcome).lines().toList();
  }

  @ParameterizedTest
  @CsvSource({"inclusion, 12", "bypass, 15", "granularity, 14", "combined, 5"})
  void thePapersScalePlansEveryKernelOnEveryGraph(String name, int configs) {
    assertThat(Pages.runsAtPapersScale(name)).isEqualTo(configs * KERNELS * GRAPHS);
  }

  @Test
  void inclusionStandsBesideTheThesis() {
    assertThat(page("inclusion", ChapterFourTest::outcome))
        .containsSubsequence(
            "Exclusion" + IPC + "+6%|-50.0%|-6%|-50.0%|+34%|-50.0%|+6%",
            "MIS|mis|2.00|2.00|2.00",
            "Exclusion" + IPC + "+5%|-50.0%|-50.0%",
            "Exclusion" + IPC + "+3%|-50.0%|-50.0%");
  }

  @Test
  void bypassStandsBesideTheThesis() {
    assertThat(page("bypass", ChapterFourTest::outcome))
        .containsSubsequence(
            "OBM" + IPC + "+5%|-50.0%|-50.0%",
            "OBM" + IPC + "+14%|-50.0%|-50.0%|-50.0%|-50.0%",
            "OBM" + IPC + "+12%|-50.0%|-50.0%");
  }

  @Test
  void granularityStandsBesideTheThesis() {
    assertThat(page("granularity", ChapterFourTest::outcome))
        .containsSubsequence(
            "Neighbor" + IPC + "+40%|-50.0%|-50.0%|-50.0%",
            "Neighbor" + IPC + "-|-50.0%|-50.0%",
            "Neighbor" + IPC + "+17%|-50.0%|-50.0%");
  }

  @Test
  void aFailedRunLeavesItsPolicyWithoutMeans() {
    assertThat(
            page(
                "combined",
                point ->
                    point.config().equals("Sector") && point.input().equals("mis on r4")
                        ? Outcome.failed("hung")
                        : outcome(point)))
        .contains(
            "Sector|-|+39%|-",
            "OBM with sectors" + IPC + "+54%|-50.0%", "MIS|mis|2.00|2.00|-|2.00");
  }
}
