package dev.margay.systems.internal.minnow;

import static java.util.Objects.requireNonNull;

import dev.margay.systems.internal.minnow.GlobalWorklist.Bucket;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Puts one task in the global worklist: it finds or makes the bucket, takes a place in its group's
 * queue with an atomic, and writes the task there.
 */
final class Spill extends WorklistThreadlet {
  /** What the spills of one engine share. */
  static final class Origin {
    private final GlobalWorklist worklist;
    private final int group;

    /** The bucket that one of them found last, which the next need not search for. */
    private @Nullable Bucket known;

    Origin(GlobalWorklist worklist, int group) {
      this.worklist = worklist;
      this.group = group;
      known = worklist.first();
    }
  }

  private enum Awaited {
    SEARCH,
    LINK,
    NODE,
    ENDS,
    PLACE,
    TASK
  }

  private final Origin origin;
  private final GlobalWorklist worklist;
  private final LongArrayList path = new LongArrayList();
  private Awaited awaited = Awaited.TASK;
  private @Nullable Bucket bucket;
  private long index;
  private long task;
  private long value;
  private int searched;
  private long place;

  Spill(Origin origin) {
    this.origin = origin;
    worklist = origin.worklist;
  }

  void begin(long newTask, long newValue, long bucketIndex) {
    task = newTask;
    value = newValue;
    index = bucketIndex;
    if (origin.known != null && origin.known.index == index) {
      takePlace(origin.known);
    } else {
      search();
    }
  }

  @Override
  boolean onAnswer() {
    return switch (awaited) {
      case SEARCH -> searched < path.size() ? read(path.getLong(searched++)) : endSearch();
      case LINK -> {
        Bucket rivals = worklist.find(index);
        yield rivals == null ? create() : takePlace(rivals);
      }
      case NODE -> await(Awaited.ENDS, queue().address);
      case ENDS -> writeTask();
      case PLACE -> {
        if (requireNonNull(bucket).closed) {
          yield search();
        }
        add();
        yield writeTask();
      }
      case TASK -> false;
    };
  }

  private boolean search() {
    worklist.trace(index, path);
    awaited = Awaited.SEARCH;
    searched = 1;
    return read(path.getLong(0));
  }

  private boolean endSearch() {
    Bucket found = worklist.find(index);
    return found == null
        ? await(Awaited.LINK, worklist.predecessorAddress(index))
        : takePlace(found);
  }

  /** A bucket is made with its first task in it, so that no fill can close it first. */
  private boolean create() {
    bucket = worklist.create(index);
    origin.known = bucket;
    add();
    return await(Awaited.NODE, bucket.address);
  }

  private boolean takePlace(Bucket in) {
    bucket = in;
    origin.known = in;
    return await(Awaited.PLACE, queue().address);
  }

  private void add() {
    place = queue().add(task, value);
    worklist.lookouts.announce(index);
  }

  private boolean writeTask() {
    await(Awaited.TASK, place);
    instructions += TASK_INSTRUCTIONS;
    return true;
  }

  private boolean await(Awaited next, long line) {
    awaited = next;
    return write(line);
  }

  private SharedQueue queue() {
    return requireNonNull(bucket).queues[origin.group];
  }
}
