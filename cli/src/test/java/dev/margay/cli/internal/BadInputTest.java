package dev.margay.cli.internal;

import static dev.margay.cli.internal.Invocation.ROOT;
import static dev.margay.cli.internal.Invocation.margay;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
  @TempDir Path folder;

  /** The graph {@code absent.txt} shows that these are found before any graph is loaded. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "run bfs --graph absent.txt --set l1.sise=16KB | did you mean 'l1.size'",
        "run bfs --graph absent.txt --set l1.size=1000 | l1.size",
        "emulate bfs --graph absent.txt --set l1.size=1000 | l1.size",
        "run bfs --graph absent.txt --set sm.count=0 | sm.count cannot be '0'",
        "run bfs --graph absent.txt --set sm.count | write KEY=VALUE",
        "run bfs --graph absent.txt --machine fremi | unknown machine 'fremi'",
        "run bfs --graph absent.txt --json nowhere/r.json | cannot write nowhere/r.json",
        "run bfs --graph absent.txt --values nowhere/v.tsv | cannot write nowhere/v.tsv",
        "run bfs --graph absent.txt --json absent.txt | would write over",
        "run bfs --graph absent.txt --json a --values ./a | give each a file",
        "emulate bfs --graph absent.txt -o pom.xml | pom.xml",
        "run bsf --graph absent.txt | unknown workload 'bsf'",
        "run bfs --graph absent.txt | absent.txt",
        "run bfs --graph uniform:64 --source 64 | no vertex 64",
        "run stcon --graph uniform:64 --target 64 | --target: uniform:64 has no vertex 64",
        "run absent.toml | absent.toml",
        "run kernel.ptx | launch file",
        "run bfs --jobs 0 | at least 1",
        "run bfs --grahp g | did you mean '--graph'",
        "compare bfs --vary sm.count=1,2 --values v | use it with run or emulate",
        "sweep absent.toml -o o --set l1.size=16KB | under [settings] in the study file",
        "sweep absent.toml -o o --machine=pim | a 'machine' key",
        "reproduce tiny --set l1.size=16KB | [settings] of your own",
        "run | WORKLOAD",
        "rn bfs | did you mean 'run'",
        "replay absent.trace | absent.trace",
        "list setings | did you mean 'settings'"
      })
  void isRefusedWithItsCure(String command, String message) {
    margay(command).failedWith(2, message);
  }

  private Path saxpy(int elements, String launchKeys) throws IOException {
    Files.copy(ROOT.resolve("examples/saxpy/saxpy.ptx"), folder.resolve("saxpy.ptx"));
    return Files.writeString(
        folder.resolve("saxpy.toml"),
        """
        source = "saxpy.ptx"
        buffers.x = { type = "f32", count = %d }
        [[launch]]
        kernel = "saxpy"
        threads = 4096
        block = [1024]
        args = [4096, 2.5, "x", "x"]
        %s
        """
            .formatted(elements, launchKeys));
  }

  @Test
  void aBlockThatCannotFitAnSmIsRefused() throws IOException {
    margay("run", saxpy(4096, "registers = 60")).failedWith(2, "saxpy", "registers");
  }

  @Test
  void aKernelFaultIsTheSameFailureWithAnyJobs() throws IOException {
    Path file = saxpy(4000, "");
    Invocation alone = margay("run", file, "--jobs 1");

    alone.failedWith(1, "saxpy");
    assertThat(margay("run", file, "--jobs 4")).isEqualTo(alone);
    assertThat(margay("emulate", file, "-o", folder.resolve("t"))).isEqualTo(alone);
    assertThat(folder.toFile().list()).containsOnly("saxpy.ptx", "saxpy.toml");
  }

  @Test
  void aLaunchFileHasNoVertexValues() throws IOException {
    margay("run", saxpy(4096, ""), "--values", folder.resolve("v")).failedWith(2, "--values");
  }

  private Path record() {
    Path trace = folder.resolve("trace");
    margay("emulate bfs --graph uniform:512 -o", trace).succeeded();
    return trace;
  }

  private static Path segmentOf(Path trace) throws IOException {
    try (Stream<Path> files = Files.list(trace)) {
      return files
          .filter(file -> file.toString().endsWith(".h5"))
          .sorted()
          .findFirst()
          .orElseThrow();
    }
  }

  @Test
  void aDamagedTraceIsRefusedByTheNameOfItsFile() throws IOException {
    Path trace = record();
    Path segment = segmentOf(trace);
    String name = segment.getFileName().toString();
    byte[] bytes = Files.readAllBytes(segment);

    Files.write(segment, Arrays.copyOf(bytes, bytes.length / 2));
    margay("replay", trace).failedWith(2, name);
    bytes[bytes.length / 2] ^= 1;
    Files.write(segment, bytes);
    margay("replay", trace).failedWith(2, name);
    Files.delete(segment);
    margay("replay", trace).failedWith(2, name);
    Files.delete(trace.resolve("manifest.json"));
    margay("replay", trace).failedWith(2, "manifest.json");
  }

  @Test
  void aNewerTraceIsRefused() throws IOException {
    Path manifest = record().resolve("manifest.json");
    Files.writeString(
        manifest, Files.readString(manifest).replaceFirst("(\"version\"\\s*:\\s*)1", "$199"));

    margay("replay", manifest.getParent()).failedWith(2, "99");
  }

  @Test
  void aTraceIsNotRunOrWrittenIntoOrReplayedInNoPart() {
    Path trace = record();

    margay("run", trace).failedWith(2, "margay replay");
    margay("replay", trace, "--json", trace.resolve("manifest.json")).failedWith(2, "write over");
    margay("replay", trace, "--min-instructions 9000000").failedWith(2, "no launch matches");
  }
}
