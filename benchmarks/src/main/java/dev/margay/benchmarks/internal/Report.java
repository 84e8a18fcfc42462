package dev.margay.benchmarks.internal;

import dev.margay.studies.internal.Stopwatch;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleSupplier;

/** Prints figures, one a line, and repeats what is timed. */
public final class Report {
  private static final int WARM_UP_RUNS = 3;
  private static final int TIMED_RUNS = 7;

  void figure(String what, double value, String unit) {
    System.out.printf(Locale.ROOT, "%-44s %10.2f %s%n", what, value, unit);
  }

  /** Prints the median and range of {@code work} in millions a second, once the JIT has settled. */
  void rate(String what, double work, String unit, DoubleSupplier seconds) {
    double[] rates = new double[WARM_UP_RUNS + TIMED_RUNS];
    Arrays.setAll(rates, run -> work / seconds.getAsDouble() / 1e6);
    Arrays.sort(rates, WARM_UP_RUNS, rates.length);
    String range =
        String.format(Locale.ROOT, "(%.2f to %.2f)", rates[WARM_UP_RUNS], rates[rates.length - 1]);
    figure(what, rates[WARM_UP_RUNS + TIMED_RUNS / 2], "M " + unit + "/s " + range);
  }

  static void warn(String text) {
    System.err.println(text);
  }

  /** The processor time of this thread alone. */
  public static double threadSecondsOf(Runnable work) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long start = threads.getCurrentThreadCpuTime();
    work.run();
    return (double) (threads.getCurrentThreadCpuTime() - start) / 1e9;
  }

  static double secondsOf(Runnable work) {
    Stopwatch watch = new Stopwatch();
    work.run();
    return watch.seconds();
  }
}
