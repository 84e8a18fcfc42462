package dev.margay.cachehierarchy.internal;

/** A small set's order of use as one word, with a digit for each way and the newest lowest. */
final class WayOrder {
  private static final int DIGIT_BITS = 4;
  private static final long DIGIT = 0xF;
  private static final long EACH_DIGIT = 0x1111111111111111L;

  static final int MOST_WAYS = Long.SIZE / DIGIT_BITS;

  private WayOrder() {}

  /** Lower ways count as older. */
  static long first(int ways) {
    long order = 0;
    for (int way = 0; way < ways; way++) {
      order = order << DIGIT_BITS | way;
    }
    return order;
  }

  /** The order once {@code way} has been used. */
  static long use(long order, int way) {
    long moved = (DIGIT << placeOf(order, way)) | ((1L << placeOf(order, way)) - 1);
    return (order & ~moved) | ((order << DIGIT_BITS) & moved) | way;
  }

  static int oldest(long order, int ways) {
    return (int) (order >>> ((ways - 1) * DIGIT_BITS) & DIGIT);
  }

  /** The way that was used next after {@code way}, or the number of ways if none was. */
  static int usedAfter(long order, int way, int ways) {
    int place = placeOf(order, way);
    return place == 0 ? ways : (int) (order >>> (place - DIGIT_BITS) & DIGIT);
  }

  /** The lowest bit of a way's digit. */
  private static int placeOf(long order, int way) {
    long zeroThere = order ^ (way * EACH_DIGIT);
    return Long.numberOfTrailingZeros(
        ((zeroThere - EACH_DIGIT) & ~zeroThere) >>> (DIGIT_BITS - 1) & EACH_DIGIT);
  }
}
