package dev.margay.systems.internal.programs;

import dev.margay.graphs.internal.Graph;
import dev.margay.graphs.internal.Ranks;
import dev.margay.graphs.internal.answer.Answer;
import dev.margay.graphs.internal.answer.Check;
import dev.margay.graphs.internal.answer.VertexValues;
import dev.margay.systems.internal.task.Atomic;
import dev.margay.systems.internal.task.Code;
import dev.margay.systems.internal.task.Code.Touch;
import dev.margay.systems.internal.task.Context;
import dev.margay.systems.internal.task.Csr;
import dev.margay.systems.internal.task.EdgeOperator;
import dev.margay.systems.internal.task.Listing;
import dev.margay.systems.internal.task.Memory;
import dev.margay.systems.internal.task.Operator;
import dev.margay.systems.internal.task.Task;
import dev.margay.systems.internal.task.TaskProgram;
import java.util.Arrays;
import java.util.Locale;

/**
 * Data-driven PageRank. A task moves its vertex's residual into its rank, adds a share to each
 * neighbour's residual, and pushes those that this takes across the tolerance.
 *
 * <p>Every residual starts at 1 - damping, and a vertex without arcs passes nothing on. Both words
 * are fixed-point, so that one atomic instruction adds to them.
 */
public final class PageRank implements TaskProgram {
  /** Leaves room for the ranks of the largest graph to gather in one vertex. */
  private static final double ONE = 0x1p34;

  /** Shares are rounded down, so a little rank is lost with each. */
  private static final double ROUNDING = 1e-4;

  private static final Listing TEXT = new Listing(0x2000);
  private static final Code TAKE = TEXT.access("xor rdx, rdx; xchg 24[rcx], rdx");
  private static final Code RAISE_RANK = TEXT.access("lock add 16[rcx], rdx");
  private static final Code IS_SINK = TEXT.code("test r8, r8; je");
  private static final Code SHARE =
      TEXT.code(
          "pxor xmm0, xmm0; pxor xmm1, xmm1; cvtsi2sd xmm0, rdx; mulsd xmm0, 24[rbp];"
              + " cvtsi2sd xmm1, r8; cvttsd2si r14, 32[rbp]; divsd xmm0, xmm1; cvttsd2si r15, xmm0");
  private static final Code GIVE =
      TEXT.access(
          Touch.NODE,
          "mov rsi, r15; sal rax, 5; add rax, 0[rbp]; add rax, 24; lock xadd [rax], rsi");
  private static final Code WAS_ACTIVE = TEXT.code("cmp r14, rsi; jle");
  private static final Code STAYS_SMALL = TEXT.code("add rsi, r15; cmp rsi, r14; jl");
  private static final Code TARGET_AGAIN = TEXT.access("mov rdi, [rbx]");

  private final Graph given;
  private final Csr graph;
  private final double damping;
  private final long start;
  private final long tolerance;
  private final int splitEdges;

  public PageRank(Graph given, double damping, double tolerance, int splitEdges) {
    this.given = given;
    this.damping = damping;
    this.splitEdges = splitEdges;
    this.tolerance = (long) (tolerance * ONE);
    start = (long) ((1 - damping) * ONE);
    graph = Csr.unweighted(given);
    for (int vertex = 0; vertex < graph.vertices(); vertex++) {
      graph.memory().write(residualAddress(vertex), start);
    }
  }

  @Override
  public Csr graph() {
    return graph;
  }

  @Override
  public Operator newOperator() {
    return new Spread();
  }

  @Override
  public void seed(Task.Sink worklist) {
    for (int vertex = 0; vertex < graph.vertices(); vertex++) {
      worklist.add(vertex, start);
    }
  }

  /** The larger residual first, by powers of two. A hub's other parts carry a share, and lead. */
  @Override
  public long priority(long task, long value) {
    return Task.part(task) > 0 ? 0 : Long.numberOfLeadingZeros(value);
  }

  /** What is left in the residuals was never spread, so the reference leaves it out as well. */
  @Override
  public Answer answer() {
    Check check = new Check("pagerank", given);
    double[] spread = new double[graph.vertices()];
    for (int vertex = 0; vertex < spread.length; vertex++) {
      long residual = memory().read(residualAddress(vertex));
      if (residual >= tolerance) {
        throw check.wrong(vertex, "residual", residual / ONE, "less than " + tolerance / ONE);
      }
      spread[vertex] = (start - residual) / ONE;
    }
    double[] expected = Ranks.of(given, damping, spread);
    double[] ranks = new double[spread.length];
    Arrays.setAll(ranks, vertex -> memory().read(graph.valueAddress(vertex)) / ONE);
    for (int vertex = 0; vertex < ranks.length; vertex++) {
      if (Math.abs(ranks[vertex] - expected[vertex]) > ROUNDING * Math.max(1, expected[vertex])) {
        throw check.wrong(vertex, "rank", ranks[vertex], expected[vertex]);
      }
    }
    double sum = Arrays.stream(ranks).sum();
    VertexValues values =
        new VertexValues(given, vertex -> String.format(Locale.ROOT, "%.6g", ranks[vertex] / sum));
    return Answer.count(ranks.length, "vertex ranked", "vertices ranked", values);
  }

  private long residualAddress(int vertex) {
    return graph.valueAddress(vertex) + Memory.WORD_BYTES;
  }

  private enum Awaited {
    OWN_RESIDUAL,
    RESIDUAL,
    TARGET,
    NOTHING
  }

  private final class Spread extends EdgeOperator {
    private Awaited awaited = Awaited.NOTHING;
    private long raised;

    Spread() {
      super(PageRank.this.graph, PageRank.this.splitEdges);
    }

    @Override
    protected void enter(Context context) {
      if (part > 0) {
        beginEdges(context, false);
      } else {
        awaited = Awaited.OWN_RESIDUAL;
        context.atomic(TAKE, Atomic.EXCHANGE, residualAddress(vertex), 0, 0);
      }
    }

    @Override
    protected void atVertex(Context context, long loaded) {
      if (awaited == Awaited.OWN_RESIDUAL) {
        value = loaded;
        awaited = Awaited.NOTHING;
        context.atomic(RAISE_RANK, Atomic.ADD, graph.valueAddress(vertex), value, 0);
      } else {
        beginEdges(context, true);
      }
    }

    @Override
    protected void prepare(Context context) {
      context.branch(IS_SINK, degree == 0);
      if (degree > 0) {
        context.compute(SHARE);
        value = part > 0 ? value : (long) (value * damping / degree);
      }
    }

    @Override
    protected void visit(Context context) {
      awaited = Awaited.RESIDUAL;
      context.atomic(GIVE, Atomic.ADD, residualAddress(target), value, 0);
    }

    @Override
    protected void atEdge(Context context, long loaded) {
      if (awaited == Awaited.RESIDUAL && crosses(context, loaded)) {
        awaited = Awaited.TARGET;
        context.load(TARGET_AGAIN, graph.edgeAddress(arc));
      } else if (awaited == Awaited.TARGET) {
        awaited = Awaited.NOTHING;
        context.push(Code.NONE, target, raised);
      } else {
        nextEdge(context);
      }
    }

    private boolean crosses(Context context, long old) {
      context.branch(WAS_ACTIVE, old >= tolerance);
      if (old >= tolerance) {
        return false;
      }
      raised = old + value;
      context.branch(STAYS_SMALL, raised < tolerance);
      return raised >= tolerance;
    }
  }
}
