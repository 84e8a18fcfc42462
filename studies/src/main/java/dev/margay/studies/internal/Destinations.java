package dev.margay.studies.internal;

import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.UserFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The files that a command's options name for its output. */
public final class Destinations {
  private Destinations() {}

  /** Whether the user means standard output. */
  public static boolean isPrinted(@Nullable Path file) {
    return file != null && List.of("-", "/dev/stdout").contains(file.toString());
  }

  /** Writes to the file, or to {@code out} if it {@link #isPrinted}. Without a file, to nowhere. */
  public static void write(@Nullable Path file, UserFiles.Text text, PrintWriter out) {
    if (isPrinted(file)) {
      try {
        text.writeTo(out);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    } else if (file != null) {
      UserFiles.writeText(file, text);
    }
  }

  /**
   * Refuses now a file that could not be written later, or would overwrite one of {@code inUse}.
   */
  public static void check(String option, Path file, List<String> inUse) {
    checkApart(option, file, inUse);
    UserFiles.checkWritable(file);
  }

  static boolean areSame(Path one, Path other) {
    return resolved(one).equals(resolved(other));
  }

  static void checkApart(String option, Path file, List<String> inUse) {
    for (String name : inUse) {
      Path other = Workloads.path(Path.of(""), name, option);
      if (!name.isEmpty()
          && (resolved(file).startsWith(resolved(other)) || isPartOf(file, other))) {
        throw new BadInputException(
            "%s %s would write over or into %s, which this command uses; choose another name"
                .formatted(option, file, name));
      }
    }
  }

  /** A list of kernels uses files that lie beside it. */
  private static boolean isPartOf(Path file, Path input) {
    return Files.isRegularFile(file)
        && Files.isRegularFile(input)
        && Traces.looksLikeTrace(input)
        && Traces.open(input).identifyingFiles().stream().anyMatch(part -> areSame(part, file));
  }

  private static Path resolved(Path file) {
    Path absolute = file.toAbsolutePath();
    Path folder = absolute.getParent();
    try {
      return folder == null || Files.exists(absolute)
          ? absolute.toRealPath()
          : resolved(folder).resolve(absolute.getFileName());
    } catch (IOException e) {
      return absolute.normalize();
    }
  }
}
