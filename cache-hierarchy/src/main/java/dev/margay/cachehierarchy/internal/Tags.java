package dev.margay.cachehierarchy.internal;

import dev.margay.engine.internal.memory.Request;
import java.util.Arrays;

/**
 * The state of a cache's lines. A line is known by the number of its slot, and its masks have a bit
 * for each sector.
 *
 * <p>A line is seldom still in the host's cache when it is next needed, so its fields lie side by
 * side in one array, and those that only some policies use lie in another.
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

  private static final int FLAG_BITS = 6;

  private static final int ADDRESS_LOW = 0;
  private static final int ADDRESS_HIGH = 1;
  private static final int VALID = 2;
  private static final int DIRTY = 3;
  private static final int USED = 4;
  private static final int FIRST = 5;
  private static final int PC = 6;
  private static final int CORE_AND_FLAGS = 7;
  private static final int FIELDS = 8;

  private static final int MARKS = 0;
  private static final int PREFETCHED = 1;
  private static final int RARE_FIELDS = 2;

  private int[] fields = {};

  /** Empty until one of them is set. */
  private int[] rare = {};

  /** Adds slots, before any line is placed, and returns the first of them. */
  int addSlots(int count) {
    int first = fields.length / FIELDS;
    fields = Arrays.copyOf(fields, (first + count) * FIELDS);
    return first;
  }

  /** Makes it the line of {@code cause}, as yet without sectors. */
  void reset(int line, Request cause) {
    int flags =
        ((cause.flags & Request.THREAD_LOCAL) != 0 ? THREAD_LOCAL : 0)
            | ((cause.flags & Request.EVICT_FIRST) != 0 ? EVICT_FIRST : 0)
            | (cause.kind == Request.Kind.COPYBACK ? COPIED_BACK : 0);
    int at = line * FIELDS;
    fields[at + CORE_AND_FLAGS] = cause.core << FLAG_BITS | flags;
    fields[at + ADDRESS_LOW] = (int) cause.address;
    fields[at + ADDRESS_HIGH] = (int) (cause.address >>> Integer.SIZE);
    fields[at + VALID] = 0;
    fields[at + DIRTY] = 0;
    fields[at + USED] = 0;
    fields[at + FIRST] = cause.sectors;
    fields[at + PC] = cause.pc;
    if (rare.length != 0) {
      setRare(line, MARKS, 0);
      setRare(line, PREFETCHED, 0);
    }
  }

  void swap(int line, int other) {
    swap(fields, FIELDS, line, other);
    swap(rare, rare.length == 0 ? 0 : RARE_FIELDS, line, other);
  }

  long address(int line) {
    return (long) fields[line * FIELDS + ADDRESS_HIGH] << Integer.SIZE
        | Integer.toUnsignedLong(fields[line * FIELDS + ADDRESS_LOW]);
  }

  int valid(int line) {
    return fields[line * FIELDS + VALID];
  }

  void addValid(int line, int sectors) {
    fields[line * FIELDS + VALID] |= sectors;
  }

  /** Makes sectors neither valid nor used. */
  void forget(int line, int sectors) {
    fields[line * FIELDS + VALID] &= ~sectors;
    fields[line * FIELDS + USED] &= ~sectors;
  }

  int dirty(int line) {
    return fields[line * FIELDS + DIRTY];
  }

  void addDirty(int line, int sectors) {
    fields[line * FIELDS + DIRTY] |= sectors;
  }

  void clean(int line) {
    fields[line * FIELDS + DIRTY] = 0;
  }

  int used(int line) {
    return fields[line * FIELDS + USED];
  }

  void addUsed(int line, int sectors) {
    fields[line * FIELDS + USED] |= sectors;
  }

  /** The sectors, instruction and core of the request that brought it in. */
  int firstSectors(int line) {
    return fields[line * FIELDS + FIRST];
  }

  int pc(int line) {
    return fields[line * FIELDS + PC];
  }

  int core(int line) {
    return fields[line * FIELDS + CORE_AND_FLAGS] >> FLAG_BITS;
  }

  boolean is(int line, int flag) {
    return (fields[line * FIELDS + CORE_AND_FLAGS] & flag) != 0;
  }

  void set(int line, int flag, boolean on) {
    int at = line * FIELDS + CORE_AND_FLAGS;
    fields[at] = (fields[at] & ~flag) | (on ? flag : 0);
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
    return rare(line, PREFETCHED);
  }

  void setPrefetched(int line, int sectors) {
    setRare(line, PREFETCHED, sectors);
  }

  private int rare(int line, int field) {
    return rare.length == 0 ? 0 : rare[line * RARE_FIELDS + field];
  }

  private void setRare(int line, int field, int value) {
    if (rare.length == 0) {
      rare = new int[fields.length / FIELDS * RARE_FIELDS];
    }
    rare[line * RARE_FIELDS + field] = value;
  }

  private static void swap(int[] array, int stride, int line, int other) {
    for (int field = 0; field < stride; field++) {
      int kept = array[line * stride + field];
      array[line * stride + field] = array[other * stride + field];
      array[other * stride + field] = kept;
    }
  }
}
