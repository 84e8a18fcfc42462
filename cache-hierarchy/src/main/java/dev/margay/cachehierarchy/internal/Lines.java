package dev.margay.cachehierarchy.internal;

import dev.margay.engine.internal.memory.Interleave;

/** The lines of a cache, or of one of its tiles. They may outlive the cache that they are in. */
public final class Lines {
  final Geometry geometry;
  final SetIndex index;
  final Tags tags = new Tags();

  /** A slot outside the sets, for data that pass through the cache without being kept. */
  final int passing = tags.addSlots(1);

  final Sets sets;

  /** Empty lines for one of {@code tiles}. */
  public Lines(Geometry geometry, Interleave tiles, SetIndex.Function function) {
    this.geometry = geometry;
    index = new SetIndex(geometry, tiles, function);
    sets = new Sets(tags, geometry.sets(), geometry.ways());
  }

  public int dirtyLines() {
    int count = 0;
    for (int line = sets.lineFrom(0); line != Tags.NONE; line = sets.lineFrom(line + 1)) {
      count += tags.dirty(line) != 0 ? 1 : 0;
    }
    return count;
  }
}
