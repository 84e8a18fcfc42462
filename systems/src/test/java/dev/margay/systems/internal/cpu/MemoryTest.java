package dev.margay.systems.internal.cpu;

import static dev.margay.systems.internal.cpu.InstructionStream.NONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.margay.engine.BadInputException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A header takes 3 cycles a hop, and a line one cycle more. Line N's home is tile N. */
class MemoryTest {
  private static final int LINE = 64;

  private static long atomic(Rig rig, int core, long address) {
    return rig.run(core, out -> out.atomic(0, address, NONE, NONE)) - 2 - 13;
  }

  private static Rig tinyCaches(String cores) {
    return new Rig(cores, "l1.size=64", "l1.ways=1", "l2.size=128", "l2.ways=2");
  }

  @Test
  void eachLevelAddsItsLatency() {
    Rig rig = tinyCaches("minnow.cores=1");
    rig.load(0, 0);
    rig.load(0, LINE);
    rig.load(0, 2 * LINE);

    assertThat(rig.load(0, 2 * LINE)).isEqualTo(4);
    assertThat(rig.load(0, LINE)).isEqualTo(4 + 7);
    assertThat(rig.load(0, 0)).isEqualTo(4 + 7 + 27 + 1);
  }

  @Test
  void aDistantBankAddsItsHopsBothWays() {
    Rig rig = tinyCaches("minnow.cores=64");
    rig.load(0, 63 * LINE);
    rig.load(0, 0);
    rig.load(0, LINE);

    assertThat(rig.load(0, 63 * LINE)).isEqualTo(4 + 7 + 27 + 1 + 2 * 14 * 3);
  }

  @Test
  void memoryAddsItsRowAndColumnTimes() {
    Rig rig = new Rig("dram.channels=1");
    // L3's miss, the controller and the answer's second flit; the clocks may be 2 cycles apart.
    int around = 4 + 7 + 27 + 1 + 1 + 25 + 1;

    // 17 + 17 + 4 clocks of 0.833 ns are 79.2 cycles, and 17 + 4 are 43.75.
    assertThat(rig.load(0, 0) - around).isBetween(80L, 82L);
    assertThat(rig.load(0, LINE) - around).isBetween(44L, 46L);
  }

  @Test
  void aLineThatTwoCoresWriteGoesFromOwnerToOwner() {
    Rig rig = new Rig("minnow.cores=4");
    atomic(rig, 1, 0);

    // Cores 1 and 2 are one hop from the home and two from each other.
    for (int turn = 0; turn < 6; turn++) {
      assertThat(atomic(rig, 2 - turn % 2, 0)).isEqualTo(4 + 7 + 3 + 27 + 3 + 7 + 6 + 1);
    }
    assertThat(atomic(rig, 1, 0)).isEqualTo(4);
    assertThat(rig.stat("coherence.transfers")).isEqualTo(6);
  }

  @Test
  void aWriterWaitsForTheFarthestReaderToGiveUpItsCopy() {
    Rig rig = new Rig("minnow.cores=4");
    for (int core = 0; core < 4; core++) {
      rig.load(core, 0);
    }

    // The invalidation of core 3 leaves second, and the grant carries no data.
    assertThat(atomic(rig, 0, 0)).isEqualTo(4 + 7 + 27 + 1 + 6 + 7 + 6 + 1);
    assertThat(rig.stat("coherence.invalidates")).isEqualTo(3);
    assertThat(rig.load(3, 0)).isGreaterThan(4 + 7 + 27);
  }

  @Test
  void readersOfASharedLineDoNotWaitForEachOther() {
    Rig rig = new Rig("minnow.cores=4");
    rig.load(0, 0);
    rig.load(3, 0);
    List<Unit> units = List.of(new Unit(), new Unit());
    long start = rig.engine.now();
    for (int i = 0; i < 2; i++) {
      rig.processor.cores().get(1 + i).openL2(units.get(i)).read(0, 0);
    }
    rig.engine.drain();

    // Both are one hop from the home, whose router lets one request out in a cycle.
    long alone = 7 + 3 + 27 + 3 + 1;
    assertThat(units.get(0).done).containsExactly(start + alone);
    assertThat(units.get(1).done).containsExactly(start + alone + 1);
  }

  @Test
  void onlyDirtyLinesAreWrittenToMemory() {
    Rig rig = new Rig("l3.size=1KB");
    rig.run(out -> out.store(0, 0, NONE, NONE));
    for (int line = 1; line <= 17; line++) {
      rig.load(0, (long) line * LINE);
    }

    assertThat(rig.stat("coherence.recalls")).isEqualTo(2);
    assertThat(rig.stat("dram.writes")).isEqualTo(1);
  }

  @Test
  void tlbMissesCostTheSecondLevelOrAWalk() {
    Rig rig =
        new Rig(
            "tlb.enabled=true",
            "tlb.page_size=4KB",
            "tlb.l1_entries=1",
            "tlb.l1_ways=1",
            "tlb.l2_entries=2",
            "tlb.l2_ways=2");
    rig.load(0, 0);
    rig.load(0, 0x1000);
    rig.load(0, 0x2000);

    assertThat(rig.load(0, 0x2000)).isEqualTo(4);
    assertThat(rig.load(0, 0x1000)).isEqualTo(9 + 4);
    assertThat(rig.load(0, 0)).as("the entry is in L2").isEqualTo(7 + 4);
    assertThat(rig.stat("tlb.walks")).isEqualTo(4);
  }

  /** Notes what a unit hears. */
  private static final class Unit implements L2Port.Client {
    final List<Long> done = new ArrayList<>();
    final List<Integer> translated = new ArrayList<>();
    int credits;

    @Override
    public void onDone(int token, long cycle) {
      done.add(cycle);
    }

    @Override
    public void onTranslated(int token, long cycle) {
      translated.add(token);
    }

    @Override
    public void onCredit() {
      credits++;
    }
  }

  @Test
  void aCreditComesBackOnUseOnEvictionOrAtOnceIfTheLineIsThere() {
    Rig rig = tinyCaches("minnow.cores=1");
    Unit unit = new Unit();
    L2Port port = rig.processor.cores().get(0).openL2(unit);

    port.prefetch(0, 0);
    port.prefetch(LINE, 1);
    rig.engine.drain();
    assertThat(unit.credits).isZero();
    assertThat(rig.load(0, 0)).isEqualTo(4 + 7);
    assertThat(unit.credits).isEqualTo(1);
    rig.load(0, 2 * LINE);
    assertThat(unit.credits).isEqualTo(2);
    long start = rig.engine.now();
    port.prefetch(2 * LINE, 2);
    rig.engine.drain();

    assertThat(unit.credits).isEqualTo(3);
    assertThat(unit.done).hasSize(3).endsWith(start + 7);
    assertThat(rig.stat("prefetch.accuracy")).isEqualTo(0.5);
    assertThat(rig.stat("l2.misses")).isEqualTo(1);
  }

  @Test
  void aUnitsMissesLeaveOutItsHitsJoinsAndPrefetchesAndTheCoresMisses() {
    Rig rig = new Rig();
    L2Port port = rig.processor.cores().get(0).openL2(new Unit());
    rig.load(0, 0);

    port.read(0, 0);
    port.read(LINE, 1);
    port.read(LINE, 2);
    port.write(2 * LINE, 3);
    port.prefetch(3 * LINE, 4);
    rig.engine.drain();

    assertThat(rig.stat("l2.unit_misses")).isEqualTo(2);
    assertThat(rig.stat("l2.misses")).isEqualTo(3);
  }

  @Test
  void aUnitsWriteTakesTheLineFromItsOwnCoresL1() {
    Rig rig = new Rig();
    rig.load(0, 0);

    rig.processor.cores().get(0).openL2(new Unit()).write(0, 0);
    rig.engine.drain();

    assertThat(rig.load(0, 0)).isEqualTo(4 + 7);
  }

  @Test
  void theCoreServesAUnitsTlbMissAndLosesTheHandlersTime() {
    Rig rig = new Rig("tlb.enabled=true");
    Unit unit = new Unit();
    L2Port port = rig.processor.cores().get(0).openL2(unit);
    assertThat(port.translates(0)).isFalse();

    port.handMissToCore(0, 5);

    assertThat(rig.run(out -> out.compute(NONE, NONE))).isEqualTo(1 + 100 + 2);
    assertThat(unit.translated).containsExactly(5);
    assertThat(port.translates(0)).isTrue();
  }

  @Test
  void impossibleMachinesAreRefusedWithTheirCure() {
    assertThatThrownBy(() -> new Rig("minnow.cores=8", "cpu.tiles=4"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("set it to auto");
    assertThatThrownBy(() -> new Rig("minnow.cores=24"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("l3.size = 1MB");
  }
}
