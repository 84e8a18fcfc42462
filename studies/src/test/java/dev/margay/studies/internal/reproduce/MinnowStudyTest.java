package dev.margay.studies.internal.reproduce;

import static org.assertj.core.api.Assertions.assertThat;

import dev.margay.studies.internal.Results;
import dev.margay.studies.internal.study.Outline.Outcome;
import dev.margay.studies.internal.study.Point;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real study files and published figures, with made-up results. */
class MinnowStudyTest {
  @TempDir Path folder;

  /** Offload takes a 128th of the time on CC, and the same elsewhere. Prefetching halves that. */
  private static Outcome outcome(Point point) {
    boolean isCc = point.workload().equals("cc");
    double offload = isCc ? 1.0 / 128 : 1;
    double seconds =
        switch (point.config()) {
          case "offload" -> offload;
          case "prefetch" -> offload / 2;
          case "channels-prefetch-2" -> 4;
          default -> 1;
        };
    return Outcome.of(
        Results.of(Map.of("seconds", seconds, "l2.mpki", isCc ? 80.0 : 10.0), List.of()));
  }

  @Test
  void speedupsHaveAGeometricMeanAndMissesAnArithmeticOne() {
    String[] graphs =
        Stream.of("road", "r4", "rmat", "wikipedia", "wiki-talk", "dblp", "amazon")
            .map(name -> name + "=grid:16")
            .toArray(String[]::new);

    assertThat(Pages.print("minnow", folder, MinnowStudyTest::outcome, graphs))
        .contains(
            "Speedup with offload|2.00|2.96\n",
            "Speedup with prefetching too|4.00|6.01\n",
            "L2 MPKI with offload|20.00|29\n",
            "\nOffload|1.00|1.00|1.00|128.00|1.00|1.00|1.00|2.00\n",
            "\nprefetch, 2|0.25|");
  }
}
