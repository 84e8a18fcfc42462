package dev.margay.systems.internal.cpu;

/** A stage of the pipeline that takes instructions in order, a few in each cycle. */
final class Stage {
  private final int width;

  /** The first cycle with a free place, and its places that are taken. */
  private long cycle;

  private int taken;

  Stage(int width) {
    this.width = width;
  }

  /** The first cycle from {@code earliest} on that has a free place. */
  long firstFrom(long earliest) {
    return Math.max(cycle, earliest);
  }

  /** Takes that place, and gives its cycle. */
  long take(long earliest) {
    // Arithmetic in place of branches that the host cannot predict.
    long wait = cycle - earliest;
    long later = wait >> (Long.SIZE - 1);
    long at = cycle - (wait & later);
    int places = (taken & ~(int) later) + 1;
    int full = (width - 1 - places) >> (Integer.SIZE - 1);
    cycle = at - full;
    taken = places & ~full;
    return at;
  }

  /** Lets no instruction through before {@code until}. */
  void skipTo(long until) {
    if (until > cycle) {
      cycle = until;
      taken = 0;
    }
  }
}
