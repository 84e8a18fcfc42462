package dev.margay.cachehierarchy.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.margay.cachehierarchy.internal.Cache.Role;
import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.memory.Request.Kind;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CacheTest {
  private final Rig l1 = new Rig(Role.PRIVATE);
  private final Rig l2 = new Rig(Role.SHARED);

  @Test
  void aMissTakesTheLevelBelowAndAHitTakesFourCycles() {
    l1.readInTurn(0x100);
    long second = l1.engine.now();
    l1.readInTurn(0x100);

    assertThat(l1.above.cycles).containsExactly(1L + Neighbour.DELAY + 4, second + 4);
  }

  @Test
  void aSecondMissToALineJoinsTheFirst() {
    l1.together(Kind.READ, 0x100, 0x100);

    assertThat(l1.below.seen).containsExactly("READ 0x100");
    assertThat(l1.stat("merged")).isEqualTo(1);
    assertThat(l1.above.seen).hasSize(2);
  }

  @Test
  void aRequestThatCannotJoinWaitsAndIsCountedOnce() {
    l1.together(Kind.READ, 0x100, 0x100, 0x100);

    assertThat(List.of(l1.stat("accesses"), l1.stat("misses"), l1.stat("merged"), l1.stat("hits")))
        .containsExactly(3L, 1L, 1L, 1L);
  }

  @Test
  void aMissWaitsForAnMshr() {
    l1.together(Kind.READ, 0x100, 0x200, 0x300);

    assertThat(l1.below.cycles).containsExactly(1L, 2L, 1L + Neighbour.DELAY + 1);
  }

  @Test
  void answersWaitForRoomAbove() {
    l1.above.closedUntil = 500;
    l1.together(Kind.READ, 0x100, 0x100, 0x200);

    assertThat(l1.above.cycles).containsExactly(500L, 504L, 508L);
  }

  @Test
  void theLeastRecentlyUsedLineLeaves() {
    l1.readInTurn(0x100, 0x200, 0x100, 0x300, 0x100, 0x200);

    assertThat(l1.below.seen)
        .containsExactly("READ 0x100", "READ 0x200", "READ 0x300", "READ 0x200");
    assertThat(l1.stat("evictions")).isEqualTo(2);
  }

  @Test
  void aWriteEvictsItsLineAndAllocatesNone() {
    l1.readInTurn(0x100);
    l1.together(Kind.WRITE, 0x100, 0x200);
    l1.readInTurn(0x100, 0x200);

    assertThat(l1.below.seen)
        .containsExactly("READ 0x100", "WRITE 0x100", "WRITE 0x200", "READ 0x100", "READ 0x200");
    assertThat(l1.stat("invalidations")).isEqualTo(1);
  }

  @Test
  void aReadAfterAWriteDoesNotJoinAMissFromBeforeIt() {
    l1.send(Kind.READ, 0x100, 0);
    l1.send(Kind.WRITE, 0x100, 0);
    l1.together(Kind.READ, 0x100);

    assertThat(l1.below.seen).containsExactly("READ 0x100", "WRITE 0x100", "READ 0x100");
    assertThat(l1.stat("insertions")).isEqualTo(1);
  }

  @Test
  void threadLocalDataIsWrittenBack() {
    l1.send(Kind.WRITE, 0x100, Request.THREAD_LOCAL).wholeSectors = 0b1111;
    l1.send(Kind.WRITE, 0x200, Request.THREAD_LOCAL);
    l1.engine.drain();
    l1.readInTurn(0x300, 0x400);

    assertThat(l1.below.seen)
        .containsExactly(
            "READ 0x200", "READ 0x300", "WRITEBACK 0x100", "READ 0x400", "WRITEBACK 0x200");
  }

  @Test
  void anUncachedReadNeitherUsesNorFillsAPrivateCache() {
    l1.readInTurn(0x100);
    l1.send(Kind.READ, 0x100, Request.SKIP_PRIVATE);
    l1.engine.drain();

    assertThat(List.of(l1.stat("misses"), l1.stat("bypasses"), l1.stat("insertions")))
        .containsExactly(2L, 1L, 1L);
  }

  @Test
  void atomicsPassThroughAPrivateCache() {
    l1.together(Kind.ATOMIC, 0x100, 0x100);

    assertThat(l1.below.seen).containsExactly("ATOMIC 0x100", "ATOMIC 0x100");
    assertThat(l1.stat("accesses")).isZero();
  }

  @Test
  void aSharedCacheFetchesForAnAtomicAndLaterWritesTheLineBack() {
    l2.together(Kind.REDUCTION, 0x100, 0x100);
    l2.readInTurn(0x200, 0x300);

    assertThat(l2.below.seen)
        .containsExactly("READ 0x100", "READ 0x200", "READ 0x300", "WRITEBACK 0x100");
    assertThat(l2.stat("atomic_misses")).isEqualTo(1);
  }

  @Test
  void anAtomicHoldsTheCacheForEachOfItsPasses() {
    l2.readInTurn(0x100);
    long start = l2.engine.now();
    l2.send(Kind.REDUCTION, 0x100, 0).passes = 5;
    l2.readInTurn(0x100);

    assertThat(l2.above.cycles).last().isEqualTo(start + 5 * 3 + 4);
  }

  @Test
  void anAtomicOvertakenByAWriteStillReachesMemory() {
    l2.send(Kind.REDUCTION, 0x100, 0);
    l2.together(Kind.WRITE, 0x100);

    assertThat(l2.below.seen).containsExactly("READ 0x100", "WRITE 0x100", "WRITEBACK 0x100");
  }

  @Test
  void aVictimCacheCatchesAConflict() {
    Rig rig = new Rig(Role.PRIVATE, new Geometry(1, 2, 128), 1);
    rig.readInTurn(0x100, 0x200, 0x300, 0x100, 0x200, 0x300);

    assertThat(List.of(rig.stat("misses"), rig.stat("hits"), rig.stat("victim_hits")))
        .containsExactly(3L, 3L, 3L);
  }

  @Property(tries = 30, seed = "128")
  void hitsAreThoseOfAListForEachSet(
      @ForAll @IntRange(min = 1, max = 7) int sets, @ForAll @IntRange(min = 1, max = 20) int ways) {
    Rig rig = new Rig(Role.PRIVATE, new Geometry(sets, ways, 128), 0);
    List<Set<Integer>> lists =
        Stream.<Set<Integer>>generate(LinkedHashSet::new).limit(sets).toList();
    Random random = new Random(sets * 10L + ways);
    int hits = 0;
    for (int i = 0; i < 500; i++) {
      int line = random.nextInt(2 * sets * ways);
      Set<Integer> list = lists.get(line % sets);
      hits += list.remove(line) ? 1 : 0;
      list.add(line);
      if (list.size() > ways) {
        list.remove(list.iterator().next());
      }
      rig.readInTurn(line * 128L);
    }

    assertThat(rig.stat("hits")).isEqualTo(hits);
  }
}
