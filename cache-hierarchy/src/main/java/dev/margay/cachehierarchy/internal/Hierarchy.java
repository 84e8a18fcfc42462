package dev.margay.cachehierarchy.internal;

import dev.margay.cachehierarchy.BypassPolicy;
import dev.margay.cachehierarchy.CachePolicy;
import dev.margay.cachehierarchy.CacheSite;
import dev.margay.cachehierarchy.GranularityPolicy;
import dev.margay.cachehierarchy.HierarchySite;
import dev.margay.cachehierarchy.InclusionPolicy;
import dev.margay.cachehierarchy.ReplacementPolicy;
import dev.margay.cachehierarchy.internal.bypass.NoBypass;
import dev.margay.cachehierarchy.internal.inclusion.NonInclusion;
import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.Names;
import dev.margay.engine.internal.settings.Schema;
import dev.margay.engine.internal.settings.Settings;
import dev.margay.engine.internal.stats.Statistics;
import java.util.List;
import java.util.function.LongToIntFunction;

/**
 * Builds the policies of a private and a shared level, refuses combinations that mean nothing, and
 * reports what the policies would cost in storage.
 */
public final class Hierarchy implements HierarchySite {
  /** A level: the prefix of its settings, the shape of each of its caches, and their number. */
  public record Level(String name, Geometry geometry, int caches) {}

  private final Settings settings;
  private final Statistics statistics;
  private final Level own;
  private final Level shared;
  private final PolicySettings ownNames;
  private final PolicySettings sharedNames;
  private final LongToIntFunction regions;
  private final InclusionPolicy inclusion;

  /** Whether the shared level's bypass policy is at work as the inclusion policy. */
  private final boolean bypassIncludes;

  public static void declare(Schema schema, String level, boolean isShared) {
    schema.declare(level, Behaviour.class);
    if (isShared) {
      schema.declare(level, PolicySettings.Shared.class);
    }
    schema.declare(level, PolicySettings.class);
  }

  public Hierarchy(
      Settings settings,
      Statistics statistics,
      Level own,
      Level shared,
      LongToIntFunction regions) {
    this.settings = settings;
    this.statistics = statistics;
    this.own = own;
    this.shared = shared;
    this.regions = regions;
    ownNames = settings.get(own.name(), PolicySettings.class);
    sharedNames = settings.get(shared.name(), PolicySettings.class);
    String name = settings.get(shared.name(), PolicySettings.Shared.class).inclusion();
    InclusionPolicy named = settings.create(InclusionPolicy.class, name, this, statistics);
    BypassPolicy bypass = create(BypassPolicy.class, sharedNames.bypass(), new Site(shared, 0));
    if (!(named instanceof NonInclusion) && !(bypass instanceof NoBypass)) {
      throw new BadInputException(
          "%1$s.inclusion = %2$s and %1$s.bypass = %3$s both decide what %1$s keeps; choose one"
              .formatted(shared.name(), name, sharedNames.bypass()));
    }
    bypassIncludes = bypass instanceof InclusionPolicy;
    inclusion = bypass instanceof InclusionPolicy both ? both : named;
    String key = shared.name() + (bypassIncludes ? ".bypass" : ".inclusion");
    for (Level level : List.of(own, shared)) {
      requireOn(level, key, !(inclusion instanceof NonInclusion));
    }
    reportStorage(shared.name() + ".inclusion", named, 1);
  }

  /** The policies of one core's cache. */
  public CachePolicies ofCore(int core) {
    return policies(new Site(own, core), ownNames);
  }

  /** The policies of one tile. */
  public CachePolicies ofTile(int tile) {
    return policies(new Site(shared, tile), sharedNames);
  }

  private CachePolicies policies(Site site, PolicySettings names) {
    boolean delegated = site.shared() && bypassIncludes;
    CachePolicies policies =
        new CachePolicies(
            create(ReplacementPolicy.class, names.replacement(), site),
            delegated ? new NoBypass() : create(BypassPolicy.class, names.bypass(), site),
            create(GranularityPolicy.class, names.granularity(), site),
            inclusion,
            site.shared() ? site.index() * site.sets() : 0);
    if (site.index() == 0) {
      Level level = site.level;
      requireOn(level, level.name() + ".bypass", !(policies.bypass() instanceof NoBypass));
      reportStorage(level.name() + ".replacement", policies.replacement(), level.caches());
      reportStorage(
          level.name() + ".bypass",
          delegated ? inclusion : policies.bypass(),
          delegated ? 1 : level.caches());
      reportStorage(level.name() + ".granularity", policies.granularity(), level.caches());
    }
    return policies;
  }

  private <T> T create(Class<T> role, String name, Site site) {
    return settings.create(role, name, site, statistics);
  }

  private void requireOn(Level level, String key, boolean inUse) {
    Behaviour.Mode mode =
        inUse ? settings.get(level.name(), Behaviour.class).mode() : Behaviour.Mode.ON;
    if (mode != Behaviour.Mode.ON) {
      throw new BadInputException(
          "%s = %s needs a real cache, but %s.mode is %s; change one of them"
              .formatted(key, settings.display(key), level.name(), Names.of(mode)));
    }
  }

  private void reportStorage(String key, CachePolicy policy, int copies) {
    double bytes = Math.ceil((double) (policy.storageBits() * copies) / Byte.SIZE);
    statistics.derive(
        key + "_storage_bytes",
        "tables and tag bits of " + key + ", whole machine",
        counts -> bytes);
  }

  @Override
  public int cores() {
    return own.caches();
  }

  @Override
  public int privateLines() {
    return own.geometry().sets() * own.geometry().ways();
  }

  @Override
  public int sharedSets() {
    return shared.caches() * shared.geometry().sets();
  }

  @Override
  public int sharedWays() {
    return shared.geometry().ways();
  }

  @Override
  public int regionOf(long address) {
    return regions.applyAsInt(address);
  }

  private final class Site implements CacheSite {
    private final Level level;
    private final int index;

    Site(Level level, int index) {
      this.level = level;
      this.index = index;
    }

    @Override
    public boolean shared() {
      return level.name().equals(shared.name());
    }

    @Override
    public int index() {
      return index;
    }

    @Override
    public int sets() {
      return level.geometry().sets();
    }

    @Override
    public int ways() {
      return level.geometry().ways();
    }

    @Override
    public int lineBytes() {
      return level.geometry().lineBytes();
    }

    @Override
    public HierarchySite hierarchy() {
      return Hierarchy.this;
    }
  }
}
