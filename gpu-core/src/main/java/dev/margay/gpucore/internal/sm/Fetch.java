package dev.margay.gpucore.internal.sm;

import static dev.margay.engine.internal.time.Times.ifBefore;
import static dev.margay.engine.internal.time.Times.later;

import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.time.Sink;

/**
 * Fills the warps' instruction buffers. Warps are served in the order that they ask, at the fetch
 * width. A warp reads the instruction cache whenever it moves to another line.
 */
final class Fetch {
  static final long NOT_YET = Long.MAX_VALUE;

  private final Operation[] operations;
  private final MemoryShape memory;
  private final Sink<Request> cache;
  private final long codeAddress;
  private final int core;
  private final int width;
  private final int decodeCycles;

  /** The first cycle with fetch bandwidth left, and how much of it is taken. */
  private long cycle;

  private long taken;

  Fetch(Program program, MemoryShape memory, Sink<Request> cache, int core) {
    this.memory = memory;
    this.cache = cache;
    this.core = core;
    operations = program.operations;
    codeAddress = program.codeAddress;
    width = program.design.sm().fetchWidth();
    decodeCycles = program.design.sm().decodeCycles();
  }

  void fill(Warp warp, long now) {
    InstructionBuffer buffer = warp.buffer;
    while (buffer.wantsMore() && now >= buffer.lineArrivesAt) {
      int pc = buffer.nextPc();
      long line = (codeAddress + (long) pc * AddressMap.INSTRUCTION_BYTES) & -memory.lineBytes();
      if (line != buffer.line) {
        request(warp, pc, line, now);
        return;
      }
      buffer.add(
          takeSlot(now) + decodeCycles, operations[pc].isBranch || pc + 1 == operations.length);
    }
  }

  /** Books the fetch of one instruction, and returns its cycle. */
  private long takeSlot(long now) {
    long at = later(cycle, now);
    taken = (taken & ~ifBefore(cycle, now)) + 1;
    long roomLeft = ifBefore(taken, width);
    taken &= roomLeft;
    cycle = at + 1 + roomLeft;
    return at;
  }

  /** The cache's queue has a place for every warp, and a warp has one request out at most. */
  private void request(Warp warp, int pc, long line, long now) {
    Request request = memory.pool().take(Request.Kind.FETCH);
    request.address = line;
    request.bytes = memory.lineBytes();
    request.sectors = Request.allSectors(memory.lineBytes());
    request.core = core;
    request.warp = warp.slot;
    request.pc = pc;
    cache.push(request, now);
    warp.buffer.line = line;
    warp.buffer.lineArrivesAt = NOT_YET;
  }
}
