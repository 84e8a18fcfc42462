package dev.margay.systems.internal.worklist;

import static org.assertj.core.api.Assertions.assertThat;

import dev.margay.engine.internal.stats.Statistics;
import dev.margay.systems.internal.task.Code;
import dev.margay.systems.internal.task.Memory;
import dev.margay.systems.internal.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class WorklistTest {
  /** Performs everything at once, but a release only if it is not told to hold it back. */
  private static final class Instant implements Runner {
    WorklistThread thread;
    boolean asleep;
    boolean holdsBack;
    SpinLock unreleased;

    @Override
    public void compute(Code code) {}

    @Override
    public void branch(Code code, boolean taken) {}

    @Override
    public void access(Code code, long address) {}

    @Override
    public void pause(int cycles) {}

    @Override
    public void await(Code code, long address) {}

    @Override
    public void unlock(Code code, SpinLock lock) {
      unreleased = lock;
      if (!holdsBack) {
        lock.release();
      }
    }

    @Override
    public void sleep() {
      asleep = true;
    }

    @Override
    public void wake() {
      asleep = false;
    }

    void run() {
      boolean more = true;
      while (more && !asleep) {
        more = thread.step();
      }
    }
  }

  private final Statistics statistics = new Statistics();
  private final List<Instant> cores = new ArrayList<>();
  private Worklist worklist;

  /** Four threads in groups of two, with chunks of two tasks and buckets of eight priorities. */
  private void build(WorklistPolicy policy) {
    WorklistSettings settings = new WorklistSettings(policy, OptionalInt.of(3), 2, 2, 0);
    worklist = new Worklist(settings, 4, new Memory(), WorklistCounters.of(statistics));
    for (int i = 0; i < 4; i++) {
      Instant core = new Instant();
      core.thread = worklist.newThread(core);
      cores.add(core);
    }
  }

  /** A task is its own priority. */
  private void push(int core, long... tasks) {
    for (long task : tasks) {
      cores.get(core).thread.beginPush(task, 0, worklist.settings.bucketOf(Task.vertex(task)));
      cores.get(core).run();
    }
  }

  private List<Long> drain(int core) {
    List<Long> tasks = new ArrayList<>();
    WorklistThread thread = cores.get(core).thread;
    while (true) {
      thread.beginPop();
      cores.get(core).run();
      if (!thread.found()) {
        return tasks;
      }
      tasks.add(thread.task());
    }
  }

  @Test
  void fifoGivesTheOldestFirst() {
    build(WorklistPolicy.FIFO);
    push(0, 50, 9, 30, 1, 20);

    assertThat(drain(0)).containsExactly(50L, 9L, 30L, 1L, 20L);
  }

  @Test
  void lifoGivesTheNewestFirst() {
    build(WorklistPolicy.LIFO);
    push(0, 50, 9, 30, 1, 20);

    assertThat(drain(0)).containsExactly(20L, 1L, 30L, 9L, 50L);
  }

  @Test
  void obimOrdersBucketsButNotTheTasksOfOne() {
    build(WorklistPolicy.OBIM);
    push(0, 50, 15, 30, 7, 9, 1);

    assertThat(drain(0)).containsExactly(7L, 1L, 15L, 9L, 30L, 50L);
  }

  @Test
  void othersSeeOnlyFullChunksAndPartsOfHubs() {
    build(WorklistPolicy.OBIM);
    push(0, 1, 2, 3, Task.of(40, 1));

    assertThat(drain(3)).containsExactly(1L, 2L, Task.of(40, 1));
    assertThat(drain(0)).containsExactly(3L);
  }

  @Test
  void aThreadEmptiesItsGroupsQueueBeforeItSteals() {
    build(WorklistPolicy.FIFO);
    push(0, 1, 2);
    push(2, 3, 4);

    assertThat(drain(3)).containsExactly(3L, 4L, 1L, 2L);
    assertThat(statistics.snapshot().count("worklist.steals")).isEqualTo(1);
  }

  @Test
  void aThreadThatFoundNothingIsWokenOnlyByWhatItCouldTake() {
    build(WorklistPolicy.OBIM);
    assertThat(drain(3)).isEmpty();
    cores.get(3).sleep();

    push(0, 16);
    assertThat(cores.get(3).asleep).isTrue();
    assertThat(cores.get(3).thread.mayFind()).isFalse();

    push(0, 17);
    assertThat(cores.get(3).asleep).isFalse();
    assertThat(drain(3)).containsExactly(16L, 17L);
  }

  @Test
  void aFollowerIsWokenWhenItsLeaderMovesToAMoreUrgentBucket() {
    build(WorklistPolicy.OBIM);
    push(0, 40);
    push(1, 41);
    drain(1);
    push(2, 1, 2, 3, 4);
    assertThat(drain(1)).as("it scans from its leader's bucket").isEmpty();
    cores.get(1).sleep();

    assertThat(drain(0)).startsWith(40L, 1L);

    assertThat(cores.get(1).asleep).isFalse();
  }

  @Test
  void aLockIsHeldUntilItsReleaseIsVisible() {
    build(WorklistPolicy.FIFO);
    cores.get(0).holdsBack = true;
    push(0, 1, 2);
    push(1, 3, 4);
    assertThat(cores.get(1).asleep).isTrue();
    assertThat(statistics.snapshot().count("worklist.chunks")).isEqualTo(1);

    cores.get(0).unreleased.release();
    cores.get(1).run();

    assertThat(drain(2)).containsExactly(1L, 2L, 3L, 4L);
    assertThat(statistics.snapshot().count("worklist.lock_failures")).isEqualTo(1);
  }
}
