package dev.margay.frontend.internal.decode;

import dev.margay.frontend.internal.analysis.ControlFlow;
import dev.margay.frontend.internal.exec.Link;
import dev.margay.frontend.internal.isa.Type;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * From where to where each register of one routine is live, and which may therefore share a row.
 * Lanes do not disturb each other, so this holds under any divergence. An instruction's results
 * never share a row with its operands.
 *
 * <p>Point 2 pc is instruction pc, and the next is just after it.
 */
final class Lifetimes {
  private static final int NEVER = Integer.MAX_VALUE;

  private final Procedure procedure;
  private final List<Decoding> code;
  private final ControlFlow flow;
  private final int[] first;
  private final int[] last;

  /** For each register, its place among the routine's rows, or -1 if it takes none. */
  private final int[] places;

  private int rows;

  Lifetimes(Procedure procedure, List<Decoding> code, ControlFlow flow) {
    this.procedure = procedure;
    this.code = code;
    this.flow = flow;
    int count = procedure.endRegister - procedure.firstRegister;
    first = new int[count];
    last = new int[count];
    places = new int[count];
    Arrays.fill(first, NEVER);
    Arrays.fill(places, -1);
    flow.solveLiveness(
        flow.blockOf(procedure.start), flow.blockOf(procedure.end - 1) + 1, this::walkBack);
    procedure.entryRegisters().forEach(id -> mention(id, 2 * procedure.start));
    pack();
  }

  /** How many rows the routine needs. */
  int rows() {
    return rows;
  }

  /** Gives the routine the shared rows from {@code base} on. */
  void assign(int base) {
    for (int i = 0; i < places.length; i++) {
      if (places[i] >= 0) {
        procedure.storage.share(register(i), base + places[i]);
      }
    }
  }

  /** The registers that may be live after the call at {@code pc}. */
  Link.Saved across(int pc) {
    List<Integer> savedRows = new ArrayList<>();
    List<Integer> predicates = new ArrayList<>();
    for (int i = 0; i < places.length; i++) {
      Symbol.Register register = register(i);
      if (first[i] <= 2 * pc && last[i] > 2 * pc && !procedure.storage.isGlobal(register)) {
        (register.type() == Type.PRED ? predicates : savedRows).add(register.slot());
      }
    }
    return new Link.Saved(savedRows, predicates);
  }

  private Symbol.Register register(int index) {
    return procedure.storage.registerAt(procedure.firstRegister + index);
  }

  private void walkBack(BitSet live, int block) {
    extend(live, 2 * flow.end(block) - 1);
    for (int pc = flow.end(block) - 1; pc >= flow.start(block); pc--) {
      stepBack(pc, live);
    }
    extend(live, 2 * flow.start(block));
  }

  private void stepBack(int pc, BitSet live) {
    Decoding in = code.get(pc);
    for (int id : in.destinations) {
      // Under a guard, some lanes keep the old value.
      if (mention(id, 2 * pc) && in.guardRegister < 0) {
        live.clear(id - procedure.firstRegister);
      }
    }
    for (int id : in.sources) {
      if (mention(id, 2 * pc)) {
        live.set(id - procedure.firstRegister);
      }
    }
    if (mention(in.guardRegister, 2 * pc)) {
      live.set(in.guardRegister - procedure.firstRegister);
    }
  }

  private void extend(BitSet live, int point) {
    for (int i = live.nextSetBit(0); i >= 0; i = live.nextSetBit(i + 1)) {
      mention(procedure.firstRegister + i, point);
    }
  }

  /** Returns whether the register is the routine's own. */
  private boolean mention(int id, int point) {
    int i = id - procedure.firstRegister;
    if (i < 0 || i >= first.length) {
      return false;
    }
    first[i] = Math.min(first[i], point);
    last[i] = Math.max(last[i], point);
    return true;
  }

  /** A linear scan. */
  private void pack() {
    List<Integer> byStart =
        IntStream.range(0, first.length)
            .filter(i -> first[i] != NEVER && register(i).type() != Type.PRED)
            .filter(i -> !procedure.storage.isGlobal(register(i)))
            .boxed()
            .sorted(Comparator.comparingInt(i -> first[i]))
            .toList();
    PriorityQueue<Integer> live = new PriorityQueue<>(Comparator.comparingInt(i -> last[i]));
    IntArrayList free = new IntArrayList();
    for (int i : byStart) {
      while (!live.isEmpty() && last[live.element()] < first[i]) {
        free.push(places[live.remove()]);
      }
      places[i] = free.isEmpty() ? rows++ : free.popInt();
      live.add(i);
    }
  }
}
