package dev.margay.cli.internal;

import static dev.margay.cli.internal.Invocation.margay;
import static org.assertj.core.api.Assertions.assertThat;

import dev.margay.studies.internal.slurm.Cluster;
import dev.margay.studies.internal.sweep.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** The cluster that {@code .ci/slurm} starts takes arrays of at most two tasks. */
@Timeout(300)
@EnabledIfEnvironmentVariable(
    named = "MARGAY_TEST_SLURM",
    matches = "1",
    disabledReason = "needs the Slurm of .ci/slurm")
class SlurmTest {
  /** The jobs are too short to repay the optimising compiler. */
  private static final String SUBMIT =
      "--slurm --sbatch=--export=ALL,MARGAY_JAVA_OPTS=-XX:TieredStopAtLevel=1";

  @TempDir Path folder;

  @Test
  void aClusterGivesALocalSweepsResults() throws IOException {
    Fixtures.faultyLaunchFile(folder);
    Path jar = Fixtures.schedulerJar(folder, "Long.numberOfTrailingZeros(issuable)");
    Path study =
        Files.writeString(
            folder.resolve("study.toml"),
            """
            workloads = ["bfs", "faulty.toml"]
            graphs = [{ graph = "uniform:64", source = 3 }]
            plugins = ["mine.jar"]
            configs = { base = {}, "$(it's) mine" = { sm.scheduler = "mine" } }
            """);
    Path local = folder.resolve("local");
    Path out = folder.resolve("it's 100%j: $HOME");
    assertThat(margay("sweep", study, "-o", local).code()).isEqualTo(1);

    margay("sweep", study, "-o", out, "--slurm --partition absent")
        .failedWith(2, "invalid partition");
    assertThat(margay("sweep", study, "-o", out, "--slurm --sbatch=--hold").succeeded().out())
        .containsPattern("Submitted Slurm jobs (\\d+, ){3}\\d+\\.");
    assertThat(margay("sweep", study, "-o", out, "--slurm").succeeded().out())
        .contains("4 runs: 0 done, 0 failed. Slurm jobs: 7 pending.");
    margay("sweep", study, "-o", out).failedWith(2, "has Slurm jobs");
    margay("sweep", study, "-o", out, "--slurm --cancel").succeeded();

    margay("sweep", study, "-o", out, SUBMIT, "--partition test --time 5 --mem 1G").succeeded();
    // Jobs run the pinned copy, and the report job writes the tables with nobody waiting.
    Path aside = Files.move(jar, folder.resolve("aside"));
    awaitJobs(out);
    Files.move(aside, jar);
    Sheets.assertSame(out, local);
    assertThat(out.resolve("report.html")).exists();
    assertThat(out.resolve("traces")).isEmptyDirectory();

    // One config with the launch file mended: a single run is left, and it needs no recording.
    Path faulty = folder.resolve("faulty.toml");
    Files.writeString(faulty, Files.readString(faulty).replace("count = 32", "count = 64"));
    Files.writeString(study, Files.readString(study).replaceAll("configs.*", ""));
    assertThat(margay("sweep", study, "-o", out, SUBMIT, "--wait").succeeded().err())
        .contains("2 runs: 1 done, 1 to do\n", "Submitted");
    margay("sweep", study, "-o", local).succeeded();
    Sheets.assertSame(out, local);
  }

  private static void awaitJobs(Path out) {
    Cluster cluster = new Cluster(new Store(out));
    while (cluster.activity().isPresent()) {
      LockSupport.parkNanos(200_000_000);
    }
  }
}
