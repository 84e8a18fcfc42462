package dev.margay.graphs.internal;

import java.util.Arrays;

/** Connected components, with the direction of arcs ignored. */
public final class Components {
  private Components() {}

  /** For each vertex, the least vertex of its component. */
  public static int[] labels(Graph graph) {
    DisjointSets sets = new DisjointSets(graph.vertices());
    int[] offsets = graph.offsets();
    for (int vertex = 0; vertex < graph.vertices(); vertex++) {
      for (int arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
        sets.join(vertex, graph.edges()[arc]);
      }
    }
    int[] labels = new int[graph.vertices()];
    Arrays.setAll(labels, sets::find);
    return labels;
  }

  public static int count(Graph graph) {
    return count(sizes(graph));
  }

  /** From their {@link #sizes}. */
  public static int count(int[] sizes) {
    return (int) Arrays.stream(sizes).filter(size -> size > 0).count();
  }

  /** For each vertex, the size of the component that it labels, or 0 if it labels none. */
  public static int[] sizes(Graph graph) {
    int[] sizes = new int[graph.vertices()];
    for (int label : labels(graph)) {
      sizes[label]++;
    }
    return sizes;
  }
}
