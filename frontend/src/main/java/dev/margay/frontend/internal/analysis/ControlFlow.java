package dev.margay.frontend.internal.analysis;

import dev.margay.traces.internal.Loop;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** The basic blocks of a kernel and its functions, their post-dominators and its natural loops. */
public final class ControlFlow {
  /** In place of a block: the routine's end. */
  public static final int EXIT = -1;

  private final int[] starts;
  private final int[] blockOf;

  /** By block, with one more node that stands for the end. */
  private final int[][] successors;

  private final int[] postDominators;
  private final int[] entries;

  /**
   * Finds the blocks.
   *
   * @param next for each instruction, those that may follow it, or {@link #EXIT}
   * @param leaders instructions that must start a block, though control may not demand it
   * @param entries the first instruction of each routine; control stays within one
   */
  public ControlFlow(int[][] next, BitSet leaders, int... entries) {
    this.entries = entries.length == 0 ? new int[] {0} : entries.clone();
    BitSet first = (BitSet) leaders.clone();
    first.set(0);
    for (int pc = 0; pc < next.length; pc++) {
      if (next[pc].length != 1 || next[pc][0] != pc + 1) {
        first.set(pc + 1);
        Arrays.stream(next[pc]).filter(to -> to != EXIT).forEach(first::set);
      }
    }
    first.set(next.length);
    starts = first.stream().toArray();
    blockOf = new int[next.length];
    for (int block = 0; block < blocks(); block++) {
      Arrays.fill(blockOf, start(block), end(block), block);
    }
    successors = new int[blocks() + 1][0];
    for (int block = 0; block < blocks(); block++) {
      successors[block] =
          Arrays.stream(next[end(block) - 1])
              .map(to -> to == EXIT ? blocks() : blockOf[to])
              .toArray();
    }
    postDominators = Dominators.of(Dominators.reverse(successors), blocks());
  }

  public int blocks() {
    return starts.length - 1;
  }

  public int start(int block) {
    return starts[block];
  }

  /** The instruction after the block's last. */
  public int end(int block) {
    return starts[block + 1];
  }

  public int blockOf(int pc) {
    return blockOf[pc];
  }

  /**
   * The first block on every path from {@code block} to the end, or {@link #EXIT}. Paths that never
   * end, such as those into a trap, do not count.
   */
  public int postDominator(int block) {
    int found = postDominators[block];
    return found == blocks() || found == Dominators.NONE ? EXIT : found;
  }

  /** The natural loops, by ascending head. Back edges to one head make one loop. */
  public List<Loop> loops() {
    // The end serves as a root that leads to every routine.
    int[][] rooted = successors.clone();
    rooted[blocks()] = Arrays.stream(entries).map(this::blockOf).toArray();
    int[] dominators = Dominators.of(rooted, blocks());
    int[][] predecessors = Dominators.reverse(successors);
    int[] depths = new int[blocks()];
    int[] latches = new int[blocks()];
    Arrays.fill(latches, EXIT);
    for (int head = 0; head < blocks(); head++) {
      IntArrayList work = new IntArrayList();
      for (int from : predecessors[head]) {
        if (dominates(head, from, dominators)) {
          latches[head] = Math.max(latches[head], from);
          work.add(from);
        }
      }
      if (!work.isEmpty()) {
        body(head, work, predecessors).stream().forEach(block -> depths[block]++);
      }
    }
    List<Loop> loops = new ArrayList<>();
    for (int head = 0; head < blocks(); head++) {
      if (latches[head] != EXIT) {
        loops.add(new Loop(start(head), end(latches[head]) - 1, depths[head]));
      }
    }
    return loops;
  }

  /**
   * Finds the live registers of blocks {@code first} up to {@code end}, which are whole routines.
   *
   * @param walkBack turns those live after a block into those live before it. It sees every block
   *     again until nothing changes, with sets that only grow
   */
  public void solveLiveness(int first, int end, ObjIntConsumer<BitSet> walkBack) {
    BitSet[] liveIn = new BitSet[end - first];
    Arrays.setAll(liveIn, block -> new BitSet());
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int block = end - 1; block >= first; block--) {
        BitSet live = new BitSet();
        for (int next : successors[block]) {
          if (next != blocks()) {
            live.or(liveIn[next - first]);
          }
        }
        walkBack.accept(live, block);
        changed |= !live.equals(liveIn[block - first]);
        liveIn[block - first] = live;
      }
    }
  }

  private static BitSet body(int head, IntArrayList work, int[][] predecessors) {
    BitSet body = new BitSet();
    body.set(head);
    while (!work.isEmpty()) {
      int block = work.popInt();
      if (!body.get(block)) {
        body.set(block);
        work.addElements(work.size(), predecessors[block]);
      }
    }
    return body;
  }

  private static boolean dominates(int head, int block, int[] dominators) {
    if (dominators[block] == Dominators.NONE) {
      return false;
    }
    int node = block;
    while (node != head && node != Dominators.NONE) {
      node = dominators[node];
    }
    return node == head;
  }
}
