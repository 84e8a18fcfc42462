package dev.margay.gpucore.internal.sm;

import dev.margay.engine.internal.memory.Request;
import dev.margay.traces.internal.stream.WarpReader;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A warp slot of an SM, and the state of the warp in it. */
final class Warp {
  final int slot;
  final long bit;
  final BlockSlot block;
  final WarpReader stream;
  final Scoreboard scoreboard;
  final InstructionBuffer buffer;

  /** Null unless a policy is hooked into the pipeline. */
  final @Nullable Injector injector;

  /** What it issues next: the instruction at {@link #pc}, its replacement, or an injected one. */
  @SuppressWarnings("NullAway.Init") // Set when it reaches its first instruction.
  Operation op;

  /** The next instruction, or {@link WarpReader#WAIT} or {@link WarpReader#END}. */
  int pc;

  /** Until this cycle a branch or a barrier holds the warp, and it fetches nothing. */
  long heldUntil;

  Activity heldBy = Activity.BRANCH;

  Warp(int slot, BlockSlot block, Program program, @Nullable PipelinePolicy policy) {
    this.slot = slot;
    this.block = block;
    bit = 1L << slot;
    buffer = new InstructionBuffer(program.design.sm().instructionBuffer());
    stream = new WarpReader(program.layout);
    scoreboard =
        new Scoreboard(
            program.registers + (policy == null ? 0 : PipelineSite.SPARE_ENTRIES),
            program.fenceEntry());
    injector = policy == null ? null : new Injector(this, program, policy);
  }

  /** The operands of {@link #op}, which must be an injected one. */
  Injector injected() {
    return Objects.requireNonNull(injector);
  }

  /** Takes one line for the instruction {@code load}, and returns whether a wait may be over. */
  boolean lineArrives(Operation load, Request answer, long readyAt) {
    if (injector != null && (answer.flags & Request.AHEAD) != 0) {
      return injector.lineArrives(answer, readyAt);
    }
    boolean last = scoreboard.lineArrives(load, answer.copyGroup, readyAt);
    if (last && injector != null) {
      injector.hook.loaded(load.pc, readyAt);
    }
    return last;
  }

  void hold(Activity cause, long until) {
    heldBy = cause;
    heldUntil = until;
  }
}
