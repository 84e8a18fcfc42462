package dev.margay.systems.internal.task;

import dev.margay.graphs.internal.Graph;
import org.jspecify.annotations.Nullable;

/**
 * Where a graph lies in {@link Memory}. A node is the index of its first edge, its degree, and
 * words for the algorithm. An edge is its target and its weight.
 */
public final class Csr {
  public static final int NODE_BYTES = 32;
  public static final int EDGE_BYTES = 16;

  private static final int STRUCTURE_BYTES = 2 * Memory.WORD_BYTES;

  private final Memory memory = new Memory();
  private final int[] offsets;
  private final int[] targets;
  private final int nodeBytes;
  private final long nodes;
  private final long edges;

  /** Without {@code weights}, every edge weighs 1. */
  public Csr(int[] offsets, int[] targets, int @Nullable [] weights, int nodeBytes) {
    this.offsets = offsets;
    this.targets = targets;
    this.nodeBytes = nodeBytes;
    nodes = memory.allocate(Math.multiplyExact(vertices(), nodeBytes / Memory.WORD_BYTES));
    edges =
        memory.view(
            word -> {
              int arc = (int) (word >> 1);
              if ((word & 1) == 0) {
                return targets[arc];
              }
              return weights == null ? 1 : weights[arc];
            });
    for (int vertex = 0; vertex < vertices(); vertex++) {
      memory.write(firstEdgeAddress(vertex), offsets[vertex]);
      memory.write(degreeAddress(vertex), degree(vertex));
    }
  }

  public static Csr unweighted(Graph graph) {
    return new Csr(graph.offsets(), graph.edges(), null, NODE_BYTES);
  }

  public static Csr weighted(Graph graph) {
    return new Csr(graph.offsets(), graph.edges(), graph.weights(), NODE_BYTES);
  }

  public Memory memory() {
    return memory;
  }

  public int vertices() {
    return offsets.length - 1;
  }

  public int arcs() {
    return targets.length;
  }

  public int nodeBytes() {
    return nodeBytes;
  }

  /** For a machine's own use, as are the next two. An operator loads them. */
  public int firstEdge(int vertex) {
    return offsets[vertex];
  }

  public int degree(int vertex) {
    return offsets[vertex + 1] - offsets[vertex];
  }

  public int target(int arc) {
    return targets[arc];
  }

  public long nodeAddress(int vertex) {
    return nodes + (long) vertex * nodeBytes;
  }

  public long firstEdgeAddress(int vertex) {
    return nodeAddress(vertex);
  }

  public long degreeAddress(int vertex) {
    return nodeAddress(vertex) + Memory.WORD_BYTES;
  }

  /** The algorithm's first word. Its others follow. */
  public long valueAddress(int vertex) {
    return nodeAddress(vertex) + STRUCTURE_BYTES;
  }

  /** The edge, and its target. */
  public long edgeAddress(long arc) {
    return edges + arc * EDGE_BYTES;
  }

  public long weightAddress(long arc) {
    return edgeAddress(arc) + Memory.WORD_BYTES;
  }

  public boolean isNode(long address) {
    return Memory.sameRegion(address, nodes);
  }

  public boolean isEdge(long address) {
    return Memory.sameRegion(address, edges);
  }

  /** Whether the word is part of the graph's structure, which no task writes. */
  public boolean isConstant(long address) {
    return isEdge(address) || (isNode(address) && (address - nodes) % nodeBytes < STRUCTURE_BYTES);
  }

  /** The vertex whose node holds {@code address}. */
  public int vertexAt(long address) {
    return (int) ((address - nodes) / nodeBytes);
  }
}
