package dev.margay.graphs.internal;

import it.unimi.dsi.fastutil.longs.LongHeapIndirectPriorityQueue;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Plain sequential algorithms, against which every simulated answer is checked. */
public final class Reference {
  public static final int UNREACHED = -1;

  private Reference() {}

  /** The hops from {@code source} to each vertex, or {@link #UNREACHED}. */
  public static int[] bfsLevels(Graph graph, int source) {
    int[] offsets = graph.offsets();
    int[] edges = graph.edges();
    int[] levels = new int[graph.vertices()];
    Arrays.fill(levels, UNREACHED);
    int[] queue = new int[graph.vertices()];
    int tail = 0;
    queue[tail++] = source;
    levels[source] = 0;
    for (int head = 0; head < tail; head++) {
      int vertex = queue[head];
      for (int arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
        if (levels[edges[arc]] == UNREACHED) {
          levels[edges[arc]] = levels[vertex] + 1;
          queue[tail++] = edges[arc];
        }
      }
    }
    return levels;
  }

  /** The first of the vertices that are most hops away, given the {@link #bfsLevels}. */
  public static int farthest(int[] levels) {
    int farthest = 0;
    for (int vertex = 1; vertex < levels.length; vertex++) {
      farthest = levels[vertex] > levels[farthest] ? vertex : farthest;
    }
    return farthest;
  }

  /** The length of a shortest path to each vertex, or {@link #UNREACHED}, by Dijkstra's method. */
  public static long[] distances(Graph graph, int source) {
    int[] offsets = graph.offsets();
    int[] edges = graph.edges();
    int[] weights = graph.weights();
    long[] distances = new long[graph.vertices()];
    Arrays.fill(distances, UNREACHED);
    LongHeapIndirectPriorityQueue open = new LongHeapIndirectPriorityQueue(distances);
    distances[source] = 0;
    open.enqueue(source);
    while (!open.isEmpty()) {
      int vertex = open.dequeue();
      for (int arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
        int neighbor = edges[arc];
        long offer = distances[vertex] + weights[arc];
        if (distances[neighbor] == UNREACHED) {
          distances[neighbor] = offer;
          open.enqueue(neighbor);
        } else if (offer < distances[neighbor]) {
          distances[neighbor] = offer;
          open.changed(neighbor);
        }
      }
    }
    return distances;
  }

  /** The size of a spanning forest. */
  public record Forest(int edges, long weight) {}

  /** A minimum spanning forest of an {@link Undirected} graph, by Kruskal's method. */
  public static Forest minimumForest(Graph graph) {
    int[] tails = tails(graph);
    int[] heads = graph.edges();
    int[] weights = graph.weights();
    long[] byWeight =
        IntStream.range(0, graph.arcs())
            .filter(arc -> tails[arc] < heads[arc])
            .mapToLong(arc -> (long) weights[arc] << Integer.SIZE | arc)
            .toArray();
    Arrays.sort(byWeight);
    DisjointSets trees = new DisjointSets(graph.vertices());
    int edges = 0;
    long weight = 0;
    for (long entry : byWeight) {
      int arc = (int) entry;
      if (trees.join(tails[arc], heads[arc])) {
        edges++;
        weight += weights[arc];
      }
    }
    return new Forest(edges, weight);
  }

  /** The vertex that each arc leaves. */
  public static int[] tails(Graph graph) {
    int[] offsets = graph.offsets();
    int[] tails = new int[graph.arcs()];
    for (int vertex = 0; vertex < graph.vertices(); vertex++) {
      Arrays.fill(tails, offsets[vertex], offsets[vertex + 1], vertex);
    }
    return tails;
  }
}
