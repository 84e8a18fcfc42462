package dev.margay.systems.internal.worklist;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Those who search a worklist. One that has found nothing would poll lines in its own cache, at no
 * cost to others, until one is written. So it sleeps until there is work that it could take.
 */
public final class Lookouts {
  /** The limit of a search that takes a task of any bucket. */
  public static final long ANY = Long.MAX_VALUE;

  private static final int FIRST_BACKOFF_CYCLES = 32;

  private final int mostBackoffCycles;
  private final List<Lookout> all = new ArrayList<>();

  /** A bit for each that has seen no work since its last search began. */
  private long watching;

  public Lookouts(int mostBackoffCycles) {
    this.mostBackoffCycles = mostBackoffCycles;
  }

  /** One of at most 64. {@code wake} may come at any time. */
  public Lookout add(Runnable wake) {
    all.add(new Lookout(all.size(), wake));
    return all.get(all.size() - 1);
  }

  /** Work has appeared where all can see it. */
  public void announce(long bucket) {
    for (long rest = watching; rest != 0; rest &= rest - 1) {
      all.get(Long.numberOfTrailingZeros(rest)).notice(bucket);
    }
  }

  /** One thread, or one engine. */
  public final class Lookout {
    private final long bit;
    private final Runnable wake;
    private final SplittableRandom random;
    private long lastLimit;

    /** It doubles with each search, until one finds a task or its owner pushes one. */
    private int backoffWindow;

    private Lookout(int id, Runnable wake) {
      this.wake = wake;
      bit = 1L << id;
      random = new SplittableRandom(id);
    }

    /** A search begins, for a task in a bucket no higher than {@code limit}. */
    public void onSearch(long limit) {
      watching |= bit;
      lastLimit = limit;
      backoffWindow = Math.min(mostBackoffCycles, 2 * backoffWindow + FIRST_BACKOFF_CYCLES);
    }

    public void onFound() {
      watching &= ~bit;
      backoffWindow = 0;
    }

    public void onPush() {
      backoffWindow = 0;
    }

    /** The search has been held to a lower limit than it began with. */
    public void narrow(long limit) {
      lastLimit = Math.min(lastLimit, limit);
    }

    /**
     * There is work that no announcement will bring: its owner's own, or some that it passed by.
     */
    void remember() {
      watching &= ~bit;
    }

    /** False if the last search failed, and one with this limit would see nothing new. */
    public boolean mayFind(long limit) {
      return (watching & bit) == 0 || limit > lastLimit;
    }

    /** Whether a search with this limit would repeat one that has failed. */
    public boolean backsOff(long limit) {
      return backoffWindow > 0 && limit <= lastLimit;
    }

    /** One that polls with pauses sees new work at a random point of its pause. */
    public int backoffCycles() {
      return 1 + random.nextInt(backoffWindow);
    }

    /** Work in this bucket has come within its sight. */
    void notice(long bucket) {
      if ((watching & bit) != 0 && bucket <= lastLimit) {
        watching &= ~bit;
        wake.run();
      }
    }
  }
}
