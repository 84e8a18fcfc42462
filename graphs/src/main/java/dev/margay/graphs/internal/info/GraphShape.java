package dev.margay.graphs.internal.info;

import dev.margay.graphs.internal.Components;
import dev.margay.graphs.internal.Graph;
import dev.margay.graphs.internal.Reference;
import dev.margay.graphs.internal.Symmetry;
import dev.margay.graphs.internal.Undirected;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * What a graph is like. Components and the diameter ignore the direction of arcs.
 *
 * @param symmetric whether every arc has a reverse of the same weight
 * @param isolated the vertices with no arc in or out
 * @param diameter a lower bound for the largest component, in hops
 * @param source the default source, as a vertex
 * @param reached the vertices that a search from it reaches, along the arcs
 * @param depth the most hops to one of them
 */
public record GraphShape(
    Graph graph,
    boolean symmetric,
    Degrees degrees,
    int components,
    int largestComponent,
    int isolated,
    int diameter,
    int source,
    int reached,
    int depth) {
  private static final int SWEEPS = 4;

  public static GraphShape of(Graph graph) {
    boolean symmetric = Symmetry.firstUnmatched(graph).isEmpty();
    int[] sizes = Components.sizes(graph);
    int largest = Arrays.stream(sizes).max().orElseThrow();
    int root =
        IntStream.range(0, sizes.length).filter(v -> sizes[v] == largest).min().orElseThrow();
    int source = graph.source(OptionalLong.empty());
    var levels =
        Arrays.stream(Reference.bfsLevels(graph, source))
            .filter(level -> level != Reference.UNREACHED)
            .summaryStatistics();
    return new GraphShape(
        graph,
        symmetric,
        Degrees.of(graph),
        Components.count(sizes),
        largest,
        graph.isolatedVertices(),
        sweep(symmetric ? graph : Undirected.of(graph), root),
        source,
        (int) levels.getCount(),
        levels.getMax());
  }

  /** Searches again from the farthest vertex found. It is exact on a tree. */
  private static int sweep(Graph graph, int start) {
    int from = start;
    int longest = 0;
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      int[] levels = Reference.bfsLevels(graph, from);
      from = Reference.farthest(levels);
      if (levels[from] == longest && sweep > 1) {
        break;
      }
      longest = levels[from];
    }
    return longest;
  }
}
