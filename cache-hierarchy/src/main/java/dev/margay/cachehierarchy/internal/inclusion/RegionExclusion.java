package dev.margay.cachehierarchy.internal.inclusion;

import dev.margay.cachehierarchy.Access;
import dev.margay.cachehierarchy.CacheLine;
import dev.margay.cachehierarchy.HierarchySite;
import dev.margay.cachehierarchy.InclusionPolicy;
import dev.margay.cachehierarchy.internal.Bits;
import dev.margay.engine.Plugin;
import dev.margay.engine.PluginContext;
import dev.margay.engine.Setting;
import java.util.Arrays;

/**
 * R-Exclusion (section 4.4.3). L2 marks lines that their own core or another reads again, each core
 * sums those marks by allocation, and an allocation with private reuse alone is cached exclusively.
 */
public class RegionExclusion implements InclusionPolicy {
  record Settings(
      @Setting(value = "32", min = 1, max = 4096, doc = "regions that a core tracks")
          int rttEntries,
      @Setting(value = "2048", min = 1, max = 1 << 24, doc = "fills between a table's updates")
          int period,
      @Setting(value = "64", min = 1, doc = "reuse is more than one mark in this many fills")
          int reuseOneIn) {}

  public static final class Entry extends Plugin<InclusionPolicy> {
    public Entry() {
      super(
          InclusionPolicy.class,
          "r-exclusion",
          "exclusive for allocations that only one core reuses",
          Settings.class,
          Entry::build);
    }

    private static InclusionPolicy build(PluginContext context) {
      Settings settings = context.settings(Settings.class);
      return new RegionExclusion(
          context.site(HierarchySite.class),
          settings.rttEntries(),
          settings.period(),
          settings.reuseOneIn(),
          Placement.BOTH);
    }
  }

  private static final int SHARED_REUSE = 1;
  private static final int PRIVATE_REUSE = 2;

  private final HierarchySite site;
  private final ReuseTable[] regions;
  private final Placement withoutReuse;

  protected RegionExclusion(
      HierarchySite site, int entries, int period, int reuseOneIn, Placement withoutReuse) {
    // A trace that does not know its allocations is refused now, and not at the first miss.
    site.regionOf(0);
    this.site = site;
    this.withoutReuse = withoutReuse;
    regions = new ReuseTable[site.cores()];
    Arrays.setAll(regions, core -> new ReuseTable(entries, 1, 2, period, reuseOneIn));
  }

  @Override
  public Placement ask(Access miss) {
    int region = site.regionOf(miss.line());
    int reuse = region < 0 ? ReuseTable.UNKNOWN : regions[miss.core()].reuseOf(region);
    if (reuse == PRIVATE_REUSE) {
      return Placement.EXCLUSIVE;
    }
    return reuse == 0 ? withoutReuse : Placement.BOTH;
  }

  @Override
  public boolean releases(Access hit, CacheLine line) {
    boolean own = hit.core() == line.core();
    line.mark(own ? PRIVATE_REUSE : SHARED_REUSE);
    return own && line.copiedBack();
  }

  @Override
  public void onAnswer(Access miss, int marks) {
    int region = site.regionOf(miss.line());
    if (region >= 0) {
      regions[miss.core()].credit(region, marks);
      regions[miss.core()].access(region);
    }
  }

  /** A core id and three bits in each L2 line; in each core, its tables and a bit in each line. */
  @Override
  public long storageBits() {
    long tags = (long) site.sharedSets() * site.sharedWays() * (Bits.toCount(site.cores()) + 3);
    int bounds = 2 * Bits.ADDRESS;
    return tags + site.cores() * (regions[0].storageBits(bounds) + site.privateLines());
  }
}
