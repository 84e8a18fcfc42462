package dev.margay.cli.internal;

import static dev.margay.cli.internal.Invocation.margay;
import static dev.margay.cli.internal.Invocation.result;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.margay.studies.internal.sweep.Folders;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class SweepTest {
  private static final String CONFIGS =
      "settings.sm.count = 2\n[configs.base]\n[configs.slow]\ndram.bandwidth = '10GB/s'\n";
  private static final String STUDY =
      "workloads = ['bfs']\ngraphs = ['uniform:256', 'rmat:6']\n" + CONFIGS;

  @TempDir Path folder;
  private Path out;
  private Path results;

  @BeforeEach
  void name() {
    out = folder.resolve("out");
    results = out.resolve("results.csv");
  }

  private Path study(String toml) throws IOException {
    return Files.writeString(folder.resolve("study.toml"), toml);
  }

  private Invocation sweep(String toml, Object... more) throws IOException {
    return margay(
        Stream.concat(Stream.of("sweep", study(toml), "-o", out), Stream.of(more)).toArray());
  }

  @Test
  void aRowHoldsWhatRunGivesHoweverTheRunsWereScheduled() throws IOException {
    sweep(STUDY, "--jobs 3").succeeded();
    Path serial = folder.resolve("serial");
    margay("sweep", study(STUDY), "-o", serial, "--jobs 1").succeeded();
    JsonNode run = result("run bfs --graph rmat:6 --set sm.count=2 --set dram.bandwidth=10GB/s");

    Map<String, String> row = Sheets.read(results).get(3);
    assertThat(row.values()).startsWith("bfs", "rmat:6", "slow", "ok");
    run.path("totals")
        .properties()
        .forEach(
            total ->
                assertThat(Double.parseDouble(row.get(total.getKey())))
                    .isEqualTo(total.getValue().asDouble()));
    assertThat(Sheets.number(results, 3, "speedup"))
        .isLessThan(1)
        .isEqualTo(Sheets.number(results, 2, "seconds") / Sheets.number(results, 3, "seconds"));
    Sheets.assertSame(out, serial);
    assertThat(out.resolve("traces")).isEmptyDirectory();
  }

  @Test
  void onlyWhatIsNewOrDamagedRunsAgain() throws IOException {
    Files.writeString(folder.resolve("g.txt"), "0 1\n1 2\n");
    String study = STUDY.replace("rmat:6", "g.txt");
    assertThat(sweep(study, "--dry-run").succeeded().out())
        .startsWith("4 runs: 0 done, 4 to do, with 2 recordings");
    assertThat(out).doesNotExist();
    sweep(study, "--keep-traces").succeeded();

    assertThat(
            sweep(
                    study.replace("slow", "renamed") + "[configs.gto]\nsm.scheduler = 'gto'",
                    "--dry-run")
                .out())
        .startsWith("6 runs: 4 done, 2 to do\n");
    assertThat(
            sweep(study.replace("'g.txt'", "{ graph = 'g.txt', source = 1 }"), "--dry-run").out())
        .startsWith("4 runs: 2 done");
    Files.writeString(folder.resolve("g.txt"), "0 1\n2 1\n");
    assertThat(sweep(study).succeeded().err())
        .contains("4 runs: 2 done, 2 to do, with 1 recording");
    String whole = Files.readString(results);
    Path first = out.resolve(Sheets.column(out.resolve("runs.csv"), "file").get(0));
    Files.writeString(first, Files.readString(first).substring(0, 9000));
    assertThat(sweep(study).succeeded().err()).contains("is damaged", "3 done, 1 to do");
    assertThat(results).hasContent(whole);
  }

  @Test
  void aFailedRunIsARowWithItsReasonAndCostsNoOther() throws IOException {
    Fixtures.faultyLaunchFile(folder);
    String study = "workloads = ['faulty.toml', 'bfs']\ngraphs = ['rmat:6']\n" + CONFIGS;

    assertThat(sweep(study).code()).isEqualTo(1);
    assertThat(Files.readAllLines(results).get(1))
        .startsWith("faulty.toml,,base,")
        .contains(",failed: out-of-bounds load");
    assertThat(Sheets.column(results, "status")).endsWith("ok", "ok");

    Path file = folder.resolve("faulty.toml");
    Files.writeString(file, Files.readString(file).replace("count = 32", "count = 64"));
    assertThat(sweep(study).succeeded().err()).contains("2 done, 2 to do");
  }

  @Test
  void replayingOnlyTheLaunchesThatCountGivesTheSameMean() throws IOException {
    String study = STUDY + "[launches]\nmeasured = true\nmin_instructions = 300\n";
    sweep(study).succeeded();
    List<String> whole = Files.readAllLines(out.resolve("means.csv"));
    long counted =
        Sheets.column(out.resolve("launches.csv"), "counted").stream()
            .filter("true"::equals)
            .count();
    assertThat(Sheets.column(out.resolve("launches.csv"), "counted")).contains("true", "false");

    sweep(study + "replay_others = false").succeeded();

    assertThat(Sheets.read(out.resolve("launches.csv"))).hasSize((int) counted);
    assertThat(whole.get(6)).startsWith("slow,harmonic_ipc_ratio,0.");
    assertThat(Files.readAllLines(out.resolve("means.csv"))).contains(whole.get(6));
    assertThat(sweep(study.replace("300", "900000") + "replay_others = false").err())
        .contains("no launch passes the filter");
  }

  @Test
  void aSampleTimesSoManyLaunchesOfEachRun() throws IOException {
    String study = STUDY + "[launches]\nmeasured = true\nsample = 2\n";
    assertThat(sweep(study).err()).contains("needs replay_others = false");

    sweep(study + "replay_others = false").succeeded();

    assertThat(Sheets.read(out.resolve("launches.csv")))
        .hasSize(2 * Sheets.read(out.resolve("results.csv")).size());
  }

  @Test
  void aPluginsContentsAreInTheKey() throws IOException {
    String study = "workloads = ['bfs']\ngraphs = ['uniform:256']\nsettings.sm.scheduler = 'mine'";
    Path jar = Fixtures.schedulerJar(folder, "Long.numberOfTrailingZeros(issuable)");
    sweep(study).failedWith(2, "cannot be 'mine'");
    sweep(study, "--plugin", jar).succeeded();

    assertThat(Sheets.number(results, 0, "cycles"))
        .isEqualTo(
            result("run bfs --graph uniform:256 --set sm.scheduler=mine --plugin", jar)
                .at("/totals/cycles")
                .asDouble());
    assertThat(sweep("plugins = ['mine.jar']\n" + study).succeeded().err())
        .contains("1 done, 0 to do");
    Fixtures.schedulerJar(folder, "63 - Long.numberOfLeadingZeros(issuable)");
    assertThat(sweep(study, "--dry-run --plugin", jar).out()).contains("0 done, 1 to do");
  }

  @Test
  void aPathThroughAMissingFolderIsRefusedAndMakesNothing() throws IOException {
    out = folder.resolve("missing/../made");

    sweep(STUDY).failedWith(2, "there is no folder " + folder.resolve("missing"));

    assertThat(folder.resolve("made")).doesNotExist();
  }

  @Test
  void aBadGraphIsFoundBeforeAnythingRuns() throws IOException {
    Files.writeString(folder.resolve("g.txt"), "0 1\n1 2\n3\n");

    sweep(STUDY.replace("rmat:6", "absent.txt")).failedWith(2, "absent.txt: no such file");
    sweep(STUDY.replace("rmat:6", "rmatt:6")).failedWith(2, "did you mean 'rmat'");
    sweep(STUDY.replace("rmat:6", "g.txt")).failedWith(2, "g.txt:3");
    sweep(STUDY.replace("'rmat:6'", "{ graph = 'rmat:6', source = 64 }"))
        .failedWith(2, "rmat:6", "64");
    assertThat(results).doesNotExist();
  }

  @Test
  void aFolderOfAnotherKindOrVersionIsLeftAlone() throws IOException {
    Files.writeString(Files.createDirectory(out).resolve("results.csv"), "mine");

    sweep(STUDY).failedWith(2, "that no sweep made");
    Files.writeString(out.resolve("sweep.json"), "{\"format\": \"margay-sweep\", \"version\": 2}");
    sweep(STUDY).failedWith(2, "another version");
    assertThat(results).hasContent("mine");
  }

  @Test
  void anInterruptedSweepKeepsItsTraceAndSaysWhatIsMissing() throws IOException {
    BooleanSupplier afterOne =
        () ->
            Folders.list(out.resolve("results")).stream()
                .anyMatch(file -> file.toString().endsWith(".json"));

    assertThat(
            Invocation.interruptedWhen(afterOne, "sweep", study(STUDY), "-o", out, "--jobs 1")
                .code())
        .isEqualTo(130);
    assertThat(Sheets.column(results, "status"))
        .containsExactly("ok", "missing", "missing", "missing");
    assertThat(sweep(STUDY).succeeded().err()).contains("1 done, 3 to do, with 1 recording");
  }

  @Test
  void aSecondSweepWaitsForTheFirstAndFinishesItsWorkWhenItIsKilled() throws Exception {
    Path study = study(STUDY + "[axes]\ndram.channels = [1, 2, 3, 6]");
    Process first =
        Fixtures.java(Main.class.getName(), "sweep", study, "-o", out, "--jobs", 1)
            .redirectErrorStream(true)
            .start();
    Invocation second;
    try (BufferedReader progress = first.inputReader()) {
      assertThat(progress.lines().anyMatch(line -> line.contains("[3/18]"))).isTrue();
      // Frozen, it keeps the lock but cannot finish before the second has come to wait.
      new ProcessBuilder("sh", "-c", "kill -STOP " + first.pid()).start().waitFor();
      AtomicInteger polls = new AtomicInteger();
      BooleanSupplier killFirst =
          () -> polls.incrementAndGet() == 2 && first.destroyForcibly() == null;
      second = Invocation.interruptedWhen(killFirst, "sweep", study, "-o", out).succeeded();
    } finally {
      first.destroyForcibly();
    }
    Path clean = folder.resolve("clean");
    margay("sweep", study, "-o", clean).succeeded();

    assertThat(first.waitFor()).isEqualTo(128 + 9);
    assertThat(second.err())
        .contains("waiting for another sweep")
        .containsPattern("16 runs: [1-9]\\d* done");
    Sheets.assertSame(out, clean);
    assertThat(Folders.list(out.resolve("results"))).hasSize(16);
  }
}
