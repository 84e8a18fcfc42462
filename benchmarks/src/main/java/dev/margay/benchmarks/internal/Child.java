package dev.margay.benchmarks.internal;

import dev.margay.engine.SimulationException;
import dev.margay.engine.internal.UserFiles;
import dev.margay.studies.internal.Stopwatch;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A process that has run to its end.
 *
 * @param processorSeconds user and system time, over all its threads
 * @param peakResidentBytes 0 on a system without Linux's {@code /proc}
 */
public record Child(
    String output, double seconds, double processorSeconds, long peakResidentBytes) {
  /** Java forgets a process's times when it ends, but a shell can tell its children's. */
  private static final String TIMED = "\"$@\" </dev/null >output 2>errors; s=$?; times; exit $s";

  private static final Pattern TIME = Pattern.compile("(\\d+)m([\\d.,]+)s");
  private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+) kB");
  private static final int POLL_MILLIS = 50;
  private static final int LINES_ON_FAILURE = 5;

  /** Runs {@code command} in {@code folder}, where it may leave files. */
  public static Child run(Path folder, Map<String, String> environment, List<String> command)
      throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(List.of("sh", "-c", TIMED, "sh"));
    words.addAll(command);
    ProcessBuilder builder = new ProcessBuilder(words).directory(folder.toFile());
    builder.environment().putAll(environment);
    Stopwatch watch = new Stopwatch();
    Process shell = builder.start();
    long peakBytes = awaitPeakBytes(shell);
    double seconds = watch.seconds();
    String times = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    String output = UserFiles.readText(folder.resolve("output"));
    if (shell.exitValue() != 0) {
      String errors = UserFiles.readText(folder.resolve("errors"));
      List<String> lines = (errors.isBlank() ? output : errors).lines().toList();
      List<String> last = lines.subList(Math.max(0, lines.size() - LINES_ON_FAILURE), lines.size());
      throw new SimulationException(
          "%s ended with status %s, after:\n%s"
              .formatted(command.get(0), shell.exitValue(), String.join("\n", last)));
    }
    // The first two figures are the shell's own.
    double processorSeconds =
        TIME.matcher(times).results().skip(2).mapToDouble(Child::seconds).sum();
    return new Child(output, seconds, processorSeconds, peakBytes);
  }

  /** Linux keeps the peak only while the process lives, so growth after the last look is missed. */
  private static long awaitPeakBytes(Process shell) throws InterruptedException {
    Optional<ProcessHandle> child = Optional.empty();
    long peakBytes = 0;
    while (!shell.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
      child = child.or(() -> shell.children().findAny());
      peakBytes = Math.max(peakBytes, child.map(Child::peakBytes).orElse(0L));
    }
    return peakBytes;
  }

  private static long peakBytes(ProcessHandle process) {
    try {
      Matcher peak = PEAK.matcher(Files.readString(Path.of("/proc/" + process.pid(), "status")));
      return peak.find() ? Long.parseLong(peak.group(1)) << 10 : 0;
    } catch (IOException endedOrNotLinux) {
      return 0;
    }
  }

  private static double seconds(MatchResult time) {
    return 60 * Double.parseDouble(time.group(1))
        + Double.parseDouble(time.group(2).replace(',', '.'));
  }
}
