package dev.margay.systems.internal.tm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BucketsTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void itemsLeaveByBucketAndThenByAgeFromSlotsOfTheirOwn(boolean lastInFirstOut) {
    Buckets buckets = new Buckets(lastInFirstOut);
    TreeMap<Long, Deque<Long>> oracle = new TreeMap<>();
    Set<Integer> slots = new HashSet<>();
    Item item = new Item(0);
    Random random = new Random(1);
    for (long age = 0; age < 5000; age++) {
      if (oracle.isEmpty() || random.nextInt(100) < (age / 500 % 2 == 0 ? 65 : 35)) {
        long key = random.nextInt(4);
        assertThat(slots.add(buckets.add(key, age, key))).isTrue();
        oracle.computeIfAbsent(key, unused -> new ArrayDeque<>()).add(age);
      } else {
        assertThat(slots.remove(buckets.remove(item))).isTrue();
        Deque<Long> front = oracle.firstEntry().getValue();
        assertThat(item.value).isEqualTo(oracle.firstKey());
        assertThat(item.task).isEqualTo(lastInFirstOut ? front.removeLast() : front.removeFirst());
        oracle.values().removeIf(Deque::isEmpty);
      }
    }
  }
}
