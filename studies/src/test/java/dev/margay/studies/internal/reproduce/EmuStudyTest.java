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
class EmuStudyTest {
  @TempDir Path folder;

  /** Each pass halves the time and the kernel's migrations. Construction makes 4,000 more. */
  private static Outcome outcome(Point point) {
    boolean twoPasses = point.workload().equals("sssp") && point.config().equals("remote");
    long kernel = point.config().equals("original") ? 4000 : twoPasses ? 1000 : 2000;
    return Outcome.of(
        Results.of(
            Map.of(
                "seconds",
                kernel / 1e6,
                "emu.migrations",
                kernel,
                "whole.emu.migrations",
                kernel + 4000),
            List.of()));
  }

  @Test
  void eachStepIsMeasuredAgainstTheOneBeforeIt() {
    assertThat(Pages.print("emu", folder, EmuStudyTest::outcome))
        .contains(
            "|25.00%|6.06%|50.00%|2.00|1.95\n",
            "|16.67%|30.28%|50.00%|2.00|1.57\n", "\nrmat6|8,000|6,938|4,000|4.00|4.45\n");
  }
}
