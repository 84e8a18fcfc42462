package dev.margay.traces.internal;

/** The extent of a grid or a thread block. */
public record Dim3(int x, int y, int z) {
  public static Dim3 of(int x) {
    return new Dim3(x, 1, 1);
  }

  public long count() {
    return (long) x * y * z;
  }

  /** Whether every side is at least 1, and none is longer than that of {@code most}. */
  public boolean within(Dim3 most) {
    return Math.min(x, Math.min(y, z)) >= 1 && x <= most.x && y <= most.y && z <= most.z;
  }

  /** The place of the element with this number, as in {@code 3,1,0}. They count with x fastest. */
  public String coordinates(long number) {
    return number % x + "," + number / x % y + "," + number / x / y;
  }

  /** As in {@code 16 x 16 x 1}. */
  public String text() {
    return x + " x " + y + " x " + z;
  }
}
