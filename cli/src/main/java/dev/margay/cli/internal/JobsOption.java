package dev.margay.cli.internal;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The host threads of a command that runs on this computer. */
final class JobsOption {
  @Option(
      names = {"-j", "--jobs"},
      paramLabel = "N",
      converter = Positive.class,
      description = "Threads that work at once; never changes a result. Default: the cores.")
  @Nullable Long jobs;

  int threads() {
    return threads(jobs);
  }

  static int threads(@Nullable Long given) {
    return given == null
        ? Runtime.getRuntime().availableProcessors()
        : (int) Math.min(given, Short.MAX_VALUE);
  }
}
