package dev.margay.kernels.internal;

import dev.margay.frontend.internal.DeviceKernel;
import dev.margay.frontend.internal.PtxModule;
import dev.margay.frontend.internal.memory.Buffer;
import dev.margay.graphs.internal.Graph;
import dev.margay.graphs.internal.Greedy;
import dev.margay.graphs.internal.Undirected;
import dev.margay.graphs.internal.answer.Answer;
import dev.margay.graphs.internal.answer.Input;
import dev.margay.graphs.internal.answer.VertexValues;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A maximal independent set, and the host code of {@code mis.cu}. */
final class Mis implements Builtin {
  @Override
  public String name() {
    return "mis";
  }

  @Override
  public String doc() {
    return "maximal independent set by Luby's algorithm";
  }

  @Override
  public Answer solve(Host host, Input input) {
    Graph graph = Undirected.of(input.graph());
    int[] priorities = Priorities.draw(graph.vertices());
    return check(graph, priorities, members(host, graph, priorities));
  }

  /** With fixed priorities, Luby's rounds choose the set that the greedy method does. */
  Answer check(Graph graph, int[] priorities, int[] members) {
    int[] expected = Greedy.independentSet(graph, priorities);
    VertexValues values = check(graph).equal("membership", members, expected);
    return Answer.count(
        Arrays.stream(members).sum(), "vertex in the set", "vertices in the set", values);
  }

  private static int[] members(Host host, Graph graph, int[] priorities) {
    PtxModule module = host.load("mis.ptx");
    DeviceKernel join = module.kernel("join_maxima");
    DeviceKernel retire = module.kernel("retire");
    int n = graph.vertices();
    Buffer offsets = host.upload("offsets", graph.offsets());
    Buffer edges = host.upload("edges", graph.edges());
    Buffer priority = host.upload("priority", priorities);
    Buffer active = host.bytes("active", n).fillBytes(1);
    Buffer member = host.bytes("member", n);
    Buffer unfinished = host.ints("unfinished", 1);

    Host.repeatWhileSet(
        unfinished,
        graph,
        round -> {
          host.measure(
              join,
              Footprint.UNPUBLISHED,
              n,
              offsets,
              edges,
              priority,
              active,
              member,
              unfinished,
              n);
          host.support(retire, n, offsets, edges, member, active, n);
        });
    byte[] flags = member.readBytes();
    return IntStream.range(0, n).map(vertex -> flags[vertex]).toArray();
  }
}
