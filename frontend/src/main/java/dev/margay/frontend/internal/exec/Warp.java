package dev.margay.frontend.internal.exec;

import dev.margay.engine.BadInputException;
import dev.margay.engine.SimulationException;
import dev.margay.frontend.internal.exec.Paths.Path;
import dev.margay.traces.internal.Launch;
import dev.margay.traces.internal.stream.WarpWriter;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One warp of a resident block: its registers, its paths, and the loop that runs them. */
public final class Warp {
  public static final int LANES = Launch.WARP_SIZE;
  public static final int ALL_LANES = -1;

  private static final RegisterFiles.File NO_FILE =
      new RegisterFiles.File(new long[0][], new int[0]);

  final Grid grid;
  final Block block;
  final int index;
  final Paths paths;
  final @Nullable WarpWriter writer;

  /** The instruction that is running, or that ran last. */
  int pc;

  private final Step[] steps;
  private final BasicBlock[] blocks;
  private final @Nullable SpinDetector spin;
  private final @Nullable Meetings meetings;
  private final @Nullable Stacks stacks;
  private RegisterFiles.File file = NO_FILE;
  private long[][] rows = NO_FILE.rows;
  private int[] predicates = NO_FILE.predicates;
  private int running;

  /** Lanes that have had their chance since a spin began. */
  private int tried;

  /** The nanoseconds that it has slept. */
  private long slept;

  Warp(Grid grid, Block block, int index, @Nullable WarpWriter writer) {
    this.grid = grid;
    this.block = block;
    this.index = index;
    this.writer = writer;
    steps = grid.steps;
    blocks = grid.basicBlocks;
    paths = new Paths(this, blocks);
    spin = grid.program.polls().isEmpty() ? null : new SpinDetector();
    meetings = grid.hasMeetings ? new Meetings(this) : null;
    Needs needs = grid.program.needs();
    stacks =
        needs.localBytes() > 0 || needs.calls() || needs.unboundedStack() ? new Stacks(this) : null;
  }

  /** The highest of {@code lanes}. */
  public static int last(int lanes) {
    return LANES - 1 - Integer.numberOfLeadingZeros(lanes);
  }

  /** Those of {@code lanes} whose value equals the highest one's, in the bits of {@code mask}. */
  static int agreeWithLast(long[] values, int lanes, long mask) {
    return agreeWith(values[last(lanes)], values, lanes, mask);
  }

  /** Those of {@code lanes} that hold {@code value}, in the bits of {@code mask}. */
  public static int agreeWith(long value, long[] values, int lanes, long mask) {
    int found = 0;
    for (int rest = lanes; rest != 0; rest &= rest - 1) {
      found |=
          ((values[Integer.numberOfTrailingZeros(rest)] ^ value) & mask) == 0 ? rest & -rest : 0;
    }
    return found;
  }

  public long[] row(int row) {
    return rows[row];
  }

  /** The lanes in which predicate {@code p} holds; {@code ~p} stands for its negation. */
  public int predicate(int p) {
    int negated = p >> (Integer.SIZE - 1);
    return predicates[p ^ negated] ^ negated;
  }

  public void setPredicate(int p, int lanes, int holds) {
    predicates[p] = (predicates[p] & ~lanes) | (holds & lanes);
  }

  /** Sets {@code lanes} of a row to one value. */
  public void fill(int row, int lanes, long value) {
    long[] values = rows[row];
    if (lanes == ALL_LANES) {
      Arrays.fill(values, value);
      return;
    }
    for (int rest = lanes; rest != 0; rest &= rest - 1) {
      values[Integer.numberOfTrailingZeros(rest)] = value;
    }
  }

  /** A row that an operation may use until it returns. */
  public long[] scratch() {
    return grid.scratch;
  }

  /** Stands in for time, of which the emulator knows nothing: instructions so far, and sleep. */
  public long clock() {
    return grid.device.elapsed + grid.warpInstructions + slept;
  }

  /** Moves the warp's clock on. */
  public void sleep(long nanoseconds) {
    slept += nanoseconds;
    grid.longestSleep = Math.max(grid.longestSleep, slept);
  }

  /** The fault of a {@code trap}. */
  public SimulationException trap(int lanes) {
    return fault(lanes, "the kernel executed a trap" + grid.trapHint());
  }

  /** Sends {@code lanes} to the target of the branch that is running. */
  public void branch(int lanes) {
    paths.branch(lanes, blocks[running].target(), blocks[running].join());
  }

  public void exit(int lanes) {
    paths.exit(lanes);
  }

  /** The program's own error, in the first of {@code lanes}. */
  public SimulationException fault(int lanes, String what) {
    return new SimulationException(what + Faults.place(this, lanes));
  }

  /** Something that the emulator cannot run, reached by {@code lanes}. */
  public BadInputException refusal(int lanes, String what) {
    return new BadInputException(what + Faults.place(this, lanes));
  }

  boolean hasStacks() {
    return stacks != null;
  }

  Stacks stacks() {
    return Objects.requireNonNull(stacks);
  }

  BasicBlock runningBlock() {
    return blocks[running];
  }

  /** Begins a fork of {@code lanes} at the end of the running block. */
  void fork(int lanes) {
    paths.fork(lanes, blocks[running].join());
  }

  void record(int lanes, long[] addresses) {
    if (writer != null) {
      writer.access(pc, lanes, addresses);
    }
    if (spin != null && lanes != 0) {
      spin.observe(pc, lanes, addresses, grid.program.polls().get(pc));
    }
  }

  /** Runs about {@code quantum} instructions, or until it waits; returns whether it has ended. */
  boolean run(int quantum) {
    if (file == NO_FILE) {
      start();
    }
    long stop = grid.warpInstructions + quantum;
    while (grid.warpInstructions < stop) {
      if (paths.settle()) {
        runBlock(paths.top());
        if (spin != null && spin.isSpinning() && !giveWay(spin)) {
          break;
        }
      } else if (paths.size() == 0 || !findWork()) {
        break;
      }
    }
    if (paths.size() > 0) {
      return false;
    }
    grid.program.registerFiles().give(file);
    file = NO_FILE;
    return true;
  }

  private void start() {
    RegisterFiles files = grid.program.registerFiles();
    file = files.take();
    rows = file.rows;
    predicates = file.predicates;
    for (int i = 0; i < files.specials.length; i++) {
      rows[files.specialRows[i]] = block.specialRow(i, index);
    }
    if (stacks != null) {
      stacks.reset();
    }
    if (spin != null) {
      spin.reset();
    }
    tried = 0;
    slept = 0;
    int threads = Math.min(LANES, grid.blockThreads - index * LANES);
    paths.start(ALL_LANES >>> (LANES - threads));
  }

  private void runBlock(Path path) {
    BasicBlock code = blocks[path.block];
    int active = path.lanes;
    int first = code.start();
    if (meetings != null && steps[first].meeting() != null) {
      if (meetings.takeServed(active)) {
        first++;
      } else if (paths.size() > 1 && meetings.missing(path) != 0) {
        paths.meet();
        return;
      }
    }
    running = path.block++;
    if (writer != null) {
      writer.enter(running, active);
    }
    int end = code.end();
    grid.warpInstructions += end - code.start();
    grid.threadInstructions += (long) (end - code.start()) * Integer.bitCount(active);
    for (int next = first; next < end; next++) {
      Step step = steps[next];
      pc = next;
      int lanes = active & predicate(step.guard());
      if (lanes != 0) {
        step.op().run(this, lanes);
      } else if (step.hasAddresses()) {
        record(0, grid.scratch);
      }
    }
  }

  /** The top path cannot run. Returns whether another can. */
  private boolean findWork() {
    if (resumeMeeting() || paths.switchTo(ALL_LANES)) {
      return true;
    }
    if (meetings != null) {
      meetings.checkNoneWaits();
    }
    return block.barriers.arrive(this);
  }

  /** Lets other lanes run in place of the spinning ones; false once all have had their chance. */
  private boolean giveWay(SpinDetector detector) {
    detector.reset();
    if (!paths.settle()) {
      return true;
    }
    tried |= paths.top().lanes;
    if (paths.switchTo(~tried)) {
      tried |= paths.top().lanes;
      return true;
    }
    tried = 0;
    // The lanes that a meeting waits for may have exited meanwhile.
    return resumeMeeting();
  }

  private boolean resumeMeeting() {
    return meetings != null && meetings.resume();
  }
}
