package dev.margay.kernels.internal;

import dev.margay.graphs.internal.Graph;
import dev.margay.graphs.internal.Greedy;
import dev.margay.graphs.internal.Undirected;
import dev.margay.graphs.internal.answer.Answer;
import dev.margay.graphs.internal.answer.Input;
import dev.margay.graphs.internal.answer.VertexValues;
import java.util.Arrays;

/** Graph colouring. The priorities decide the colours, so every variant must give the same. */
record Coloring(String variant, String doc, Method method) implements Builtin {
  /** Colours an undirected graph on the device, from colour 0. */
  interface Method {
    int[] colors(Host host, Graph graph, int[] priorities);
  }

  @Override
  public String name() {
    return "coloring:" + variant;
  }

  @Override
  public Answer solve(Host host, Input input) {
    Graph graph = Undirected.of(input.graph());
    int[] priorities = Priorities.draw(graph.vertices());
    int[] colors = method.colors(host, graph, priorities);
    VertexValues values = check(graph).equal("colour", colors, Greedy.colors(graph, priorities));
    return Answer.count(
        Arrays.stream(colors).max().orElseThrow() + 1L, "colour", "colours", values);
  }
}
