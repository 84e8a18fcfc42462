package dev.margay.frontend.internal.launchfile;

import dev.margay.engine.internal.Entry;
import dev.margay.frontend.internal.isa.Limits;
import dev.margay.graphs.internal.answer.Input;
import dev.margay.traces.internal.Dim3;
import java.util.List;

/**
 * A launch's {@code block}, and its {@code grid} or {@code threads}.
 *
 * @param inThreads whether {@code extent} counts threads and not blocks
 */
record Geometry(Entry entry, Dim3 block, List<Count> extent, boolean inThreads) {
  static Geometry read(Entry launch) {
    boolean inThreads = launch.get("threads").isPresent();
    if (inThreads == launch.get("grid").isPresent()) {
      throw launch.error("give either threads or grid");
    }
    int[] sides = {1, 1, 1};
    int[] longest = {Limits.BLOCK.x(), Limits.BLOCK.y(), Limits.BLOCK.z()};
    List<Entry> given = dimensions(launch.get("block"));
    for (int axis = 0; axis < given.size(); axis++) {
      sides[axis] = (int) given.get(axis).whole(1, longest[axis]);
    }
    Dim3 block = new Dim3(sides[0], sides[1], sides[2]);
    if (block.count() > Limits.BLOCK_THREADS) {
      throw launch.get("block").expected("at most " + Limits.BLOCK_THREADS + " threads in all");
    }
    Entry entry = launch.get(inThreads ? "threads" : "grid");
    List<Count> extent = dimensions(entry).stream().map(side -> Count.read(side, 1)).toList();
    return new Geometry(entry, block, extent, inThreads);
  }

  private static List<Entry> dimensions(Entry entry) {
    List<Entry> items = entry.items();
    if (items.isEmpty() || items.size() > 3) {
      throw entry.expected("one to three sizes, such as [256] or [16, 16]");
    }
    return items;
  }

  boolean needsGraph() {
    return extent.stream().anyMatch(Count::needsGraph);
  }

  /** Never empty, even for the arcs of a graph that has none. */
  Dim3 grid(Input input) {
    long[] threads = {extent.size() == 1 ? block.count() : block.x(), block.y(), block.z()};
    int[] blocks = {1, 1, 1};
    for (int axis = 0; axis < extent.size(); axis++) {
      long each = inThreads ? threads[axis] : 1;
      blocks[axis] = (int) Math.max(1, (extent.get(axis).of(input) + each - 1) / each);
    }
    if (Math.max(blocks[1], blocks[2]) > Limits.BLOCKS_IN_Y_OR_Z) {
      throw entry.error("a grid has at most " + Limits.BLOCKS_IN_Y_OR_Z + " blocks in y and in z");
    }
    return new Dim3(blocks[0], blocks[1], blocks[2]);
  }
}
