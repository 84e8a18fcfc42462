package dev.margay.traces.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.margay.traces.internal.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OtherReadersTest {
  private static final Path ROOT = Path.of(System.getProperty("margay.root"));

  @TempDir Path folder;

  @Test
  void h5dumpOpensASegment() {
    assumeTrue(run("h5dump", "--version").isPresent(), "h5dump is not installed");
    Traces.record(folder, "bfs");

    List<String> dump = run("h5dump", folder.resolve("segment-000000.h5").toString()).orElseThrow();

    assertThat(String.join("\n", dump))
        .contains("DATASET \"data\"", "H5T_STD_U8LE", "DATASET \"pages\"", "H5T_STD_U32LE");
  }

  @Test
  void thePythonReaderDecodesWhatWasRecorded() {
    Optional<String> python =
        Stream.of("python3", "/usr/bin/python3")
            .filter(name -> run(name, "-c", "import h5py").isPresent())
            .findFirst();
    assumeTrue(python.isPresent(), "there is no Python with h5py");
    List<String> lines;
    try (TraceWriter writer = new TraceWriter(folder, 40_000, 500)) {
      Traces.fill(writer);
      lines = Samples.emit(Samples.launch(1, Samples.KERNEL, 2, 64), 1800, new Random(9), writer);
      writer.commit(Traces.named("größe 2"));
    }
    String script = ROOT.resolve("examples/python/read_trace.py").toString();

    assertThat(run(python.get(), script, folder.toString(), "1", "1", "1").orElseThrow())
        .isEqualTo(lines.subList(lines.indexOf("block 1 warp 1") + 1, lines.size()));
    assertThat(run(python.get(), script, folder.toString()).orElseThrow())
        .anyMatch(line -> line.matches(" *1 +expand +2x1x1 +64x1x1 .*"));
  }

  @Test
  void theDocumentHasEveryStoredName() throws IOException {
    Traces.record(folder, "bfs");
    String document = Files.readString(ROOT.resolve("docs/traces.md"));
    Stream<String> keys =
        Pattern.compile("\"(\\w+)\":")
            .matcher(Files.readString(folder.resolve("manifest.json")))
            .results()
            .map(key -> key.group(1));
    Stream<String> constants =
        Stream.of(
                StoredNames.CLASSES,
                StoredNames.SPACES,
                StoredNames.OPERATORS,
                StoredNames.ASYNC_KINDS)
            .flatMap(names -> names.keySet().stream());

    assertThat(Stream.concat(keys, constants))
        .allMatch(name -> document.contains("`" + name + "`"));
  }

  /** The lines of output, if the command exists and succeeds. */
  private static Optional<List<String>> run(String... command) {
    try {
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
      List<String> lines = process.inputReader().lines().toList();
      return process.onExit().join().exitValue() == 0 ? Optional.of(lines) : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
