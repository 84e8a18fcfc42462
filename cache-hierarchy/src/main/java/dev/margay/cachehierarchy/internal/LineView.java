package dev.margay.cachehierarchy.internal;

import dev.margay.cachehierarchy.CacheLine;
import org.jspecify.annotations.Nullable;

/** The face that a cache's lines show to its policies, one line at a time. */
final class LineView implements CacheLine {
  private final Tags tags;
  private final SetIndex index;
  private int line;

  LineView(Lines lines) {
    tags = lines.tags;
    index = lines.index;
  }

  LineView of(int shown) {
    line = shown;
    return this;
  }

  @Nullable LineView ifAny(int shown) {
    return shown == Tags.NONE ? null : of(shown);
  }

  @Override
  public long address() {
    return tags.address(line);
  }

  @Override
  public int set() {
    return index.of(address());
  }

  @Override
  public int pc() {
    return tags.pc(line);
  }

  @Override
  public int core() {
    return tags.core(line);
  }

  @Override
  public int firstSectors() {
    return tags.firstSectors(line);
  }

  @Override
  public int usedSectors() {
    return tags.used(line);
  }

  @Override
  public boolean copiedBack() {
    return tags.is(line, Tags.COPIED_BACK);
  }

  @Override
  public int marks() {
    return tags.marks(line);
  }

  @Override
  public void mark(int bits) {
    tags.addMarks(line, bits);
  }
}
