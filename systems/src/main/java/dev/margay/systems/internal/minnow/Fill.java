package dev.margay.systems.internal.minnow;

import static java.util.Objects.requireNonNull;

import dev.margay.cachehierarchy.internal.coherence.CoherentDesign;
import dev.margay.engine.Counter;
import dev.margay.systems.internal.minnow.GlobalWorklist.Bucket;
import dev.margay.systems.internal.task.Task;
import dev.margay.systems.internal.worklist.Lookouts.Lookout;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Streams tasks of the most urgent bucket into the local queue. It looks at its own group's queue
 * and then at the others', claims tasks with one atomic, and reads them line by line. It closes a
 * bucket that it finds empty.
 */
final class Fill extends WorklistThreadlet {
  private static final long LINE = -CoherentDesign.LINE_BYTES;

  private enum Awaited {
    HEAD,
    LOOK,
    CLAIM,
    TASKS,
    CLOSE,
    UNLINK
  }

  private final GlobalWorklist worklist;
  private final int group;
  private final LocalQueue local;
  private final Lookout lookout;
  private final Counter filledTasks;
  private final TaskRing claimed = new TaskRing();
  private final LongArrayList places = new LongArrayList();
  private Awaited awaited = Awaited.HEAD;
  private @Nullable Bucket bucket;
  private int queuesTried;
  private int delivered;

  Fill(GlobalWorklist worklist, int group, LocalQueue local, Lookout lookout, Counter filledTasks) {
    this.worklist = worklist;
    this.group = group;
    this.local = local;
    this.lookout = lookout;
    this.filledTasks = filledTasks;
  }

  void begin() {
    lookout.onSearch(local.limit());
    if (worklist.settings.isOrdered()) {
      readHead();
    } else {
      enter(worklist.first());
    }
  }

  @Override
  boolean onAnswer() {
    return switch (awaited) {
      case HEAD -> enter(worklist.first());
      case LOOK -> queue().isEmpty() ? lookFurther() : await(Awaited.CLAIM, queue().address);
      case CLAIM -> queue().isEmpty() ? lookFurther() : claim();
      case TASKS -> deliver();
      case CLOSE ->
          worklist.close(bucket()) ? await(Awaited.UNLINK, worklist.headAddress) : readHead();
      case UNLINK -> readHead();
    };
  }

  private boolean readHead() {
    worklist.counters.scans().increment();
    awaited = Awaited.HEAD;
    return read(worklist.headAddress);
  }

  private boolean enter(@Nullable Bucket first) {
    if (first == null) {
      return false;
    }
    if (first.index > local.limit()) {
      // The queue may have become more urgent since the search began.
      lookout.narrow(local.limit());
      return false;
    }
    bucket = first;
    queuesTried = 0;
    awaited = Awaited.LOOK;
    return read(queue().address);
  }

  private boolean lookFurther() {
    if (bucket().closed) {
      return readHead();
    }
    if (++queuesTried < bucket().queues.length) {
      awaited = Awaited.LOOK;
      return read(queue().address);
    }
    return worklist.settings.isOrdered() && await(Awaited.CLOSE, bucket().address);
  }

  /** It stops at a part of a hub, which was split off so that the parts run side by side. */
  private boolean claim() {
    lookout.onFound();
    int most = Math.min(local.room(), worklist.settings.chunkTasks());
    if (most == 0) {
      return false;
    }
    places.clear();
    do {
      places.add(queue().takeInto(claimed));
    } while (places.size() < most
        && !queue().isEmpty()
        && Task.part(claimed.task(claimed.end() - 1)) == 0);
    local.keepPlaces(places.size());
    worklist.counters.steals().add(queuesTried > 0 ? 1 : 0);
    delivered = 0;
    return readTasks();
  }

  private boolean readTasks() {
    awaited = Awaited.TASKS;
    read(places.getLong(delivered));
    for (int next = delivered; isInLine(next); next++) {
      instructions += TASK_INSTRUCTIONS;
    }
    return true;
  }

  private boolean deliver() {
    for (; isInLine(delivered); delivered++) {
      local.fill(claimed.task(claimed.first()), claimed.value(claimed.first()), bucket().index);
      claimed.removeFirst();
      filledTasks.increment();
    }
    return delivered < places.size() && readTasks();
  }

  private boolean isInLine(int task) {
    return task < places.size() && (places.getLong(task) & LINE) == (address & LINE);
  }

  private boolean await(Awaited next, long line) {
    awaited = next;
    return write(line);
  }

  private Bucket bucket() {
    return requireNonNull(bucket);
  }

  private SharedQueue queue() {
    SharedQueue[] queues = bucket().queues;
    return queues[(group + queuesTried) % queues.length];
  }
}
