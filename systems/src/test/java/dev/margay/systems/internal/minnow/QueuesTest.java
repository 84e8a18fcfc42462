package dev.margay.systems.internal.minnow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.margay.systems.internal.worklist.Lookouts;
import org.junit.jupiter.api.Test;

class QueuesTest {
  @Test
  void theLocalQueueFollowsFigure12() {
    LocalQueue local = new LocalQueue(3);

    assertThat(local.offer(10, 0, 5)).isTrue();
    assertThat(local.offer(11, 0, 6)).as("less urgent").isFalse();
    assertThat(local.offer(12, 0, 4)).as("more urgent").isTrue();
    assertThat(local.offer(13, 0, 5)).as("the queue's bucket is now 4").isFalse();
    assertThat(local.offer(14, 0, 4)).isTrue();
    assertThat(local.offer(15, 0, 0)).as("full").isFalse();
    assertThat(new long[] {local.tasks.task(0), local.tasks.task(1), local.tasks.task(2)})
        .containsExactly(10, 12, 14);
  }

  @Test
  void onlyAnEmptyQueueIsFilledFromAnyBucket() {
    LocalQueue local = new LocalQueue(3);
    local.offer(1, 0, 7);
    assertThat(local.limit()).isEqualTo(7);

    local.tasks.removeFirst();
    assertThat(local.limit()).isEqualTo(Lookouts.ANY);
  }

  @Test
  void prefetchingCannotTakeTheEntriesOfSpills() {
    Reservations queue = new Reservations(8);
    assertThat(queue.hasRoomForPrefetch(6)).isFalse();
    assertThat(queue.hasRoomForPrefetch(5)).isTrue();
    queue.reservePrefetch(5);

    assertThat(new boolean[] {queue.reserveSpill(), queue.reserveSpill(), queue.reserveSpill()})
        .containsExactly(true, true, false);
  }

  @Test
  void aRingKeepsItsTasksAsItGrows() {
    TaskRing ring = new TaskRing();
    for (int i = 0; i < 100; i++) {
      ring.add(i, -i);
      if (i % 3 == 0) {
        ring.removeFirst();
      }
    }

    for (long number = ring.first(); number < 100; number++) {
      assertThat(ring.task(number)).isEqualTo(number).isEqualTo(-ring.value(number));
    }
  }
}
