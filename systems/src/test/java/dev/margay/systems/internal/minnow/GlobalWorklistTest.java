package dev.margay.systems.internal.minnow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.margay.engine.internal.stats.Statistics;
import dev.margay.systems.internal.task.Memory;
import dev.margay.systems.internal.task.Task;
import dev.margay.systems.internal.worklist.Lookouts;
import dev.margay.systems.internal.worklist.WorklistCounters;
import dev.margay.systems.internal.worklist.WorklistPolicy;
import dev.margay.systems.internal.worklist.WorklistSettings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Four engines in groups of two, with buckets of eight priorities. A task is its own priority. */
class GlobalWorklistTest {
  private final Statistics statistics = new Statistics();
  private final List<Owner> engines = new ArrayList<>();
  private GlobalWorklist worklist;

  private final class Owner {
    final LocalQueue local = new LocalQueue(6);
    final Spill.Origin origin;
    final Lookouts.Lookout lookout;
    final Fill fill;
    int wakeUps;

    Owner(int group) {
      origin = new Spill.Origin(worklist, group);
      lookout = worklist.lookouts.add(() -> wakeUps++);
      fill = new Fill(worklist, group, local, lookout, statistics.counter("filled", "tasks"));
    }

    Spill beginSpill(long task) {
      Spill spill = new Spill(origin);
      spill.begin(task, -task, worklist.settings.bucketOf(Task.vertex(task)));
      return spill;
    }

    /** Gives the accesses of the last. */
    String spill(long... tasks) {
      return LongStream.of(tasks)
          .mapToObj(task -> finish(beginSpill(task)))
          .reduce("", (a, b) -> b);
    }

    String fill() {
      fill.begin();
      return finish(fill);
    }

    List<Long> dequeueAll() {
      List<Long> tasks = new ArrayList<>();
      for (TaskRing ring = local.tasks; !ring.isEmpty(); ring.removeFirst()) {
        assertThat(ring.value(ring.first())).isEqualTo(-ring.task(ring.first()));
        tasks.add(ring.task(ring.first()));
      }
      return tasks;
    }

    List<Long> refill() {
      fill();
      return dequeueAll();
    }
  }

  private void build(WorklistPolicy policy) {
    WorklistSettings settings = new WorklistSettings(policy, OptionalInt.of(3), 64, 2, 0);
    worklist = new GlobalWorklist(settings, 4, new Memory(), WorklistCounters.of(statistics));
    for (int id = 0; id < 4; id++) {
      engines.add(new Owner(id / 2));
    }
  }

  /** An r for each read and a w for each write. */
  private static String finish(WorklistThreadlet threadlet) {
    StringBuilder accesses = new StringBuilder();
    do {
      accesses.append(threadlet.writes ? 'w' : 'r');
    } while (threadlet.onAnswer());
    return accesses.toString();
  }

  @Test
  void aSpillSearchesOnlyForABucketThatIsNotItsEnginesLast() {
    build(WorklistPolicy.OBIM);

    assertThat(engines.get(0).spill(8)).as("head; link, node, ends, task").isEqualTo("rwwww");
    assertThat(engines.get(0).spill(9)).as("ends, task").isEqualTo("ww");
    assertThat(engines.get(1).spill(10)).as("head, node; ends, task").isEqualTo("rrww");
  }

  @Test
  void aFillTakesWhatFitsAndReadsFourTasksALine() {
    build(WorklistPolicy.OBIM);
    engines.get(0).spill(0, 1, 2, 3, 4, 5, 6);

    assertThat(engines.get(1).fill()).as("head, ends, claim, two lines").isEqualTo("rrwrr");
    assertThat(engines.get(1).dequeueAll()).containsExactly(0L, 1L, 2L, 3L, 4L, 5L);
    assertThat(engines.get(2).fill()).as("its own group's ends come first").isEqualTo("rrrwr");
    assertThat(statistics.snapshot().count("worklist.steals")).isEqualTo(1);
  }

  @Test
  void bucketsComeInOrderAndTheirTasksAsTheyCame() {
    build(WorklistPolicy.OBIM);
    engines.get(0).spill(50, 15, 30, 7, 9, 1);

    assertThat(engines.get(3).refill()).containsExactly(7L, 1L);
    assertThat(engines.get(3).refill()).containsExactly(15L, 9L);
    assertThat(engines.get(3).refill()).containsExactly(30L);
    assertThat(engines.get(3).refill()).containsExactly(50L);
    assertThat(engines.get(3).refill()).isEmpty();
    assertThat(worklist.first()).isNull();
  }

  @Test
  void aStackGivesTheNewestFirstAndNeedsNoMap() {
    build(WorklistPolicy.LIFO);

    assertThat(engines.get(0).spill(50)).isEqualTo("ww");
    engines.get(0).spill(9, 30);
    assertThat(engines.get(0).refill()).containsExactly(30L, 9L, 50L);
  }

  @Test
  void aQueueThatIsNotEmptyTakesNothingLessUrgentAndSleepsUntilThereIs() {
    build(WorklistPolicy.OBIM);
    Owner engine = engines.get(0);
    engine.local.offer(16, -16, 2);
    engine.spill(24);

    assertThat(engine.fill()).isEqualTo("r");
    engines.get(1).spill(25);
    assertThat(engine.wakeUps).isZero();
    assertThat(engine.lookout.mayFind(2)).isFalse();
    assertThat(engine.lookout.mayFind(Lookouts.ANY)).isTrue();

    engines.get(1).spill(17);
    assertThat(engine.wakeUps).isEqualTo(1);
    assertThat(engine.refill()).containsExactly(16L, 17L);
  }

  @Test
  void aFillStopsAtAPartOfAHub() {
    build(WorklistPolicy.FIFO);
    engines.get(0).spill(3, Task.of(4, 1), Task.of(4, 2));

    assertThat(engines.get(0).refill()).containsExactly(3L, Task.of(4, 1));
  }

  @Test
  void aSpillWhoseBucketIsClosedUnderItSearchesAgain() {
    build(WorklistPolicy.OBIM);
    engines.get(0).spill(1);
    Spill late = engines.get(0).beginSpill(2);
    engines.get(2).refill();
    engines.get(2).refill();

    assertThat(finish(late)).isEqualTo("w" + "rwwww");
    assertThat(engines.get(2).refill()).containsExactly(2L);
  }

  @ParameterizedTest
  @EnumSource(names = {"OBIM", "FIFO", "LIFO"})
  void anyInterleavingGivesEachTaskOnceAndReusesMemory(WorklistPolicy policy) {
    build(policy);
    Random random = new Random(1);
    List<WorklistThreadlet> running = new ArrayList<>();
    List<Long> spilled = new ArrayList<>();
    List<Long> taken = new ArrayList<>();
    Set<Long> lines = new HashSet<>();
    while (spilled.size() < 4000 || !running.isEmpty()) {
      Owner engine = engines.get(random.nextInt(4));
      taken.addAll(engine.dequeueAll());
      int choice = spilled.size() < 4000 ? random.nextInt(24) : 2;
      if (choice == 0) {
        spilled.add((long) random.nextInt(40));
        running.add(engine.beginSpill(spilled.get(spilled.size() - 1)));
      } else if (choice == 1 && !running.contains(engine.fill)) {
        engine.fill.begin();
        running.add(engine.fill);
      } else if (!running.isEmpty()) {
        WorklistThreadlet next = running.get(random.nextInt(running.size()));
        lines.add(next.address / 64);
        if (!next.onAnswer()) {
          running.remove(next);
        }
      }
    }
    engines.forEach(engine -> taken.addAll(engine.dequeueAll()));
    for (List<Long> rest = engines.get(0).refill();
        !rest.isEmpty();
        rest = engines.get(0).refill()) {
      taken.addAll(rest);
    }

    assertThat(taken.stream().sorted().toList()).isEqualTo(spilled.stream().sorted().toList());
    assertThat(lines).as("the tasks alone would fill 1,000").hasSizeLessThan(400);
  }
}
