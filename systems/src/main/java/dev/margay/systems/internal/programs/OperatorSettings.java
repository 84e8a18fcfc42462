package dev.margay.systems.internal.programs;

import dev.margay.engine.Setting;
import dev.margay.graphs.internal.answer.Input;
import dev.margay.systems.internal.Algorithm;
import dev.margay.systems.internal.task.TaskProgram;
import java.util.Locale;
import java.util.function.Consumer;

/** The settings under {@code operator}, which choose a workload's task program. */
public record OperatorSettings(
    @Setting(
            doc =
                "whether a task of bfs, sssp, cc or bipartite writes its vertex or its neighbours")
        Form form,
    @Setting(value = "1024", min = 1, max = 16384, doc = "closure takes so many first vertices")
        int closureVertices) {
  public static final String PREFIX = "operator";

  /** Which vertices a task writes. */
  public enum Form {
    /** Its own. It then pushes an offer to every neighbour. */
    OFFER,
    /** Its neighbours. It pushes those that it has changed. */
    RELAX
  }

  /** Whether a task is done with reading what others write before its own first write. */
  public boolean isCautious(Algorithm workload) {
    return form == Form.OFFER
        || workload.equals(Algorithm.EXPLORATION)
        || workload.equals(Algorithm.CLOSURE);
  }

  /** Says so if the program will leave out a part of the graph. */
  public void warn(Algorithm workload, Input input, Consumer<String> warnings) {
    if (workload.equals(Algorithm.CLOSURE) && closureVertices < input.graph().vertices()) {
      warnings.accept(
          "closure takes the first %s of %s vertices; operator.closure_vertices sets how many"
              .formatted(closureVertices, input.graph().vertices()));
    }
  }

  /** Only tasks that relax are ever split. */
  public TaskProgram program(Algorithm workload, Input input, int splitEdges) {
    boolean offers = form == Form.OFFER;
    if (workload.equals(Algorithm.EXPLORATION)) {
      return new Exploration(input);
    }
    if (workload.equals(Algorithm.CLOSURE)) {
      return new Closure(input.graph(), closureVertices);
    }
    if (workload.equals(Algorithm.BIPARTITE)) {
      return offers ? new ColorOffers(input.graph()) : new Bipartite(input.graph(), splitEdges);
    }
    Labels.Kind kind = Labels.Kind.valueOf(workload.name().toUpperCase(Locale.ROOT));
    return offers ? Labels.offering(kind, input) : Labels.relaxing(kind, input, splitEdges);
  }
}
