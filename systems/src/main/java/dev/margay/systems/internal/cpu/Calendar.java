package dev.margay.systems.internal.cpu;

/** A unit that can start a few things in each cycle, booked in advance. */
final class Calendar {
  private static final int COUNT_BITS = 8;

  private final int width;

  /** A cycle above its bookings, at the cycle's place in a ring. Past ones are overwritten. */
  private long[] days = new long[32];

  Calendar(int width) {
    this.width = width;
  }

  /** Books the first cycle from {@code from} on that has room. Neither is before {@code now}. */
  long book(long from, long now) {
    long cycle = from;
    while (true) {
      int index = (int) cycle & (days.length - 1);
      long day = days[index];
      long itsCycle = day >>> COUNT_BITS;
      if (itsCycle < now || day == 0) {
        day = cycle << COUNT_BITS;
      } else if (itsCycle != cycle) {
        widen();
        continue;
      }
      if ((day & ((1 << COUNT_BITS) - 1)) < width) {
        days[index] = day + 1;
        return cycle;
      }
      cycle++;
    }
  }

  private void widen() {
    long[] wider = new long[2 * days.length];
    for (long day : days) {
      wider[(int) (day >>> COUNT_BITS) & (wider.length - 1)] |= day;
    }
    days = wider;
  }
}
