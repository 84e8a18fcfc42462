package dev.margay.cli.internal;

import static dev.margay.cli.internal.Invocation.margay;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReproduceTest {
  @TempDir Path out;

  @Test
  void measuredStandsBesidePublishedAndSweepsShareTheirRuns() throws IOException {
    Path relative = Path.of("").toAbsolutePath().relativize(out);
    Invocation first = margay("reproduce tiny -o", relative).succeeded();

    String speedup =
        String.format(Locale.ROOT, "%.2f", Sheets.number(out.resolve("results.csv"), 1, "speedup"));
    Path variants = out.resolve("sweeps/tiny-variants/results.csv");
    double change =
        Sheets.number(variants, 1, "warp_instructions")
                / Sheets.number(variants, 0, "warp_instructions")
            - 1;
    assertThat(first.err()).contains("5 runs: 0 done");
    assertThat(first.out())
        .containsPattern("\nroad +" + speedup + " +0\\.25 ")
        .contains(String.format(Locale.ROOT, "instructions by %+.1f%%.", 100 * change));
    assertThat(out.resolve("tiny.md"))
        .content()
        .contains(
            "./margay reproduce tiny --scale small",
            "| `road` | " + speedup + " | 0.25 |",
            "| `road` | generated: grid:16 | 16 | 48 | a map of 6 million junctions |");
    assertThat(out.resolve("report.html")).content().contains("Slow memory");

    Invocation again = margay("reproduce tiny -o", out).succeeded();
    assertThat(again.err()).contains("5 done, 0 to do");
    assertThat(again.out()).isEqualTo(first.out());
  }

  @Test
  void thePapersScaleIsLaidOverTheStudyAndTheUsersGraphReplacesItsStandIn() throws IOException {
    Path road = Files.writeString(out.resolve("road.txt"), "0 1\n1 2\n");

    String page =
        margay("reproduce tiny --scale paper --graph road=" + road, "-o", out).succeeded().out();

    assertThat(page).containsPattern("road +the file road.txt +3 +2 ").contains("uniform:256");
    assertThat(out.resolve(Sheets.column(out.resolve("runs.csv"), "file").get(0)))
        .content()
        .contains("\"l1.size\": 16384", "\"sm.count\": 2");
  }

  @Test
  void studiesAreListedAndSlipsGetTheNearestName() {
    assertThat(margay("list studies").succeeded().out()).containsPattern("\ntiny +slow memory");
    margay("reproduce tinny").failedWith(2, "unknown study 'tinny'", "tiny");
    margay("reproduce tiny --scale papr").failedWith(2, "did you mean 'paper'");
    margay("reproduce tiny --graph raod=x").failedWith(2, "did you mean 'road'");
  }
}
