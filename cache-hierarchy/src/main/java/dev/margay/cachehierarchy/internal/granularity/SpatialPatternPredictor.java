package dev.margay.cachehierarchy.internal.granularity;

import dev.margay.cachehierarchy.Access;
import dev.margay.cachehierarchy.CacheLine;
import dev.margay.cachehierarchy.CacheSite;
import dev.margay.cachehierarchy.GranularityPolicy;
import dev.margay.cachehierarchy.internal.Bits;
import dev.margay.cachehierarchy.internal.replacement.LeastRecentlyUsed;
import dev.margay.engine.BadInputException;
import dev.margay.engine.Plugin;
import dev.margay.engine.PluginContext;
import dev.margay.engine.Setting;
import java.util.Arrays;

/**
 * The spatial pattern predictor (Chen et al.): fetches the sectors that were used of the last line
 * that the same PC entered at the same sector. Without such a line it fetches them all.
 */
final class SpatialPatternPredictor implements GranularityPolicy {
  record Settings(
      @Setting(value = "256", min = 1, max = 65536, doc = "patterns remembered") int phtEntries,
      @Setting(
              value = "8",
              min = 1,
              max = LeastRecentlyUsed.MOST_WAYS,
              doc = "associativity of the pattern table")
          int phtWays) {
    Settings {
      if (phtEntries % phtWays != 0) {
        throw new BadInputException("spp.pht_entries must be a multiple of spp.pht_ways");
      }
    }
  }

  public static final class Entry extends Plugin<GranularityPolicy> {
    public Entry() {
      super(
          GranularityPolicy.class,
          "spp",
          "fetches the pattern last seen for the PC and first sector",
          Settings.class,
          SpatialPatternPredictor::new);
    }
  }

  private final CacheSite site;
  private final int ways;
  private final int sets;
  private final int[] keys;
  private final int[] patterns;
  private final LeastRecentlyUsed order;

  private SpatialPatternPredictor(PluginContext context) {
    Settings settings = context.settings(Settings.class);
    site = context.site(CacheSite.class);
    ways = settings.phtWays();
    sets = settings.phtEntries() / ways;
    keys = new int[settings.phtEntries()];
    patterns = new int[keys.length];
    order = new LeastRecentlyUsed(sets, ways);
    Arrays.fill(keys, -1);
  }

  @Override
  public int sectorsToFetch(Access miss) {
    int key = keyOf(miss.pc(), miss.sectors());
    int set = key % sets;
    int entry = find(key);
    if (entry < 0) {
      entry = set * ways + order.victim(set);
      keys[entry] = key;
      patterns[entry] = WHOLE_LINE;
    }
    order.onHit(set, entry - set * ways);
    return patterns[entry];
  }

  @Override
  public void onEviction(CacheLine line) {
    int entry = find(keyOf(line.pc(), line.firstSectors()));
    if (entry >= 0) {
      patterns[entry] = line.usedSectors();
    }
  }

  private int keyOf(int pc, int sectors) {
    return pc * site.sectorsPerLine() + Integer.numberOfTrailingZeros(sectors);
  }

  private int find(int key) {
    for (int entry = key % sets * ways, end = entry + ways; entry < end; entry++) {
      if (keys[entry] == key) {
        return entry;
      }
    }
    return -1;
  }

  /** The table; and in each line its valid and used sectors and a pointer into the table. */
  @Override
  public long storageBits() {
    long table = (long) keys.length * (1 + Bits.PC + site.sectorsPerLine()) + order.storageBits();
    long pointers = (long) site.sets() * site.ways() * Bits.toCount(keys.length);
    return table + pointers + 2 * NeededSectors.sectorBits(site);
  }
}
