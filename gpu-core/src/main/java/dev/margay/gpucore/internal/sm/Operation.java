package dev.margay.gpucore.internal.sm;

import dev.margay.engine.Counter;
import dev.margay.engine.internal.memory.Request;
import dev.margay.traces.internal.Access;
import dev.margay.traces.internal.Async;
import dev.margay.traces.internal.CacheOperator;
import dev.margay.traces.internal.Instruction;
import dev.margay.traces.internal.OpClass;
import dev.margay.traces.internal.Origin;
import dev.margay.traces.internal.Space;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An instruction in the form that the pipeline reads. Hooks only hand it on. */
public final class Operation {
  /** Where it comes from. */
  enum Source {
    PROGRAM,
    INJECTED,
    /** An injected load that fills no register. */
    HINT
  }

  final int pc;
  final OpClass opClass;
  final Unit unit;
  final int latency;
  final int interval;
  final boolean isBranch;
  final boolean injected;

  /** The registers that must be ready before it issues, those that it overwrites included. */
  final int[] needs;

  /** Those but for the fence's entry, padded with it to what the scoreboard reads at once. */
  final int[] operands;

  final int[] results;
  final Async async;

  /** Whether it is a load that does not hold up its warp. */
  final boolean detached;

  final boolean waitsForCopies;
  final Space space;
  final int laneBytes;
  final Request.Kind kind;
  final int flags;
  final Counter executed;
  final Counter laneOperations;

  /** Decodes one of the kernel's instructions. */
  static Operation of(int pc, Instruction instruction, Program program) {
    return new Operation(
        pc,
        instruction,
        program,
        Source.PROGRAM,
        program.counters.byClass[instruction.opClass().ordinal()],
        instruction.destinations().stream().mapToInt(r -> r).toArray(),
        IntStream.concat(
                instruction.sources().stream().mapToInt(r -> r), IntStream.of(instruction.guard()))
            .toArray());
  }

  /** An instruction of which only the class matters. */
  static Instruction plain(OpClass opClass) {
    return new Instruction("", opClass, List.of(), List.of(), -1, -1, Access.NONE, Origin.UNKNOWN);
  }

  /**
   * Takes its timing from {@code instruction}, and its scoreboard entries as given. One that waits
   * for memory without naming a result, such as a fence, writes the entry that all others need.
   */
  Operation(
      int pc,
      Instruction instruction,
      Program program,
      Source source,
      Counter executed,
      int[] named,
      int[] read) {
    SmDesign design = program.design;
    SmCounters counters = program.counters;
    int fenceRegister = program.fenceEntry();
    this.pc = pc;
    this.executed = executed;
    injected = source != Source.PROGRAM;
    opClass = instruction.opClass();
    laneOperations = counters.byLaneWork[LaneWork.of(opClass).ordinal()];
    isBranch = opClass == OpClass.BRANCH;
    UnitTiming timing = design.units().get(opClass);
    latency = timing == null ? design.shared().latency() : timing.latency();
    interval = timing == null ? design.sm().loadStoreInterval() : timing.interval();
    unit = timing == null ? Unit.LOAD_STORE : unitOf(opClass);
    kind = source == Source.HINT ? Request.Kind.PREFETCH : kindOf(opClass);

    Access access = instruction.access();
    space = access.space();
    laneBytes = access.bytes();
    flags = flagsOf(access.operator()) | (injected ? Request.AHEAD : 0);

    async = instruction.async();
    boolean loads = opClass == OpClass.LOAD;
    detached = loads && (async.kind() == Async.Kind.COPY || async.kind() == Async.Kind.PREFETCH);
    waitsForCopies = async.kind() == Async.Kind.WAIT || async.kind() == Async.Kind.WAIT_ALL;
    boolean awaited = opClass == OpClass.BLOCK_FENCE || (timing == null && kind.answered());
    results = named.length == 0 && awaited && !detached ? new int[] {fenceRegister} : named;
    needs =
        Stream.of(named, read, new int[] {fenceRegister})
            .flatMapToInt(IntStream::of)
            .filter(register -> register >= 0)
            .distinct()
            .toArray();
    int reads = Math.max(0, needs.length - 2) / Scoreboard.ENTRIES_AT_ONCE + 1;
    operands = new int[reads * Scoreboard.ENTRIES_AT_ONCE];
    Arrays.fill(operands, fenceRegister);
    System.arraycopy(needs, 0, operands, 0, needs.length - 1);
  }

  /** Its class, the scoreboard entries that it writes, and all those that it needs. */
  @Override
  public String toString() {
    String name = kind == Request.Kind.PREFETCH ? "hint" : UnitTiming.nameOf(opClass);
    return name + " " + Arrays.toString(results) + " needs " + Arrays.toString(needs);
  }

  private static int flagsOf(CacheOperator operator) {
    return switch (operator) {
      case DEFAULT, CA, WB -> 0;
      case CG, CV -> Request.SKIP_PRIVATE;
      case CS, LU -> Request.EVICT_FIRST;
      case WT -> Request.WRITE_THROUGH;
    };
  }

  private static Unit unitOf(OpClass opClass) {
    return opClass == OpClass.SPECIAL ? Unit.SPECIAL : Unit.ARITHMETIC;
  }

  private static Request.Kind kindOf(OpClass opClass) {
    return switch (opClass) {
      case STORE -> Request.Kind.WRITE;
      case ATOMIC -> Request.Kind.ATOMIC;
      case REDUCTION -> Request.Kind.REDUCTION;
      case DEVICE_FENCE -> Request.Kind.FENCE;
      default -> Request.Kind.READ;
    };
  }
}
