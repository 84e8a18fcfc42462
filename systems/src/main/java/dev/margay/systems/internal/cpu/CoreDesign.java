package dev.margay.systems.internal.cpu;

import dev.margay.cachehierarchy.internal.coherence.CoherentDesign;
import dev.margay.cachehierarchy.internal.coherence.PrivateCaches;
import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.memory.RequestPool;

/** What all cores of a processor have in common. */
record CoreDesign(
    CpuSettings cpu, TlbSettings tlb, int l1Cycles, RequestPool pool, CpuCounters counters) {
  private static final int ALL_SECTORS = Request.allSectors(CoherentDesign.LINE_BYTES);

  /**
   * Makes {@code request} an access to the line of {@code address}. It has no program counter:
   * these caches read none, and would only store it.
   */
  static void describe(Request request, long address, int flags) {
    request.address = address & -CoherentDesign.LINE_BYTES;
    request.sectors = ALL_SECTORS;
    request.flags = flags;
  }

  /** An access that goes straight to L2. */
  Request besideL1(long address, int flags, int token) {
    Request request = pool.take(Request.Kind.READ);
    describe(request, address, flags);
    request.replyTo = PrivateCaches.BESIDE_L1;
    request.token = token;
    return request;
  }
}
