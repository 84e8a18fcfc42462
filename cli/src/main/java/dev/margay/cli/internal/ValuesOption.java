package dev.margay.cli.internal;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of the commands that give one answer. */
final class ValuesOption {
  @Option(
      names = "--values",
      paramLabel = "FILE",
      description = "Write each vertex's value, as vertex<TAB>value.")
  @Nullable Path file;
}
