package dev.margay.cachehierarchy.internal;

import dev.margay.engine.internal.memory.Request;
import java.util.Arrays;

/**
 * The state of a cache's lines. A line is known by the number of its slot, and its masks have a bit
 * for each sector.
 *
 * <p>A line is seldom still in the host's cache when it is next needed, so it takes only two words:
 * its address and its state. What only some machines use lies in other arrays.
 */
final class Tags {
  /** No line. */
  static final int NONE = -1;

  static final int THREAD_LOCAL = 1;
  static final int EVICT_FIRST = 2;

  /** In a coherent cache: no other core holds it. */
  static final int WRITABLE = 4;

  /** In a private cache: it goes down when evicted, even if clean. */
  static final int COPIES_BACK = 8;

  /** In a shared cache: it came that way. */
  static final int COPIED_BACK = 16;

  /** In a shared cache: a second core has read it. */
  static final int SHARED = 32;

  // The state is the flags, then the first byte of each mask, and then the core.
  private static final int FLAG_BITS = 6;
  private static final int VALID = 0;
  private static final int DIRTY = 1;
  private static final int USED = 2;
  private static final int FIRST = 3;
  private static final int PREFETCHED = 4;
  private static final int MASKS = 5;
  private static final int FIRST_BYTE = 0xFF;
  private static final int CORE_SHIFT = FLAG_BITS + MASKS * Byte.SIZE;

  private static final int PC = 0;
  private static final int MARKS = 1;
  private static final int RARE_FIELDS = 2;

  private long[] words = {};

  /** The masks' other bytes. Empty until one is set. */
  private int[] wide = {};

  /** Empty until one of them is set. */
  private int[] rare = {};

  /** Adds slots, before any line is placed, and returns the first of them. */
  int addSlots(int count) {
    int first = slots();
    words = Arrays.copyOf(words, 2 * (first + count));
    return first;
  }

  /** Makes it the line of {@code cause}, as yet without sectors. */
  void reset(int line, Request cause) {
    int flags =
        ((cause.flags & Request.THREAD_LOCAL) != 0 ? THREAD_LOCAL : 0)
            | ((cause.flags & Request.EVICT_FIRST) != 0 ? EVICT_FIRST : 0)
            | (cause.kind == Request.Kind.COPYBACK ? COPIED_BACK : 0);
    words[2 * line] = cause.address;
    words[stateOf(line)] = (long) cause.core << CORE_SHIFT | flags;
    if (wide.length != 0) {
      Arrays.fill(wide, line * MASKS, (line + 1) * MASKS, 0);
    }
    add(line, FIRST, cause.sectors);
    setRare(line, PC, cause.pc);
    setRare(line, MARKS, 0);
  }

  void swap(int line, int other) {
    for (int word = 0; word < 2; word++) {
      long kept = words[2 * line + word];
      words[2 * line + word] = words[2 * other + word];
      words[2 * other + word] = kept;
    }
    swap(wide, MASKS, line, other);
    swap(rare, RARE_FIELDS, line, other);
  }

  long address(int line) {
    return words[2 * line];
  }

  int valid(int line) {
    return mask(line, VALID);
  }

  void addValid(int line, int sectors) {
    add(line, VALID, sectors);
  }

  /** Makes sectors neither valid nor used. */
  void forget(int line, int sectors) {
    remove(line, VALID, sectors);
    remove(line, USED, sectors);
  }

  int dirty(int line) {
    return mask(line, DIRTY);
  }

  void addDirty(int line, int sectors) {
    add(line, DIRTY, sectors);
  }

  void clean(int line) {
    remove(line, DIRTY, -1);
  }

  int used(int line) {
    return mask(line, USED);
  }

  void addUsed(int line, int sectors) {
    add(line, USED, sectors);
  }

  /** The sectors, instruction and core of the request that brought it in. */
  int firstSectors(int line) {
    return mask(line, FIRST);
  }

  int pc(int line) {
    return rare(line, PC);
  }

  int core(int line) {
    return (int) (words[stateOf(line)] >> CORE_SHIFT);
  }

  boolean is(int line, int flag) {
    return (words[stateOf(line)] & flag) != 0;
  }

  void set(int line, int flag, boolean on) {
    words[stateOf(line)] = (words[stateOf(line)] & ~flag) | (on ? flag : 0);
  }

  /** The inclusion policy's bits. */
  int marks(int line) {
    return rare(line, MARKS);
  }

  void addMarks(int line, int bits) {
    setRare(line, MARKS, marks(line) | bits);
  }

  /** The sectors that a prefetch brought, until a demand needs one of them. */
  int prefetched(int line) {
    return mask(line, PREFETCHED);
  }

  void setPrefetched(int line, int sectors) {
    remove(line, PREFETCHED, -1);
    add(line, PREFETCHED, sectors);
  }

  private int slots() {
    return words.length / 2;
  }

  private int mask(int line, int which) {
    int first = (int) (words[stateOf(line)] >>> shiftOf(which)) & FIRST_BYTE;
    return wide.length == 0 ? first : first | wide[line * MASKS + which];
  }

  private void add(int line, int which, int sectors) {
    words[stateOf(line)] |= (long) (sectors & FIRST_BYTE) << shiftOf(which);
    if ((sectors & ~FIRST_BYTE) != 0) {
      if (wide.length == 0) {
        wide = new int[slots() * MASKS];
      }
      wide[line * MASKS + which] |= sectors & ~FIRST_BYTE;
    }
  }

  private void remove(int line, int which, int sectors) {
    words[stateOf(line)] &= ~((long) (sectors & FIRST_BYTE) << shiftOf(which));
    if (wide.length != 0) {
      wide[line * MASKS + which] &= ~sectors;
    }
  }

  private int rare(int line, int field) {
    return rare.length == 0 ? 0 : rare[line * RARE_FIELDS + field];
  }

  private void setRare(int line, int field, int value) {
    if (rare.length == 0) {
      if (value == 0) {
        return;
      }
      rare = new int[slots() * RARE_FIELDS];
    }
    rare[line * RARE_FIELDS + field] = value;
  }

  private static int stateOf(int line) {
    return 2 * line + 1;
  }

  private static int shiftOf(int mask) {
    return FLAG_BITS + mask * Byte.SIZE;
  }

  private static void swap(int[] array, int stride, int line, int other) {
    for (int field = 0; array.length != 0 && field < stride; field++) {
      int kept = array[line * stride + field];
      array[line * stride + field] = array[other * stride + field];
      array[other * stride + field] = kept;
    }
  }
}
