package dev.margay.systems.internal.minnow;

import dev.margay.engine.BadInputException;
import dev.margay.engine.Setting;

/** The settings under {@code minnow}. */
record MinnowSettings(
    @Setting(doc = "what the engines do: the worklist and prefetching, the worklist, or nothing")
        Mode mode,
    @Setting(min = 1, doc = "L2 lines that an engine may have prefetched and not yet seen used")
        int credits,
    @Setting(min = 1, max = 65536, doc = "tasks in an engine's local queue") int localQueue,
    @Setting(min = 1, doc = "cycles for a core's call of its engine") int localQueueLatency,
    @Setting(
            doc =
                "whether a core may start on the next local task before its dequeue is the oldest instruction")
        boolean speculativeDequeue,
    @Setting(min = 1, doc = "an engine refills its local queue when it has fewer tasks than this")
        int refillBelow,
    @Setting(min = 4, max = 65536, doc = "entries of the threadlet queue") int threadletQueue,
    @Setting(min = 1, doc = "tasks whose prefetchTask threadlets may exist at once")
        int taskThreadlets,
    @Setting(doc = "which of the prefetch threadlets that are ready runs next")
        ThreadletOrder threadletOrder,
    @Setting(min = 2, max = 65536, doc = "an engine's accesses in flight") int loadBuffer,
    @Setting(max = 1000, doc = "cycles from a load's answer until its threadlet may run")
        int wakeUpLatency,
    @Setting(doc = "tasks after which a thread flushes its engine, as if switched out; 0 is never")
        int flushEvery) {
  static final String PREFIX = "minnow";

  enum Mode {
    PREFETCH,
    OFFLOAD,
    SOFTWARE
  }

  enum ThreadletOrder {
    /** The one whose data the core will want first. */
    NEEDED_FIRST,
    FIFO
  }

  MinnowSettings {
    if (refillBelow > localQueue) {
      throw new BadInputException(
          "minnow.refill_below (%s) exceeds minnow.local_queue (%s); lower it"
              .formatted(refillBelow, localQueue));
    }
  }
}
