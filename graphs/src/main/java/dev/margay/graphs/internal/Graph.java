package dev.margay.graphs.internal;

import dev.margay.engine.BadInputException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A directed graph in compressed sparse rows, without loops or parallel arcs. A <em>vertex</em> is
 * an index from 0; an <em>id</em> is what the user's file calls it. Both ascend together, and so do
 * a vertex's neighbours.
 *
 * <p>The arrays are shared, not copied. Callers must not change them.
 */
public final class Graph {
  /** The most arcs, and the most vertices, that a graph may have. */
  public static final int LIMIT = 250_000_000;

  /** What was left out while building: loops, and arcs that repeat another. */
  public record Dropped(long selfLoops, long parallelArcs) {}

  private final String name;
  private final int[] offsets;
  private final int[] edges;
  private final long @Nullable [] ids;
  private final Weights weights;
  private final Dropped dropped;
  private int @Nullable [] wholeWeights;

  Graph(
      String name,
      int[] offsets,
      int[] edges,
      long @Nullable [] ids,
      Weights weights,
      Dropped dropped) {
    this.name = name;
    this.offsets = offsets;
    this.edges = edges;
    this.ids = ids;
    this.weights = weights;
    this.dropped = dropped;
  }

  /** The file's path or the generator's description. */
  public String name() {
    return name;
  }

  public int vertices() {
    return offsets.length - 1;
  }

  public int arcs() {
    return edges.length;
  }

  /** The arcs of {@code v} run from {@code offsets[v]} to just before {@code offsets[v + 1]}. */
  public int[] offsets() {
    return offsets;
  }

  /** The vertex that each arc leads to. */
  public int[] edges() {
    return edges;
  }

  public int degree(int vertex) {
    return offsets[vertex + 1] - offsets[vertex];
  }

  public long id(int vertex) {
    return ids == null ? vertex : ids[vertex];
  }

  public Dropped dropped() {
    return dropped;
  }

  /** Whether the weights came from the file. */
  public boolean hasOwnWeights() {
    return weights instanceof Weights.Stored;
  }

  /** The weight of an arc out of {@code from}, as the file has it; NaN if it is complex. */
  public double realWeight(int arc, int from) {
    return weights.of(arc, from, edges[arc]);
  }

  /** Each arc's weight, made on first use. Fractional and negative weights are refused here. */
  public synchronized int[] weights() {
    if (wholeWeights == null) {
      int[] made = new int[edges.length];
      for (int vertex = 0; vertex < vertices(); vertex++) {
        for (int arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
          made[arc] = wholeWeight(arc, vertex);
        }
      }
      wholeWeights = made;
    }
    return wholeWeights;
  }

  private int wholeWeight(int arc, int from) {
    double weight = realWeight(arc, from);
    if (weight < 0 || weight != (int) weight) {
      throw new BadInputException(
          ("%s: the arc from %s to %s weighs %s, and this workload needs whole weights from 0 to"
                  + " %s; scale them, or pass --weights random")
              .formatted(
                  name,
                  id(from),
                  id(edges[arc]),
                  Double.isNaN(weight) ? "no real number" : weight,
                  Integer.MAX_VALUE));
    }
    return (int) weight;
  }

  /** The vertex that {@code --source} names; without it, the first of the highest out-degree. */
  public int source(OptionalLong id) {
    return id.isPresent() ? vertex(id.getAsLong(), "--source") : busiestVertex();
  }

  /** The vertex with this id. An error begins with {@code option}. */
  public int vertex(long id, String option) {
    long vertex = ids == null ? id : Arrays.binarySearch(ids, id);
    if (vertex < 0 || vertex >= vertices()) {
      throw new BadInputException(
          "%s: %s has no vertex %s; choose one of its %s ids, which run from %s to %s"
              .formatted(option, name, id, vertices(), id(0), id(vertices() - 1)));
    }
    return (int) vertex;
  }

  /** The vertices with no arc in or out. */
  public int isolatedVertices() {
    BitSet touched = new BitSet(vertices());
    for (int target : edges) {
      touched.set(target);
    }
    int isolated = 0;
    for (int vertex = 0; vertex < vertices(); vertex++) {
      isolated += degree(vertex) == 0 && !touched.get(vertex) ? 1 : 0;
    }
    return isolated;
  }

  private int busiestVertex() {
    int busiest = 0;
    for (int vertex = 1; vertex < vertices(); vertex++) {
      if (degree(vertex) > degree(busiest)) {
        busiest = vertex;
      }
    }
    return busiest;
  }
}
