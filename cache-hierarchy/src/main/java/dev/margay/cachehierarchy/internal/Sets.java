package dev.margay.cachehierarchy.internal;

import dev.margay.cachehierarchy.ReplacementPolicy;
import dev.margay.cachehierarchy.internal.replacement.LeastRecentlyUsed;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A set-associative array over a run of {@link Tags}' slots: which hold a line, and which is next
 * to go. A set's slots start at a multiple of a power of two, so that a slot gives its set and way.
 *
 * <p>Each way has a byte that is zero if it is empty, and else a hash of its address. A look-up
 * compares eight of them at once, and so a miss seldom reads a tag.
 */
final class Sets {
  private static final int WAYS_A_WORD = Long.BYTES;
  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7F * EACH_BYTE;

  private final Tags tags;
  private final int sets;
  private final int ways;
  private final int wayBits;
  private final int firstSlot;
  private final int wordsASet;

  /**
   * For each set, its {@link WayOrder} and then its hashes, so that the host fetches them as one.
   */
  private final long[] heads;

  /** The order of use, in sets too large for that. */
  private final @Nullable LeastRecentlyUsed recency;

  /** Null if recency decides. */
  private @Nullable ReplacementPolicy replacement;

  /** The lines that are marked for early eviction. */
  private int early;

  Sets(Tags tags, int sets, int ways) {
    this.tags = tags;
    this.sets = sets;
    this.ways = ways;
    wayBits = Bits.toCount(ways);
    firstSlot = tags.addSlots(sets << wayBits);
    wordsASet = 1 + (ways + WAYS_A_WORD - 1) / WAYS_A_WORD;
    heads = new long[sets * wordsASet];
    recency = ways > WayOrder.MOST_WAYS ? new LeastRecentlyUsed(sets, ways) : null;
    long order = WayOrder.first(ways);
    for (int set = 0; set < sets; set++) {
      heads[set * wordsASet] = order;
    }
  }

  /** Hands over to a new policy, which learns of each set's lines in their order of use. */
  void replaceBy(ReplacementPolicy policy) {
    replacement = policy.getClass() == LeastRecentlyUsed.class ? null : policy;
    for (int set = 0; replacement != null && set < sets; set++) {
      for (int way = oldestIn(set); way < ways; way = usedAfter(set, way)) {
        if (holdsLine(slotAt(set, way))) {
          policy.onInsert(set, way);
        }
      }
    }
  }

  /** Whether a slot is one of this array's. */
  boolean covers(int slot) {
    return slot >= firstSlot && setOf(slot) < sets;
  }

  boolean holdsLine(int slot) {
    int way = wayOf(slot);
    return (byte) (heads[wordOf(setOf(slot), way)] >>> (way * Byte.SIZE)) != 0;
  }

  /** The first line in {@code slot} or a later one. */
  int lineFrom(int slot) {
    for (int at = Math.max(slot, firstSlot); covers(at); at++) {
      if (wayOf(at) < ways && holdsLine(at)) {
        return at;
      }
    }
    return Tags.NONE;
  }

  int find(int set, long address) {
    long wanted = hashOf(address) * EACH_BYTE;
    int way = 0;
    do {
      long same = zeroBytes(heads[wordOf(set, way)] ^ wanted);
      for (; same != 0; same &= same - 1) {
        int line = slotAt(set, way + firstByte(same));
        if (tags.address(line) == address) {
          return line;
        }
      }
      way += WAYS_A_WORD;
    } while (way < ways);
    return Tags.NONE;
  }

  /** The slot of an empty way, else of one marked for early eviction, else the policy's choice. */
  int victim(int set) {
    int from = 0;
    do {
      int empty = from + firstByte(zeroBytes(heads[wordOf(set, from)]));
      from += WAYS_A_WORD;
      if (empty < Math.min(from, ways)) {
        return slotAt(set, empty);
      }
    } while (from < ways);
    int oldest = oldestIn(set);
    for (int way = oldest; early > 0 && way < ways; way = usedAfter(set, way)) {
      if (tags.is(slotAt(set, way), Tags.EVICT_FIRST)) {
        return slotAt(set, way);
      }
    }
    return slotAt(
        set, replacement == null ? oldest : Objects.checkIndex(replacement.victim(set), ways));
  }

  void touch(int line, boolean evictFirst) {
    if (tags.is(line, Tags.EVICT_FIRST) != evictFirst) {
      tags.set(line, Tags.EVICT_FIRST, evictFirst);
      early += evictFirst ? 1 : -1;
    }
    use(setOf(line), wayOf(line));
    if (replacement != null) {
      replacement.onHit(setOf(line), wayOf(line));
    }
  }

  /** Takes in the line whose tag has been written to an empty slot. */
  void put(int line) {
    int set = setOf(line);
    int way = wayOf(line);
    heads[wordOf(set, way)] |= hashOf(tags.address(line)) << (way * Byte.SIZE);
    early += tags.is(line, Tags.EVICT_FIRST) ? 1 : 0;
    use(set, way);
    if (replacement != null) {
      replacement.onInsert(set, way);
    }
  }

  /** Empties a slot. Its tag can still be read. */
  void remove(int line) {
    int way = wayOf(line);
    heads[wordOf(setOf(line), way)] &= ~(0xFFL << (way * Byte.SIZE));
    early -= tags.is(line, Tags.EVICT_FIRST) ? 1 : 0;
  }

  private void use(int set, int way) {
    if (recency == null) {
      heads[set * wordsASet] = WayOrder.use(heads[set * wordsASet], way);
    } else {
      recency.onHit(set, way);
    }
  }

  private int oldestIn(int set) {
    return recency == null ? WayOrder.oldest(heads[set * wordsASet], ways) : recency.victim(set);
  }

  private int usedAfter(int set, int way) {
    return recency == null
        ? WayOrder.usedAfter(heads[set * wordsASet], way, ways)
        : recency.usedAfter(set, way);
  }

  private int slotAt(int set, int way) {
    return firstSlot + (set << wayBits) + way;
  }

  private int setOf(int slot) {
    return (slot - firstSlot) >>> wayBits;
  }

  private int wayOf(int slot) {
    return (slot - firstSlot) & ((1 << wayBits) - 1);
  }

  private int wordOf(int set, int way) {
    return set * wordsASet + 1 + (way >>> 3);
  }

  /** From 1 to 255. */
  private static long hashOf(long address) {
    return 1 + ((((address * 0x9E3779B97F4A7C15L) >>> Integer.SIZE) * 0xFF) >>> Integer.SIZE);
  }

  /** The top bit of each byte that is zero. */
  private static long zeroBytes(long word) {
    return ~(((word & LOW_BITS) + LOW_BITS) | word | LOW_BITS);
  }

  private static int firstByte(long bits) {
    return Long.numberOfTrailingZeros(bits) >>> 3;
  }
}
