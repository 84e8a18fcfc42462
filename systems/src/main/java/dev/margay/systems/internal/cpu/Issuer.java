package dev.margay.systems.internal.cpu;

import static dev.margay.systems.internal.cpu.Instruction.ATOMIC;
import static dev.margay.systems.internal.cpu.Instruction.CALL;
import static dev.margay.systems.internal.cpu.Instruction.COMPUTE;
import static dev.margay.systems.internal.cpu.Instruction.ISSUED;
import static dev.margay.systems.internal.cpu.Instruction.LOAD;

/** Times each instruction once, as soon as the times of its operands are known. */
final class Issuer {
  final Station station;

  private final Window window;
  private final LoadStoreUnit memory;
  private final boolean fences;

  Issuer(CpuSettings cpu, Window window, LoadStoreUnit memory) {
    this.window = window;
    this.memory = memory;
    station = new Station(cpu.reservationStation(), cpu.issueWidth());
    fences = cpu.fences();
  }

  /** Whether an instruction of this class starts only when it is the oldest. */
  boolean waitsToBeOldest(int kind) {
    return kind == CALL || (fences && kind >= ATOMIC);
  }

  /** Times whatever the latest results let go on, and what that lets go on in turn. */
  void issueReady(long now) {
    for (int slot = window.nextReady(); slot != Window.NO_SLOT; slot = window.nextReady()) {
      long word = window.word(slot);
      if (Instruction.is(word, ISSUED)) {
        load(slot, window.startAt(slot), now);
      } else {
        issue(slot, word, window.startAt(slot), now);
      }
    }
  }

  void issue(int slot, long word, long readyAt, long now) {
    long start = station.book(readyAt, now);
    int kind = Instruction.kind(word);
    if (kind < LOAD) {
      window.complete(slot, start + (kind == COMPUTE ? Instruction.operand(word) : 1));
    } else if (kind == LOAD) {
      load(slot, start, now);
    } else if (waitsToBeOldest(kind)) {
      hold(slot, start);
    } else if (kind == ATOMIC) {
      memory.schedule(slot, start, now);
    } else {
      window.complete(slot, start + 1);
    }
  }

  private void load(int slot, long start, long now) {
    long fenceEnd = window.fencedUntil(slot);
    if (fenceEnd == Window.UNKNOWN) {
      hold(slot, start);
    } else {
      memory.schedule(slot, Math.max(start, fenceEnd), now);
    }
  }

  private void hold(int slot, long start) {
    window.mark(slot, ISSUED);
    window.setStartAt(slot, start);
  }
}
