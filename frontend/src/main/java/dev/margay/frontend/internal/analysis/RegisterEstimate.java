package dev.margay.frontend.internal.analysis;

import dev.margay.frontend.internal.isa.Limits;
import dev.margay.traces.internal.Instruction;
import java.util.BitSet;
import java.util.List;

/** Estimates the physical registers of a thread from the most that are live at once. */
public final class RegisterEstimate {
  /** What ptxas reports for a kernel that does nothing. */
  private static final int RESERVED = 4;

  private final List<Instruction> code;
  private final ControlFlow flow;
  private final int[] words;
  private int peak;

  private RegisterEstimate(List<Instruction> code, ControlFlow flow, int[] words) {
    this.code = code;
    this.flow = flow;
    this.words = words.clone();
  }

  /**
   * The estimate.
   *
   * @param words for each virtual register, the 32-bit registers that it fills
   * @param copies the instructions that only copy a register, a constant or a parameter
   */
  public static int of(List<Instruction> code, ControlFlow flow, int[] words, BitSet copies) {
    RegisterEstimate estimate = new RegisterEstimate(code, flow, words);
    estimate.discountConstants(copies);
    flow.solveLiveness(0, flow.blocks(), estimate::walkBack);
    return Math.min(Limits.THREAD_REGISTERS, RESERVED + estimate.peak);
  }

  /** Hardware reads constants and parameters as operands, so their only copies need no register. */
  private void discountConstants(BitSet copies) {
    int[] writes = new int[words.length];
    code.forEach(instruction -> instruction.destinations().forEach(register -> writes[register]++));
    for (int pc : copies.stream().toArray()) {
      Instruction copy = code.get(pc);
      if (copy.sources().stream().allMatch(register -> words[register] == 0)) {
        copy.destinations().stream().filter(r -> writes[r] == 1).forEach(r -> words[r] = 0);
      }
    }
  }

  /** Turns what is live after the block into what is live before it, and notes the peak. */
  private void walkBack(BitSet live, int block) {
    int total = live.stream().map(register -> words[register]).sum();
    peak = Math.max(peak, total);
    for (int pc = flow.end(block) - 1; pc >= flow.start(block); pc--) {
      Instruction instruction = code.get(pc);
      for (int register : instruction.destinations()) {
        // Under a guard, some lanes keep the old value.
        if (instruction.guard() < 0 && live.get(register)) {
          live.clear(register);
          total -= words[register];
        }
      }
      for (int register : instruction.sources()) {
        if (!live.get(register)) {
          live.set(register);
          total += words[register];
        }
      }
      peak = Math.max(peak, total);
    }
  }
}
