package dev.margay.cachehierarchy.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WayOrderTest {
  @Test
  void waysAreInTheOrderOfAListThatMovesEachUseToItsEnd() {
    SplittableRandom random = new SplittableRandom(1);
    for (int ways = 1; ways <= WayOrder.MOST_WAYS; ways++) {
      List<Integer> expected = new ArrayList<>(IntStream.range(0, ways).boxed().toList());
      long order = WayOrder.first(ways);
      for (int use = 0; use < 200; use++) {
        assertThat(oldestFirst(order, ways)).isEqualTo(expected);
        Integer way = random.nextInt(ways);
        expected.remove(way);
        expected.add(way);
        order = WayOrder.use(order, way);
      }
    }
  }

  private static List<Integer> oldestFirst(long order, int ways) {
    return IntStream.iterate(
            WayOrder.oldest(order, ways),
            way -> way < ways,
            way -> WayOrder.usedAfter(order, way, ways))
        .limit(ways + 1)
        .boxed()
        .toList();
  }
}
