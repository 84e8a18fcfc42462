package dev.margay.cachehierarchy.internal;

import dev.margay.cachehierarchy.internal.replacement.LeastRecentlyUsed;
import dev.margay.engine.Setting;
import dev.margay.engine.Setting.Unit;
import java.util.OptionalInt;

/** The settings that every cache has, under its own name. */
public record CacheSettings(
    @Setting(doc = "capacity", unit = Unit.BYTES, min = 32, max = 1 << 30) int size,
    @Setting(
            doc = "lines in a set; auto is 6 if that divides the lines, else 4",
            min = 1,
            max = LeastRecentlyUsed.MOST_WAYS)
        OptionalInt ways,
    @Setting(doc = "cycles from a load's issue to its use, on an unloaded hit", min = 1, max = 1e5)
        int latency,
    @Setting(doc = "misses in flight at once", min = 1, max = 65536) int mshrs,
    @Setting(doc = "requests that may wait for one miss", min = 1) int mshrRequests) {

  /** For a cache whose senders can wait. */
  public record Input(
      @Setting(doc = "requests that may wait for a look-up", min = 1, max = 65536) int queue) {}
}
