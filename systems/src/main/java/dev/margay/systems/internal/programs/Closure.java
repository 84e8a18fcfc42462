package dev.margay.systems.internal.programs;

import dev.margay.graphs.internal.Graph;
import dev.margay.graphs.internal.Reachability;
import dev.margay.graphs.internal.answer.Answer;
import dev.margay.graphs.internal.answer.Check;
import dev.margay.systems.internal.task.Code;
import dev.margay.systems.internal.task.Context;
import dev.margay.systems.internal.task.Csr;
import dev.margay.systems.internal.task.Listing;
import dev.margay.systems.internal.task.Memory;
import dev.margay.systems.internal.task.Operator;
import dev.margay.systems.internal.task.Task;
import dev.margay.systems.internal.task.TaskProgram;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/**
 * The transitive closure of a graph's first vertices, as a matrix with a word for each pair. A task
 * says that its vertex is reached from the one that it carries.
 */
public final class Closure implements TaskProgram {
  private static final Listing TEXT = new Listing(0x3000);

  /** The multiplication by the row's length counts as a shift. */
  private static final Code CELL = TEXT.code("mov r8, rdx; sal r8, 10; add r8, rsi; add rcx, r8");

  private final Graph whole;
  private final int vertices;
  private final Csr graph;
  private final long matrix;

  /** Keeps the first {@code mostVertices} vertices of {@code whole}, and the arcs among them. */
  public Closure(Graph whole, int mostVertices) {
    this.whole = whole;
    vertices = Math.min(mostVertices, whole.vertices());
    int[] offsets = new int[vertices + 1];
    IntArrayList targets = new IntArrayList();
    for (int from = 0; from < vertices; from++) {
      for (int arc = whole.offsets()[from]; arc < whole.offsets()[from + 1]; arc++) {
        if (whole.edges()[arc] < vertices) {
          targets.add(whole.edges()[arc]);
        }
      }
      offsets[from + 1] = targets.size();
    }
    graph = new Csr(offsets, targets.toIntArray(), null, Csr.NODE_BYTES);
    matrix = graph.memory().allocate(Math.multiplyExact(vertices, vertices));
  }

  @Override
  public Csr graph() {
    return graph;
  }

  @Override
  public Operator newOperator() {
    return new Claim(graph) {
      @Override
      protected void enter(Context context) {
        context.compute(CELL);
        super.enter(context);
      }

      @Override
      long word() {
        return cell(value, vertex);
      }
    };
  }

  @Override
  public void seed(Task.Sink worklist) {
    for (int from = 0; from < vertices; from++) {
      for (int i = 0; i < graph.degree(from); i++) {
        worklist.add(graph.target(graph.firstEdge(from) + i), from);
      }
    }
  }

  @Override
  public long priority(long task, long value) {
    return 0;
  }

  @Override
  public Answer answer() {
    BitSet[] expected = Reachability.closure(whole, vertices);
    long pairs = 0;
    for (int from = 0; from < vertices; from++) {
      for (int to = 0; to < vertices; to++) {
        boolean reaches = memory().read(cell(from, to)) != Claim.UNMARKED;
        if (reaches != expected[from].get(to)) {
          throw new Check("closure", whole)
              .wrong(
                  "vertex %s should %sreach vertex %s"
                      .formatted(whole.id(from), reaches ? "not " : "", whole.id(to)));
        }
        pairs += reaches ? 1 : 0;
      }
    }
    String among = vertices < whole.vertices() ? " among the first " + vertices + " vertices" : "";
    return Answer.count(pairs, "reachable pair" + among, "reachable pairs" + among, null);
  }

  private long cell(long from, int to) {
    return matrix + (from * vertices + to) * Memory.WORD_BYTES;
  }
}
