package dev.margay.systems.internal.programs;

import dev.margay.graphs.internal.Reachability;
import dev.margay.graphs.internal.answer.Answer;
import dev.margay.graphs.internal.answer.Check;
import dev.margay.graphs.internal.answer.Input;
import dev.margay.graphs.internal.answer.VertexValues;
import dev.margay.systems.internal.task.Csr;
import dev.margay.systems.internal.task.Operator;
import dev.margay.systems.internal.task.Task;
import dev.margay.systems.internal.task.TaskProgram;
import java.util.Arrays;

/** Visits once each vertex that the source reaches, in any order. */
public final class Exploration implements TaskProgram {
  private final Input input;
  private final Csr graph;

  public Exploration(Input input) {
    this.input = input;
    graph = Csr.unweighted(input.graph());
  }

  @Override
  public Csr graph() {
    return graph;
  }

  @Override
  public Operator newOperator() {
    return new Claim(graph) {};
  }

  @Override
  public void seed(Task.Sink worklist) {
    worklist.add(input.source(), 0);
  }

  @Override
  public long priority(long task, long value) {
    return 0;
  }

  @Override
  public Answer answer() {
    int[] visited = new int[graph.vertices()];
    Arrays.setAll(visited, vertex -> (int) memory().read(graph.valueAddress(vertex)));
    VertexValues values =
        new Check("exploration", input.graph())
            .equal("mark", visited, Reachability.from(input.graph(), input.source()));
    return Answer.count(Arrays.stream(visited).sum(), "vertex reached", "vertices reached", values);
  }
}
