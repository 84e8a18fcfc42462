package dev.margay.systems.internal.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class CalendarTest {
  private static final int WIDTH = 2;

  @Test
  void bookingsAgreeWithAMapThatForgetsNothing() {
    SplittableRandom random = new SplittableRandom(1);
    Calendar calendar = new Calendar(WIDTH);
    TreeMap<Long, Integer> counts = new TreeMap<>();
    long now = 0;
    for (int step = 0; step < 20_000; step++) {
      now += random.nextInt(500) == 0 ? random.nextLong(1L << 33) : random.nextInt(2);
      long from = now + random.nextInt(random.nextInt(50) == 0 ? 1 + step / 10 : 4);
      long free = from;
      while (counts.getOrDefault(free, 0) == WIDTH) {
        free++;
      }
      counts.merge(free, 1, Integer::sum);

      assertThat(calendar.book(from, now)).isEqualTo(free);
      long asked = now + random.nextInt(8);
      assertThat(calendar.countAfter(asked))
          .isEqualTo(counts.tailMap(asked, false).values().stream().mapToInt(n -> n).sum());
      assertThat(calendar.firstAfter(asked))
          .isEqualTo(Objects.requireNonNullElse(counts.higherKey(asked), Window.UNKNOWN));
    }
  }
}
