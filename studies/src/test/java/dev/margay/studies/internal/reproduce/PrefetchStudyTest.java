package dev.margay.studies.internal.reproduce;

import static org.assertj.core.api.Assertions.assertThat;

import dev.margay.studies.internal.Results;
import dev.margay.studies.internal.result.LaunchResult;
import dev.margay.studies.internal.study.Outline.Outcome;
import dev.margay.studies.internal.study.Point;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real study file and published figures, with made-up results. */
class PrefetchStudyTest {
  @TempDir Path folder;

  /** Any policy doubles the IPC of stcon, and the unified store triples that of every kernel. */
  private static Outcome outcome(Point point) {
    boolean baseline = List.of("base", "unified").contains(point.config());
    double ipc =
        (!baseline && point.workload().equals("stcon") ? 2 : 1)
            * (point.config().startsWith("unified") ? 3 : 1);
    Map<String, Number> stats =
        Map.of("seconds", 1 / ipc, "ipc", ipc, "warp_instructions", 1_000_000L);
    return Outcome.of(
        Results.of(stats, List.of(new LaunchResult(0, "expand", true, true, stats, List.of()))));
  }

  @Test
  void theMeanOfKernelsIsHarmonicAndTheUnifiedStoreHasItsOwnBaseline() {
    // 7 / 6.5
    assertThat(Pages.print("prefetch", folder, PrefetchStudyTest::outcome))
        .containsPattern("\nSPREF1\\|1.00 \\(1.12\\).*\\|2.00 \\(1.04\\)\\|1.08 \\(1.06\\)\n")
        .contains("\nSPREF1, unified" + "|1.00".repeat(6) + "|2.00|1.08 (1.06)\n");
  }

  @Test
  void aFailedRunLeavesItsKernelAndTheMeanUnknown() {
    String page =
        Pages.print(
            "prefetch",
            folder,
            point ->
                point.label().equals("stcon on r4 (GHB)")
                    ? Outcome.failed("hung")
                    : outcome(point));
    assertThat(page).contains("|1.00 (0.99)|- (1.02)|- (1.00)\n");
  }
}
