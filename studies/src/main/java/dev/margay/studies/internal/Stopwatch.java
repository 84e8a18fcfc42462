package dev.margay.studies.internal;

/** Measures the host's time from its own making. */
public final class Stopwatch {
  private final long startNanos = System.nanoTime();

  public double seconds() {
    return (double) (System.nanoTime() - startNanos) / 1e9;
  }
}
