package dev.margay.engine.internal.time;

/**
 * Comparisons of cycles or clocks, which are never negative. They are arithmetic, since the host
 * could not predict the branch that {@link Math#max(long, long)} may become.
 */
public final class Times {
  private Times() {}

  public static long earlier(long a, long b) {
    return b + ((a - b) & ifBefore(a, b));
  }

  public static long later(long a, long b) {
    return a - ((a - b) & ifBefore(a, b));
  }

  /** All ones if {@code a} is before {@code b}, else zero. */
  public static long ifBefore(long a, long b) {
    return (a - b) >> (Long.SIZE - 1);
  }
}
