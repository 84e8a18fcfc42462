package dev.margay.graphs.internal.answer;

import dev.margay.engine.BadInputException;
import dev.margay.graphs.internal.Graph;
import dev.margay.graphs.internal.Reference;
import dev.margay.graphs.internal.Undirected;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The graph that a workload runs on, and the vertices that it starts from and looks for. */
public final class Input {
  /** For a workload that needs no graph. */
  public static final Input NONE = new Input(null, 0, OptionalInt.empty());

  private final @Nullable Graph graph;
  private final int source;
  private OptionalInt target;

  private Input(@Nullable Graph graph, int source, OptionalInt target) {
    this.graph = graph;
    this.source = source;
    this.target = target;
  }

  /** {@code sourceId} is {@code --source}, in the file's ids; one that is not there is refused. */
  public static Input of(Graph graph, OptionalLong sourceId) {
    return new Input(graph, graph.source(sourceId), OptionalInt.empty());
  }

  /** {@code targetId} is {@code --target}, in the file's ids; one that is not there is refused. */
  public Input withTarget(OptionalLong targetId) {
    return targetId.isEmpty()
        ? this
        : new Input(
            graph, source, OptionalInt.of(graph().vertex(targetId.getAsLong(), "--target")));
  }

  public boolean hasGraph() {
    return graph != null;
  }

  public Graph graph() {
    if (graph == null) {
      throw new BadInputException("this workload needs a graph; pass --graph");
    }
    return graph;
  }

  /** A vertex, not an id. */
  public int source() {
    return source;
  }

  /**
   * A vertex. By default the first of those most hops from the source, whichever way arcs point.
   */
  public synchronized int target() {
    if (target.isEmpty()) {
      int[] levels = Reference.bfsLevels(Undirected.of(graph()), source);
      target = OptionalInt.of(Reference.farthest(levels));
    }
    return target.getAsInt();
  }
}
