package dev.margay.systems.internal.cpu;

import dev.margay.engine.internal.time.Times;
import java.util.Arrays;

/** A unit that can start a few things in each cycle, booked in advance. */
final class Calendar {
  private final int width;

  /** The bookings of each cycle from {@link #origin} on. */
  private byte[] counts = new byte[128];

  private long origin;
  private long latest;

  Calendar(int width) {
    this.width = width;
  }

  /** Books the first cycle from {@code from} on that has room. Neither is before {@code now}. */
  long book(long from, long now) {
    for (long cycle = from; ; cycle++) {
      if (cycle - origin >= counts.length) {
        moveOn(now, cycle);
      }
      int index = (int) (cycle - origin);
      if (counts[index] < width) {
        counts[index]++;
        latest = Times.later(latest, cycle);
        return cycle;
      }
    }
  }

  /** The bookings after {@code cycle}, which is not past. */
  int countAfter(long cycle) {
    int count = 0;
    for (long index = cycle + 1 - origin; index <= latest - origin; index++) {
      count += counts[(int) index];
    }
    return count;
  }

  /** The cycle of the first of them. */
  long firstAfter(long cycle) {
    for (long next = cycle + 1; next <= latest; next++) {
      if (counts[(int) (next - origin)] != 0) {
        return next;
      }
    }
    return Window.UNKNOWN;
  }

  /** Drops the past, and leaves room beyond {@code cycle}. */
  private void moveOn(long now, long cycle) {
    int past = (int) Math.min(now - origin, counts.length);
    System.arraycopy(counts, past, counts, 0, counts.length - past);
    Arrays.fill(counts, counts.length - past, counts.length, (byte) 0);
    origin = now;
    if (cycle - now >= counts.length) {
      counts = Arrays.copyOf(counts, Math.toIntExact(2 * (cycle - now)));
    }
  }
}
