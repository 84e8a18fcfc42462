package dev.margay.benchmarks.internal;

import java.nio.file.Path;
import java.util.SplittableRandom;

/**
 * The time of a dependent load on this host. A simulation's state takes a few megabytes, so its
 * speed follows how much of the last-level cache the host's other users leave it.
 */
final class HostLatency implements Benchmark {
  private static final int INTS_A_LINE = 16;
  private static final int LOADS = 2_000_000;

  /** Keeps the compiler from dropping the loads. */
  private int reached;

  @Override
  public void run(Report report, Path scratch) {
    for (int kilobytes : new int[] {256, 4096, 65536}) {
      int[] next = cycle(kilobytes * 1024 / Integer.BYTES / INTS_A_LINE);
      reached = 0;
      chase(next);
      double seconds = Report.secondsOf(() -> chase(next));
      report.figure("host: a load within " + kilobytes + " KB", seconds / LOADS * 1e9, "ns");
    }
  }

  /** Sattolo's shuffle, which leads through every line. */
  private static int[] cycle(int lines) {
    int[] next = new int[lines * INTS_A_LINE];
    SplittableRandom random = new SplittableRandom(1);
    for (int line = 1; line < lines; line++) {
      int earlier = random.nextInt(line) * INTS_A_LINE;
      next[line * INTS_A_LINE] = next[earlier];
      next[earlier] = line * INTS_A_LINE;
    }
    return next;
  }

  private void chase(int[] next) {
    int at = reached;
    for (int load = 0; load < LOADS; load++) {
      at = next[at];
    }
    reached = at;
  }
}
