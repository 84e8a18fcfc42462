package dev.margay.studies.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.margay.studies.internal.pipeline.Control;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The CUDA kernels of micro.cu, from launch file to statistics on the preset. Dependent arithmetic
 * takes 22 cycles, and a branch 22 and then 5 of decode.
 */
class MicrobenchmarksTest {
  private static final Configuration FERMI = Machines.installed().resolve("fermi");
  private static final String ZEROS = "type = 'u32', count = 256";

  @TempDir Path folder;

  @BeforeEach
  void copyKernels() throws IOException {
    try (InputStream ptx = getClass().getResourceAsStream("/microbenchmarks/micro.ptx")) {
      Files.copy(ptx, folder.resolve("micro.ptx"));
    }
  }

  /** A launch file with the buffer {@code in} as described, and {@code out} of 2 MB. */
  private static String launch(String kernel, int blocks, int threads, String in, String args) {
    return """
        source = 'micro.ptx'
        buffers.in = { %s }
        buffers.out = { type = 'u32', count = 524288 }
        [[launch]]
        kernel = '%s'
        grid = [%s]
        block = [%s]
        args = [%s]
        """
        .formatted(in, kernel, blocks, threads, args);
  }

  private Map<String, Number> run(String launchFile, String... settings) throws IOException {
    Path file = Files.writeString(folder.resolve("micro.toml"), launchFile);
    Job job = new Job(file.toString(), null, OptionalLong.empty(), OptionalLong.empty(), false);
    return new Simulator(Control.of(1)).run(job, FERMI.withAssignments(List.of(settings))).totals();
  }

  /** Compares two lengths of a loop, which cancels what comes before and after it. */
  private double cyclesEach(int rounds, IntFunction<String> launchFile, String... settings)
      throws IOException {
    long shorter = run(launchFile.apply(rounds), settings).get("cycles").longValue();
    long longer = run(launchFile.apply(2 * rounds), settings).get("cycles").longValue();
    return (longer - shorter) / (double) rounds;
  }

  /** 1024 steps of a chase round a ring of {@code lines}, after 1024 that warm the caches. */
  private double chase(int lines) throws IOException {
    List<Integer> next =
        IntStream.range(0, lines * 32).map(word -> (word + 32) % (lines * 32)).boxed().toList();
    String ring = "type = 'u32', values = " + next;
    return cyclesEach(1024, steps -> launch("chase", 1, 1, ring, "'in', 'out', " + steps));
  }

  @Test
  void theLoopOfAChaseHidesAHitInL1() throws IOException {
    // Multiply, add, the load's issue, then count, compare and branch. The last store may find the
    // DRAM clock in another phase.
    assertThat(chase(1)).isCloseTo(22 + 22 + 1 + 22 + 22 + 27, within(0.1));
  }

  @Test
  void aChaseThroughL2TakesItsAddressArithmeticAndAHundredCycles() throws IOException {
    // 64 KB put eight lines in each six-way set of L1.
    assertThat(chase(512)).isCloseTo(22 + 22 + 100, within(0.1));
  }

  @Test
  void aChaseThroughDramTakesItsAddressArithmeticAndFourHundredCycles() throws IOException {
    // One line in 16 opens a row, for 23 cycles at most, and the DRAM clock's phase can add one.
    assertThat(chase(2048)).isBetween(444.0, 444 + 23 / 16.0 + 1);
  }

  @Test
  void aCopyMovesEachByteOnceAndNearlyFillsTheBus() throws IOException {
    long bytes = 2 << 20;
    Map<String, Number> stats =
        run(launch("copy", 512, 256, "type = 'u32', count = 524288", "'in', 'out'"));

    // The code is one line.
    assertThat(stats)
        .containsEntry("dram.read_bytes", bytes + 128)
        .containsEntry("dram.write_bytes", bytes);
    assertThat(2 * bytes / stats.get("seconds").doubleValue()).isBetween(0.8 * 100.8e9, 100.8e9);
  }

  @Test
  void oneWarpWaitsForEachMultiplyAdd() throws IOException {
    // The count follows the last of them by the unit's interval. The loop's top is in another line
    // of the instruction cache, which takes a cycle.
    assertThat(cyclesEach(10, rounds -> launch("chain", 1, 32, ZEROS, "'out', 0.5, " + rounds)))
        .isEqualTo(63 * 22 + 2 + 22 + 22 + 27 + 1);
  }

  @Test
  void aFullSmKeepsItsUnitsBusy() throws IOException {
    // Each scheduler has 24 warps. A comparison holds its unit for four cycles, the rest for two.
    double busy = 24 * (66 * 2 + 4);

    assertThat(
            cyclesEach(
                10,
                rounds -> launch("chain", 6, 256, ZEROS, "'out', 0.5, " + rounds),
                "sm.count=1"))
        .isBetween(0.99 * busy, 1.02 * busy);
  }

  @Test
  void aReductionHasTheHandCountedConflictsAndBarriers() throws IOException {
    // Its eight steps keep 4, 2 and then 1 warps busy with three accesses each, and those take
    // 2, 4, 8, 8, 8, 4, 2 and 1 passes.
    assertThat(run(launch("reduce", 1, 256, ZEROS, "'in', 'out'")))
        .containsEntry("shared.accesses", 8L + 3 * (4 + 2 + 6) + 1)
        .containsEntry("shared.bank_conflicts", 3L * (4 * 1 + 2 * 3 + 7 + 7 + 7 + 3 + 1))
        .containsEntry("instructions.barrier", 8L * 9);
  }

  @Test
  void aLocalArrayStaysInL1AndItsStoresDoNotStall() throws IOException {
    IntFunction<String> spill = words -> launch("spill", 1, 32, ZEROS, "'out', " + words + ", 3");

    assertThat(run(spill.apply(64)))
        .containsEntry("l1.writes", 64L + 1)
        .containsEntry("l1.hits", 1L)
        .containsEntry("l1.misses", 0L)
        .containsEntry("l2.writes", 1L);
    // The store's issue, the pointer's step, then count, compare and branch.
    assertThat(cyclesEach(32, spill)).isCloseTo(1 + 2 + 22 + 22 + 27, within(0.1));
  }
}
