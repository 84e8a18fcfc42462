package dev.margay.benchmarks.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** Runs {@code margay} as a process of its own, in a folder where it may leave files. */
public final class Launcher {
  @Option(
      names = "--margay",
      paramLabel = "FILE",
      description = "The launcher to time as a whole process; this checkout's by default.")
  Path file = Checkout.file("margay");

  /** Lets it build, so that no later run's time includes that. */
  public void prepare(Path folder) throws IOException, InterruptedException {
    run(folder, "--version");
  }

  public Child run(Path folder, String... arguments) throws IOException, InterruptedException {
    return Child.run(folder, Map.of(), command(arguments));
  }

  /** {@code heap} is written as for {@code MARGAY_HEAP}. */
  Child runInHeap(String heap, Path folder, String... arguments)
      throws IOException, InterruptedException {
    return Child.run(folder, Map.of("MARGAY_HEAP", heap), command(arguments));
  }

  private List<String> command(String... arguments) {
    return Stream.concat(Stream.of(file.toAbsolutePath().toString()), Stream.of(arguments))
        .toList();
  }
}
