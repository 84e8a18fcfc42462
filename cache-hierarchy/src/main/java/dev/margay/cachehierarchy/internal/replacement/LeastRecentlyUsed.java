package dev.margay.cachehierarchy.internal.replacement;

import dev.margay.cachehierarchy.CacheSite;
import dev.margay.cachehierarchy.ReplacementPolicy;
import dev.margay.cachehierarchy.internal.Bits;
import dev.margay.engine.Plugin;
import dev.margay.engine.PluginContext;

/** Evicts the line that has gone unused longest. */
public sealed class LeastRecentlyUsed implements ReplacementPolicy permits FirstInFirstOut {
  public static final class Entry extends Plugin<ReplacementPolicy> {
    public Entry() {
      super(ReplacementPolicy.class, "lru", "the line unused longest", LeastRecentlyUsed::new);
    }
  }

  /** Ways are numbered in a {@code char}. */
  public static final int MOST_WAYS = Character.MAX_VALUE;

  private static final int OLDER = 0;
  private static final int NEWER = 1;

  private final int sets;
  private final int ways;

  /**
   * Each set is a ring of its ways in order of use, which starts and ends at number {@code ways}.
   */
  private final char[] links;

  /** At first, lower ways count as older. */
  public LeastRecentlyUsed(int sets, int ways) {
    this.sets = sets;
    this.ways = ways;
    links = new char[at(sets, 0)];
    for (int way = 0; way <= ways; way++) {
      link(0, way, way == ways ? 0 : way + 1);
    }
    for (int done = at(1, 0); done < links.length; done *= 2) {
      System.arraycopy(links, 0, links, done, Math.min(done, links.length - done));
    }
  }

  LeastRecentlyUsed(PluginContext context) {
    this(context.site(CacheSite.class).sets(), context.site(CacheSite.class).ways());
  }

  @Override
  public void onInsert(int set, int way) {
    link(set, links[at(set, way) + OLDER], links[at(set, way) + NEWER]);
    link(set, links[at(set, ways) + OLDER], way);
    link(set, way, ways);
  }

  @Override
  public void onHit(int set, int way) {
    onInsert(set, way);
  }

  @Override
  public int victim(int set) {
    return usedAfter(set, ways);
  }

  /** The way that was used next after {@code way}, or the number of ways if none was. */
  public int usedAfter(int set, int way) {
    return links[at(set, way) + NEWER];
  }

  @Override
  public long storageBits() {
    return (long) sets * ways * Bits.toCount(ways);
  }

  private void link(int set, int older, int newer) {
    links[at(set, older) + NEWER] = (char) newer;
    links[at(set, newer) + OLDER] = (char) older;
  }

  private int at(int set, int way) {
    return 2 * (set * (ways + 1) + way);
  }
}
