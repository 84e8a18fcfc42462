package dev.margay.systems.internal.minnow;

import dev.margay.cachehierarchy.internal.coherence.CoherentDesign;
import dev.margay.systems.internal.task.Memory;
import dev.margay.systems.internal.worklist.Lookouts;
import dev.margay.systems.internal.worklist.WorklistCounters;
import dev.margay.systems.internal.worklist.WorklistPolicy;
import dev.margay.systems.internal.worklist.WorklistSettings;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The engines' worklist, as in the paper's Figure 13: an ordered map from buckets to unordered
 * worklists, here a queue for each group of cores. FIFO and LIFO are one bucket and no map.
 *
 * <p>The host keeps the contents. {@link Spill} and {@link Fill} change them at the moment when the
 * atomic that would do so has been performed.
 */
final class GlobalWorklist {
  private static final int LINE_BYTES = CoherentDesign.LINE_BYTES;

  /** A node of the map, and the queues in the lines after it. */
  final class Bucket {
    final long index;
    final long address = nodes.take();
    final SharedQueue[] queues = new SharedQueue[groups];

    /** Whether it has left the map. Whoever comes to one of its queues sees that. */
    boolean closed;

    private Bucket(long index) {
      this.index = index;
      boolean lifo = settings.policy() == WorklistPolicy.LIFO;
      Arrays.setAll(
          queues, group -> new SharedQueue(address + (group + 1L) * LINE_BYTES, segments, lifo));
      counters.buckets().increment();
    }

    private boolean isEmpty() {
      for (SharedQueue queue : queues) {
        if (!queue.isEmpty()) {
          return false;
        }
      }
      return true;
    }
  }

  final WorklistSettings settings;
  final WorklistCounters counters;
  final Lookouts lookouts;

  /** Of the line that names the most urgent bucket. */
  final long headAddress;

  private final int groups;
  private final Blocks nodes;
  private final Blocks segments;

  /** The most urgent is the last. */
  private final List<Bucket> map = new ArrayList<>();

  /** {@code settings} has nothing that is {@code auto}. */
  GlobalWorklist(WorklistSettings settings, int engines, Memory memory, WorklistCounters counters) {
    this.settings = settings;
    this.counters = counters;
    lookouts = new Lookouts(settings.backoffCycles());
    groups = settings.groupOf(engines - 1) + 1;
    headAddress = memory.allocate(0);
    nodes = new Blocks(headAddress + LINE_BYTES, (groups + 1) * LINE_BYTES);
    segments = new Blocks(headAddress + (1L << Integer.SIZE), SharedQueue.SEGMENT_BYTES);
    if (!settings.isOrdered()) {
      map.add(new Bucket(0));
    }
  }

  @Nullable Bucket first() {
    return map.isEmpty() ? null : map.get(map.size() - 1);
  }

  @Nullable Bucket find(long index) {
    int place = placeOf(index, null);
    return place < map.size() && map.get(place).index == index ? map.get(place) : null;
  }

  /** Lists what a search reads: the head, and then the nodes of a binary search. */
  void trace(long index, LongArrayList path) {
    path.clear();
    path.add(headAddress);
    placeOf(index, path);
  }

  /** The line whose link a new bucket would change. */
  long predecessorAddress(long index) {
    int place = placeOf(index, null);
    return place < map.size() ? map.get(place).address : headAddress;
  }

  Bucket create(long index) {
    Bucket bucket = new Bucket(index);
    map.add(placeOf(index, null), bucket);
    return bucket;
  }

  /** Takes a bucket out of the map, and says so, unless it has tasks or is out already. */
  boolean close(Bucket bucket) {
    if (bucket.closed || !bucket.isEmpty()) {
      return false;
    }
    bucket.closed = true;
    map.remove(placeOf(bucket.index, null));
    nodes.release(bucket.address);
    for (SharedQueue queue : bucket.queues) {
      queue.close();
    }
    return true;
  }

  /** The place of the first bucket that is not above {@code index}. */
  private int placeOf(long index, @Nullable LongArrayList path) {
    int low = 0;
    int high = map.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      Bucket bucket = map.get(middle);
      if (path != null) {
        path.add(bucket.address);
      }
      if (bucket.index == index) {
        return middle;
      }
      low = bucket.index > index ? middle + 1 : low;
      high = bucket.index > index ? high : middle;
    }
    return low;
  }
}
