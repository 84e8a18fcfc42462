package dev.margay.graphs.internal.answer;

import dev.margay.engine.BadInputException;
import dev.margay.engine.SimulationException;
import dev.margay.graphs.internal.Components;
import dev.margay.graphs.internal.Graph;
import dev.margay.graphs.internal.Reference;
import dev.margay.graphs.internal.Triangles;
import dev.margay.graphs.internal.TwoColoring;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Compares what a workload computed with the reference's answer, and throws if they differ. */
public record Check(String workload, Graph graph) {
  /** Breadth-first search: each vertex's level, or {@link Reference#UNREACHED}. */
  public Answer levels(int[] found, int source) {
    return reached("level", found, Reference.bfsLevels(graph, source));
  }

  /** Ask before simulating, so that distances too long for a machine cost no simulation. */
  public int[] expectedDistances(int source) {
    long[] distances = Reference.distances(graph, source);
    for (int vertex = 0; vertex < distances.length; vertex++) {
      if (distances[vertex] > Integer.MAX_VALUE) {
        throw new BadInputException(
            ("%s: vertex %s is %s from the source, and %s holds distances up to %s; scale the"
                    + " weights down, or pass --weights random")
                .formatted(
                    graph.name(),
                    graph.id(vertex),
                    distances[vertex],
                    workload,
                    Integer.MAX_VALUE));
      }
    }
    return Arrays.stream(distances).mapToInt(Math::toIntExact).toArray();
  }

  /** Shortest paths, against {@link #expectedDistances}. */
  public Answer distances(int[] found, int[] expected) {
    return reached("distance", found, expected);
  }

  /** Connected components: for each vertex, the least vertex of its component. */
  public Answer components(int[] found) {
    equal("label", found, Components.labels(graph));
    long count = IntStream.range(0, found.length).filter(v -> found[v] == v).count();
    VertexValues ids = new VertexValues(graph, v -> Long.toString(graph.id(found[v])));
    return Answer.count(count, "component", "components", ids);
  }

  /** The triangles at each vertex, and the workload's own count of them all. */
  public Answer triangles(long[] found, long total) {
    long[] expected = Triangles.perVertex(graph);
    int vertex = Arrays.mismatch(found, expected);
    if (vertex >= 0) {
      throw wrong(vertex, "triangle count", found[vertex], expected[vertex]);
    }
    long all = Arrays.stream(expected).sum() / 3;
    if (total != all) {
      throw wrong("the count of triangles is %s, but should be %s".formatted(total, all));
    }
    VertexValues values = new VertexValues(graph, v -> Long.toString(found[v]));
    return Answer.count(total, "triangle", "triangles", values);
  }

  /** If no two colours suffice, any will do, but every vertex must have one. */
  public Answer twoColors(boolean suffice, int[] found, TwoColoring expected) {
    if (suffice != expected.exists()) {
      throw wrong("the graph is " + (expected.exists() ? "" : "not ") + "bipartite");
    }
    for (int vertex = 0; vertex < found.length; vertex++) {
      if (found[vertex] != 0 && found[vertex] != 1) {
        throw wrong(vertex, "colour", found[vertex], "0 or 1");
      }
    }
    return new Answer(
        true,
        suffice ? 1L : 0L,
        suffice ? "(bipartite)" : "(not bipartite)",
        equal("colour", found, suffice ? expected.colors() : found));
  }

  /** Gives {@code found}, or names the first vertex whose {@code quantity} is not as expected. */
  public VertexValues equal(String quantity, int[] found, int[] expected) {
    VertexValues values = VertexValues.distances(graph, found);
    int vertex = Arrays.mismatch(found, expected);
    if (vertex >= 0) {
      throw wrong(
          vertex,
          quantity,
          values.valueOf().apply(vertex),
          VertexValues.distances(graph, expected).valueOf().apply(vertex));
    }
    return values;
  }

  public SimulationException wrong(int vertex, String quantity, Object found, Object expected) {
    return wrong(
        "vertex %s has %s %s, but should have %s"
            .formatted(graph.id(vertex), quantity, found, expected));
  }

  public SimulationException wrong(String why) {
    return new SimulationException(
        workload + " gave a wrong answer on " + graph.name() + ": " + why);
  }

  private Answer reached(String quantity, int[] found, int[] expected) {
    VertexValues values = equal(quantity, found, expected);
    long reached = Arrays.stream(found).filter(value -> value != Reference.UNREACHED).count();
    return Answer.count(reached, "vertex reached", "vertices reached", values);
  }
}
