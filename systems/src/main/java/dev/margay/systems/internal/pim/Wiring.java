package dev.margay.systems.internal.pim;

import dev.margay.engine.internal.time.Engine;
import dev.margay.systems.internal.NumberedPool;

/** What all the parts of one machine share. */
record Wiring(
    Engine engine,
    PimSettings settings,
    PimCounters counters,
    Queues queues,
    NumberedPool<Message> messages) {}
