package dev.margay.gpucore.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.margay.cachehierarchy.internal.Geometry;
import dev.margay.engine.BadInputException;
import dev.margay.traces.internal.Dim3;
import dev.margay.traces.internal.Kernel;
import dev.margay.traces.internal.Launch;
import dev.margay.traces.internal.Resources;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignTest {
  @Test
  void thePresetHasTheThesisCaches() {
    MemoryDesign memory = Bench.design().memory();

    assertThat(memory.l1.geometry()).isEqualTo(new Geometry(64, 6, 128));
    assertThat(memory.smallL1.geometry()).isEqualTo(new Geometry(32, 4, 128));
    assertThat(memory.l2.geometry()).isEqualTo(new Geometry(768 / 6, 8, 128));
  }

  @ParameterizedTest
  @CsvSource({
    "l1.size=1000, 'try 512B or 1KB'",
    "l1.ways=5, l1.size = 48KB",
    "dram.channels=5, 'try 765KB or 770KB'",
    "cache.line_size=96, power of two",
    "cache.line_size=512, dram.interleave",
    "l2.latency=20, round trip",
    "l1.victim_size=100, l1.victim_size",
    "sm.schedulers=49, sm.max_warps"
  })
  void anImpossibleMachineIsRefusedWithTheCure(String setting, String cure) {
    assertThatThrownBy(() -> new Fermi().statistics(Bench.settings(setting)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cure);
  }

  @Test
  void aPolicyThatNeedsAllocationsRefusesSassBeforeAnythingRuns() {
    Kernel sass =
        new Kernel(
            "k",
            "",
            "",
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            Kernel.Language.SASS);
    Resources least = new Resources(1, false, 0, 0, false);
    Launch launch = new Launch(0, sass, Dim3.of(1), Dim3.of(1), least, false, List.of());
    Replayer replayer =
        new Fermi().replayer(Bench.settings("l2.inclusion=r-exclusion"), warning -> {});

    assertThatThrownBy(() -> replayer.check(launch))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("allocations");
  }

  @Test
  void aDramLatencyThatCannotBeMetIsPointedOut() {
    List<String> warnings = new ArrayList<>();
    new Fermi().replayer(Bench.settings(), warnings::add);
    assertThat(warnings).isEmpty();

    new Fermi().replayer(Bench.settings("dram.latency=100"), warnings::add);
    assertThat(warnings).singleElement().asString().contains("dram.latency");
  }
}
