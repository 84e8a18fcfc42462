package dev.margay.cli.internal;

import static dev.margay.cli.internal.Invocation.margay;
import static dev.margay.cli.internal.Invocation.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccelSimTest {
  @TempDir static Path folder;
  private static Path trace;
  private static Path exported;

  @BeforeAll
  static void export() {
    trace = folder.resolve("bfs.trace");
    exported = folder.resolve("bfs-accel");
    margay("emulate bfs --graph rmat:7 -o", trace).succeeded();
    margay("export", trace, "--format accel-sim --xz -o", exported).succeeded();
  }

  @Test
  void aRoundTripKeepsTheWorkAndNearlyTheTime() {
    JsonNode before = result("replay", trace, "--jobs 1").get("totals");
    JsonNode after = result("replay", exported.resolve("kernelslist.g"), "--jobs 1").get("totals");

    for (String name : new String[] {"warp_instructions", "l1.accesses", "l1.writes"}) {
      assertThat(after.get(name).asLong())
          .as(name)
          .isPositive()
          .isEqualTo(before.get(name).asLong());
    }
    assertThat(after.get("cycles").asLong())
        .isCloseTo(before.get("cycles").asLong(), withinPercentage(3));
  }

  @Test
  void launchesAreChosenAsForReplay() {
    Path some = folder.resolve("some");
    assertThat(margay("export", trace, "--launches 1-2 -o", some).succeeded().out())
        .contains("2 launches");
    assertThat(result("replay", some).requiredAt("/totals/warp_instructions"))
        .isEqualTo(result("replay", exported, "--launches 1-2").at("/totals/warp_instructions"));
  }

  @Test
  void inspectAndCompareTakeIt() {
    assertThat(margay("inspect", exported).succeeded().out()).contains("of SASS", "coalescing");
    assertThat(margay("compare", exported, "--vary prefetch.policy=none,stride").succeeded().out())
        .contains("stride");
  }

  @Test
  void aSweepRunsAgainWhenAKernelsFileChanges() throws IOException {
    margay("export", trace, "--launches 0 -o", folder.resolve("one")).succeeded();
    Path study = Files.writeString(folder.resolve("s.toml"), "workloads = ['one/kernelslist.g']\n");
    Object[] dryRun = {"sweep", study, "-o", folder.resolve("swept"), "--dry-run"};
    margay("sweep", study, "-o", folder.resolve("swept")).succeeded();
    assertThat(margay(dryRun).out()).contains("1 done");

    Path file = folder.resolve("one/kernel-1.traceg");
    Files.writeString(file, Files.readString(file).replace("IADD", "IMAD"));
    assertThat(margay(dryRun).out()).contains("0 done");
  }

  @Test
  void whatNeedsMoreThanTheTraceHasIsRefused() {
    margay("replay", exported, "--set prefetch.policy=spref").failedWith(2, "load pairs", "lacks");
    margay("replay", exported, "--set l2.inclusion=r-exclusion").failedWith(2, "allocations");
    assertThat(margay("replay", exported, "--launches 1 --profile").succeeded().out())
        .contains("trace line", "TRACE_LINEINFO=1");
  }

  @Test
  void slipsGetTheirCure() {
    Path kernel = exported.resolve("kernel-1.traceg.xz");
    Path list = exported.resolve("kernelslist.g");
    margay("replay", kernel).failedWith(2, "name its kernelslist.g");
    margay("run", list).failedWith(2, "margay replay");
    margay("replay", list, "--json", kernel).failedWith(2, "would write over");
    margay("export", trace, "-o", exported).failedWith(2, "not an empty folder");
    margay("export", trace, "-o", trace.resolve("in")).failedWith(2, "would write over or into");
    margay("export", trace, "-o nowhere/x").failedWith(2, "nowhere; create it first");
    margay("export", trace, "--format macsim -o x").failedWith(2, "choose accel-sim");
  }
}
