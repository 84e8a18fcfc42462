package dev.margay.dram.internal;

import dev.margay.engine.internal.memory.Request;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The reads, or the writes, that wait for one bank, grouped by row so that FR-FCFS needs no search.
 *
 * <p>Each request has a slot. The slots of a row form a list, oldest first. Its first slot stands
 * for the row: it is in a hash chain, and in a ring of rows that starts and ends at slot 0.
 */
final class RequestQueue {
  /** No slot. */
  static final int NONE = 0;

  private static final int FIRST_SLOTS = 4;
  private static final int BUCKETS_A_SLOT = 4;

  // A slot's fields, side by side in one array.
  private static final int NEXT = 0;
  private static final int LAST = 1;
  private static final int OLDER = 2;
  private static final int NEWER = 3;
  private static final int CHAIN = 4;
  private static final int BURSTS = 5;
  private static final int ROW = 6;
  private static final int ARRIVAL = 8;
  private static final int FIELDS = 10;

  private final int hitCap;
  private int[] fields = new int[FIELDS];
  private Request[] requests = new Request[1];
  private int[] buckets = new int[1];
  private int free;

  /** Requests served from other rows since the oldest row was last served. */
  private int overtakes;

  /** Requests that the oldest row has served while another waited. */
  private int streak;

  RequestQueue(int hitCap) {
    this.hitCap = hitCap;
  }

  /** The first request of the row that has waited longest. */
  int oldest() {
    return fields[NEWER];
  }

  /** The first request for {@code row}, unless the oldest row has been overtaken too often. */
  int hit(long row) {
    int slot = find(row);
    return overtakes < hitCap || slot == oldest() ? slot : NONE;
  }

  Request request(int slot) {
    return requests[slot];
  }

  int bursts(int slot) {
    return get(slot, BURSTS);
  }

  long row(int slot) {
    return getLong(slot, ROW);
  }

  long arrival(int slot) {
    return getLong(slot, ARRIVAL);
  }

  /** A write has no {@code request}, since nothing answers it. */
  void add(@Nullable Request request, int bursts, long row, long arrivalCycle) {
    if (free == NONE) {
      grow();
    }
    int slot = free;
    free = get(slot, NEXT);
    set(slot, NEXT, NONE);
    if (request != null) {
      requests[slot] = request;
    }
    set(slot, BURSTS, bursts);
    setLong(slot, ROW, row);
    setLong(slot, ARRIVAL, arrivalCycle);
    int first = find(row);
    if (first == NONE) {
      set(slot, LAST, slot);
      hash(slot);
      linkBetween(slot, get(NONE, OLDER), NONE);
    } else {
      set(get(first, LAST), NEXT, slot);
      set(first, LAST, slot);
    }
  }

  /** Removes a request that is the first of its row. */
  void remove(int slot) {
    int older = get(slot, OLDER);
    int newer = get(slot, NEWER);
    int heir = get(slot, NEXT);
    unhash(slot);
    set(slot, NEXT, free);
    free = slot;
    set(older, NEWER, newer);
    set(newer, OLDER, older);
    overtakes = older == NONE ? 0 : overtakes + 1;
    if (heir == NONE) {
      streak = older == NONE ? 0 : streak;
      return;
    }
    set(heir, LAST, get(slot, LAST));
    hash(heir);
    if (older == NONE && newer != NONE && ++streak >= hitCap) {
      // The row has had its share: it goes to the back, and the next one may not be overtaken.
      streak = 0;
      overtakes = hitCap;
      linkBetween(heir, get(NONE, OLDER), NONE);
    } else {
      linkBetween(heir, older, newer);
    }
  }

  private int find(long row) {
    int slot = buckets[bucket(row)];
    while (slot != NONE && row(slot) != row) {
      slot = get(slot, CHAIN);
    }
    return slot;
  }

  private void hash(int slot) {
    int bucket = bucket(row(slot));
    set(slot, CHAIN, buckets[bucket]);
    buckets[bucket] = slot;
  }

  private void unhash(int slot) {
    int bucket = bucket(row(slot));
    int before = buckets[bucket];
    if (before == slot) {
      buckets[bucket] = get(slot, CHAIN);
      return;
    }
    while (get(before, CHAIN) != slot) {
      before = get(before, CHAIN);
    }
    set(before, CHAIN, get(slot, CHAIN));
  }

  private int bucket(long row) {
    return (int) ((row * 0x9E3779B97F4A7C15L) >>> 40) & (buckets.length - 1);
  }

  private void linkBetween(int slot, int older, int newer) {
    set(slot, OLDER, older);
    set(slot, NEWER, newer);
    set(older, NEWER, slot);
    set(newer, OLDER, slot);
  }

  private void grow() {
    int had = requests.length;
    int slots = Math.max(FIRST_SLOTS, 2 * had);
    fields = Arrays.copyOf(fields, slots * FIELDS);
    requests = Arrays.copyOf(requests, slots);
    for (int slot = slots - 1; slot >= had; slot--) {
      set(slot, NEXT, free);
      free = slot;
    }
    buckets = new int[slots * BUCKETS_A_SLOT];
    for (int slot = oldest(); slot != NONE; slot = get(slot, NEWER)) {
      hash(slot);
    }
  }

  private int get(int slot, int field) {
    return fields[slot * FIELDS + field];
  }

  private long getLong(int slot, int field) {
    return (long) get(slot, field) << Integer.SIZE | Integer.toUnsignedLong(get(slot, field + 1));
  }

  private void setLong(int slot, int field, long to) {
    set(slot, field, (int) (to >>> Integer.SIZE));
    set(slot, field + 1, (int) to);
  }

  private void set(int slot, int field, int to) {
    fields[slot * FIELDS + field] = to;
  }
}
