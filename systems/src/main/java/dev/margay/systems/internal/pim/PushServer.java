package dev.margay.systems.internal.pim;

import dev.margay.systems.internal.NumberedPool;
import dev.margay.systems.internal.pim.MemoryPort.Access;
import org.jspecify.annotations.Nullable;

/** Serves enqueues. Under a duplicates policy it keeps one entry a vertex, with the least label. */
final class PushServer extends QueueServer {
  private final Queues queues;
  private final NumberedPool<Message> messages;
  private final Levels levels;
  private final int @Nullable [] table;

  /**
   * {@code table} says where each vertex was last put in its queue. A stale place holds another
   * vertex or none, so the table is never cleared. It is null if duplicates are kept.
   */
  PushServer(
      Wiring wiring,
      MemorySystem system,
      Levels levels,
      int stack,
      @Nullable MetadataCache cache,
      int @Nullable [] table) {
    super(wiring, system, stack, true, cache);
    this.levels = levels;
    this.table = table;
    queues = wiring.queues();
    messages = wiring.messages();
  }

  @Override
  TaskQueue queue() {
    return queues.push(stack);
  }

  @Override
  void serve(Message message, long now, long done) {
    if (table == null || !merge(table, message, now)) {
      memory.store(queue().add(message.vertex, message.label), now);
    }
    messages.release(message);
    levels.finish(done);
  }

  private boolean merge(int[] places, Message message, long now) {
    memory.begin(now, Pace.FREE);
    memory.access(Access.PROBE, levels.layout.tableEntry(message.vertex));
    TaskQueue queue = queue();
    int place = places[message.vertex];
    if (!queue.holds(place, message.vertex)) {
      places[message.vertex] = queue.size();
      return false;
    }
    counters.mergedEnqueues.increment();
    if (queue.lower(place, message.label)) {
      memory.store(queue.address(place), now);
    }
    return true;
  }
}
