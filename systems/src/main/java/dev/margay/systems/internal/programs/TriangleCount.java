package dev.margay.systems.internal.programs;

import dev.margay.graphs.internal.Graph;
import dev.margay.graphs.internal.Undirected;
import dev.margay.graphs.internal.answer.Answer;
import dev.margay.graphs.internal.answer.Check;
import dev.margay.systems.internal.task.Atomic;
import dev.margay.systems.internal.task.Code;
import dev.margay.systems.internal.task.Code.Touch;
import dev.margay.systems.internal.task.Context;
import dev.margay.systems.internal.task.Csr;
import dev.margay.systems.internal.task.EdgeOperator;
import dev.margay.systems.internal.task.Listing;
import dev.margay.systems.internal.task.Operator;
import dev.margay.systems.internal.task.Task;
import dev.margay.systems.internal.task.TaskProgram;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The node iterator: for each pair of a vertex's neighbours, a binary search tells whether they are
 * joined. Beforehand, and untimed, vertices are renumbered by ascending degree and keep only their
 * arcs to higher numbers, so each triangle is found once, from its lowest corner.
 *
 * <p>Beside the simulated counts, the host tallies the corners of each triangle that is found. That
 * is not undone with a task, so this program does not suit a machine that aborts.
 */
public final class TriangleCount implements TaskProgram {
  private static final int NODE_BYTES = 64;

  private static final Listing TEXT = new Listing(0x2000);
  private static final Code PREPARE =
      TEXT.code(
          "push r15; push r14; mov r9, 8[rsp]; add r9, 16[rsp]; xor r11, r11; sal r9, 4;"
              + " mov r14, 8[rbp]; add r9, r13");
  private static final Code IS_LAST = TEXT.code("sal rax, 6; add rax, r14; cmp rbx, r9; je");
  private static final Code ITS_FIRST_EDGE = TEXT.access(Touch.NODE, "mov r8, [rax]");
  private static final Code ITS_DEGREE = TEXT.access("mov r10, 8[rax]");
  private static final Code BEGIN_PAIRS = TEXT.code("mov rsi, rbx; sal r8, 4; add r8, r13");
  private static final Code BEGIN_SEARCH = TEXT.code("mov rax, r10; mov rdi, r8; jmp");
  private static final Code ANY_LEFT = TEXT.code("test rax, rax; jg");
  private static final Code SOUGHT = TEXT.access("mov rdx, rax; mov r15, [rsi]");
  private static final Code PROBE =
      TEXT.access("sar rdx; mov rcx, rdx; sal rcx, 4; mov loaded, [rdi+rcx]");
  private static final Code IS_FOUND = TEXT.code("cmp loaded, r15; je");
  private static final Code IS_ABOVE = TEXT.code("jl");
  private static final Code LOWER_HALF = TEXT.code("mov rax, rdx");
  private static final Code UPPER_HALF =
      TEXT.code("add rdx, 1; lea rdi, 16[rdi+rcx]; sub rax, rdx; jmp");
  private static final Code COUNT = TEXT.code("add r11, 1");
  private static final Code MORE_PAIRS = TEXT.code("add rsi, 16; cmp r9, rsi; jne");
  private static final Code STORE_COUNT = TEXT.access("pop r14; pop r15; mov 16[r12], r11");
  private static final Code ADD_COUNT = TEXT.access("pop r14; pop r15; lock add 16[r12], r11");

  private final Graph given;
  private final int splitEdges;
  private final Csr graph;

  /** The given graph's vertex for each new number. */
  private final int[] original;

  private final long[] corners;

  public TriangleCount(Graph given, int splitEdges) {
    this.given = given;
    this.splitEdges = splitEdges;
    Graph undirected = Undirected.of(given);
    original =
        IntStream.range(0, given.vertices())
            .mapToLong(vertex -> (long) undirected.degree(vertex) << Integer.SIZE | vertex)
            .sorted()
            .mapToInt(key -> (int) key)
            .toArray();
    corners = new long[original.length];
    graph = upward(undirected, original);
  }

  private static Csr upward(Graph undirected, int[] original) {
    int[] number = new int[original.length];
    for (int i = 0; i < original.length; i++) {
      number[original[i]] = i;
    }
    int[] starts = undirected.offsets();
    int[] offsets = new int[original.length + 1];
    int[] targets = new int[undirected.arcs() / 2];
    int kept = 0;
    for (int i = 0; i < original.length; i++) {
      for (int arc = starts[original[i]]; arc < starts[original[i] + 1]; arc++) {
        if (number[undirected.edges()[arc]] > i) {
          targets[kept++] = number[undirected.edges()[arc]];
        }
      }
      Arrays.sort(targets, offsets[i], kept);
      offsets[i + 1] = kept;
    }
    return new Csr(offsets, targets, null, NODE_BYTES);
  }

  @Override
  public Csr graph() {
    return graph;
  }

  @Override
  public Operator newOperator() {
    return new Search();
  }

  @Override
  public void seed(Task.Sink worklist) {
    for (int vertex = 0; vertex < graph.vertices(); vertex++) {
      worklist.add(vertex, 0);
    }
  }

  @Override
  public long priority(long task, long value) {
    return 0;
  }

  @Override
  public Answer answer() {
    long total =
        IntStream.range(0, corners.length)
            .mapToLong(v -> memory().read(graph.valueAddress(v)))
            .sum();
    return new Check("triangles", given).triangles(corners, total);
  }

  private enum Awaited {
    FIRST_EDGE,
    DEGREE,
    SOUGHT,
    PROBE,
    COUNT
  }

  private final class Search extends EdgeOperator {
    private Awaited awaited = Awaited.COUNT;
    private long count;
    private long listStart;
    private long listLength;
    private long partner;
    private long sought;
    private long low;
    private long left;

    Search() {
      super(TriangleCount.this.graph, TriangleCount.this.splitEdges);
    }

    @Override
    protected void enter(Context context) {
      beginEdges(context, false);
    }

    @Override
    protected void prepare(Context context) {
      count = 0;
      context.compute(PREPARE);
    }

    @Override
    protected void visit(Context context) {
      partner = arc + 1;
      context.branch(IS_LAST, partner == firstEdge + degree);
      if (partner == firstEdge + degree) {
        nextEdge(context);
      } else {
        awaited = Awaited.FIRST_EDGE;
        context.load(ITS_FIRST_EDGE, graph.firstEdgeAddress(target));
      }
    }

    @Override
    protected void atEdge(Context context, long loaded) {
      switch (awaited) {
        case FIRST_EDGE -> {
          listStart = loaded;
          awaited = Awaited.DEGREE;
          context.load(ITS_DEGREE, graph.degreeAddress(target));
        }
        case DEGREE -> {
          listLength = loaded;
          context.compute(BEGIN_PAIRS);
          search(context);
        }
        case SOUGHT -> {
          sought = loaded;
          awaited = Awaited.PROBE;
          context.load(PROBE, graph.edgeAddress(low + left / 2));
        }
        case PROBE -> {
          boolean found = narrow(context, loaded);
          if (found || !probe(context)) {
            nextPair(context);
          }
        }
        case COUNT -> end(context);
      }
    }

    @Override
    protected void afterEdges(Context context) {
      awaited = Awaited.COUNT;
      if (isSplit()) {
        context.atomic(ADD_COUNT, Atomic.ADD, graph.valueAddress(vertex), count, 0);
      } else {
        context.store(STORE_COUNT, graph.valueAddress(vertex), count);
      }
    }

    /** An empty list ends every search at once, which is a loop with no access in it. */
    private void search(Context context) {
      do {
        low = listStart;
        left = listLength;
        context.compute(BEGIN_SEARCH);
        if (probe(context)) {
          return;
        }
      } while (hasNextPair(context));
      nextEdge(context);
    }

    private boolean probe(Context context) {
      context.branch(ANY_LEFT, left > 0);
      if (left > 0) {
        awaited = Awaited.SOUGHT;
        context.load(SOUGHT, graph.edgeAddress(partner));
      }
      return left > 0;
    }

    /** Says whether the middle of the list is what is sought, and if not halves the list. */
    private boolean narrow(Context context, long middle) {
      context.branch(IS_FOUND, middle == sought);
      if (middle == sought) {
        context.compute(COUNT);
        count++;
        corners[original[vertex]]++;
        corners[original[target]]++;
        corners[original[(int) sought]]++;
        return true;
      }
      boolean above = middle < sought;
      context.branch(IS_ABOVE, above);
      context.compute(above ? UPPER_HALF : LOWER_HALF);
      long half = left / 2;
      low += above ? half + 1 : 0;
      left = above ? left - half - 1 : half;
      return false;
    }

    private void nextPair(Context context) {
      if (hasNextPair(context)) {
        search(context);
      } else {
        nextEdge(context);
      }
    }

    private boolean hasNextPair(Context context) {
      boolean more = ++partner < firstEdge + degree;
      context.branch(MORE_PAIRS, more);
      return more;
    }
  }
}
