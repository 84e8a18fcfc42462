package dev.margay.cli.internal;

import static dev.margay.cli.internal.Invocation.ROOT;
import static dev.margay.cli.internal.Invocation.margay;
import static dev.margay.cli.internal.Invocation.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.margay.engine.BadInputException;
import dev.margay.studies.Simulation;
import dev.margay.studies.SimulationResult;
import dev.margay.studies.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Java API and the examples, against the commands. */
class ApiTest {
  private static final Simulation FERMI = Simulation.on("fermi").jobs(1);
  private static final Workload BFS = Workload.of("bfs").graph("rmat:7");
  private static final Path SCRIPT = ROOT.resolve("examples/python/load_results.py");

  @TempDir Path folder;

  private JsonNode json(SimulationResult result) throws IOException {
    Path file = folder.resolve("result.json");
    result.writeJson(file);
    return ((ObjectNode) new ObjectMapper().readTree(file.toFile())).without("host");
  }

  @Test
  void runEmulateAndReplayGiveWhatTheCommandsGive() throws IOException {
    Simulation small = FERMI.set("l1.size", "16KB");
    Workload workload =
        Workload.of("bfs").undirected().source(3).graph("regular:100").weights("unit");
    String same =
        "bfs --graph regular:100 --undirected --source 3 --weights unit --set l1.size=16KB";
    Path trace = folder.resolve("trace");

    assertThat(json(small.run(workload))).isEqualTo(result("run", same));
    assertThat(json(small.emulate(workload))).isEqualTo(result("emulate", same));
    small.record(workload, trace);
    assertThat(json(small.replay(trace))).isEqualTo(result("run", same));
  }

  @Test
  void aChangedCopyLeavesTheOriginalAsItWas() {
    SimulationResult changed = FERMI.set("sm.count", "2").run(BFS);
    SimulationResult result = FERMI.run(BFS);

    assertThat(changed.settings()).containsEntry("sm.count", 2);
    assertThat(result.settings()).containsEntry("sm.count", 16);
    assertThat(result.verified()).isTrue();
    assertThat(
            result.launches().stream()
                .mapToDouble(l -> l.stats().get("cycles").doubleValue())
                .sum())
        .isEqualTo(result.total("cycles"));
  }

  @Test
  void slipsAreBadInputThatNamesTheCure() {
    assertThatThrownBy(() -> FERMI.set("l1.sise", "16KB"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("l1.size");
    assertThatThrownBy(() -> FERMI.run(BFS).total("cylces"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cycles");
    assertThatThrownBy(() -> FERMI.jobs(0)).isInstanceOf(BadInputException.class);
  }

  @Test
  void warningsGoToTheListener() {
    List<String> warnings = new ArrayList<>();

    FERMI.onWarning(warnings::add).emulate(BFS.target(1));

    assertThat(warnings).singleElement().asString().contains("has no target");
  }

  @Test
  void theJavaExampleCompilesAndPrintsWhatTheCommandFinds() throws IOException {
    Path source = ROOT.resolve("examples/java/CacheSizes.java");

    JsonNode totals = result("run bfs --graph rmat:7").get("totals");

    Optional<String> out = output(Fixtures.java(source, "rmat:7", folder.resolve("trace")));

    assertThat(Files.readString(source)).doesNotContain(".internal");
    assertThat(out.orElseThrow()).contains("L2 768KB: " + totals.get("cycles") + " cycles");
  }

  @Test
  void theExampleOfAVertexProgramCompilesAndFindsWhatTheBuiltInDoes() throws IOException {
    Path source = ROOT.resolve("examples/java/GuardedPaths.java");

    JsonNode reached = result("run sssp --machine emu --graph rmat:5,degree=4").at("/answer/value");

    Optional<String> out = output(Fixtures.java(source, "rmat:5,degree=4"));

    assertThat(Files.readString(source)).doesNotContain(".internal");
    assertThat(out.orElseThrow())
        .contains("flip applied", "flip+remote-updates: " + reached + " reached, verified");
  }

  @Test
  void thePythonExampleLoadsAResult() throws IOException {
    assumeTrue(output("python3", "--version").isPresent(), "there is no Python");
    JsonNode totals = json(FERMI.run(BFS)).get("totals");

    assertThat(output("python3", SCRIPT, folder.resolve("result.json")).orElseThrow())
        .contains("on fermi: " + totals.get("cycles") + " cycles");
  }

  @Test
  void thePythonExampleLoadsASweep() throws IOException {
    assumeTrue(output("python3", "--version").isPresent(), "there is no Python");
    Path study =
        Files.writeString(
            folder.resolve("study.toml"),
            """
        workloads = ["bfs"]
        graphs = ["rmat:5", "rmat:6"]
        [configs.'a, "b"']
        [axes]
        "sm.count" = [1]
        """);
    margay("sweep", study, "--jobs 1 -o", folder.resolve("out")).succeeded();

    assertThat(output("python3", SCRIPT, folder.resolve("out/results.csv")).orElseThrow())
        .isEqualToIgnoringWhitespace("1.000 over 2 runs: a, \"b\", 1");
  }

  @Test
  void thePythonExampleLoadsATrace() {
    Optional<String> python =
        Stream.of("python3", "/usr/bin/python3")
            .filter(name -> output(name, "-c", "import h5py").isPresent())
            .findFirst();
    assumeTrue(python.isPresent(), "there is no Python with h5py");
    Path trace = folder.resolve("trace");
    margay("emulate", ROOT.resolve("examples/saxpy/saxpy.toml"), "-o", trace).succeeded();

    assertThat(output(python.get(), "-B", SCRIPT, trace).orElseThrow())
        .contains("131072 lane accesses to y", "65536 lane accesses to x");
  }

  /** What a command prints, if it exists and succeeds. */
  private static Optional<String> output(Object... words) {
    return output(new ProcessBuilder(Stream.of(words).map(String::valueOf).toList()));
  }

  private static Optional<String> output(ProcessBuilder command) {
    try {
      Process process = command.redirectError(ProcessBuilder.Redirect.DISCARD).start();
      String text = String.join("\n", process.inputReader().lines().toList());
      return process.onExit().join().exitValue() == 0 ? Optional.of(text) : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
