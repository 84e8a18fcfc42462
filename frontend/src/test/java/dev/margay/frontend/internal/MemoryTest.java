package dev.margay.frontend.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.margay.engine.SimulationException;
import dev.margay.frontend.internal.memory.Buffer;
import dev.margay.traces.internal.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MemoryTest {
  @Test
  void theStreamHoldsTheAddressesOfLanesWhoseGuardHeld() {
    Bench bench =
        Bench.run(
            3,
            """
            setp.ne.u32 %p0, %t, 1; setp.eq.u32 %p1, %t, 9;
            @%p1 st.global.u32 [%mine], 1; @%p0 st.global.u32 [%mine+8], 2;
            """);

    long base = bench.out.address();
    assertThat(bench.addresses(5)).isEmpty();
    assertThat(bench.addresses(6)).containsExactly(base + 8, base + 16);
    assertThat(bench.words(5)).containsExactly(0, 0, 2, 0, 2);
  }

  @Test
  void oneGenericLoadReachesFourSpaces() {
    Bench bench =
        new Bench(
                ".const .u32 c[2] = {5, 40}; .global .u32 g = 10;",
                """
                .shared .u32 s; .local .u32 l;
                st.shared.u32 [s], 20; add.u32 %r0, %t, 28; st.local.u32 [l], %r0;
                cvta.global.u64 %rd0, g;
                setp.eq.u32 %p0, %t, 1; @%p0 cvta.shared.u64 %rd0, s;
                setp.ge.u32 %p0, %t, 2; @%p0 cvta.local.u64 %rd0, l;
                setp.eq.u32 %p0, %t, 4; @%p0 cvta.const.u64 %rd0, c+4;
                ld.u32 %r0, [%rd0]; st.u32 [%mine], %r0;
                """)
            .launch(1, 5);

    assertThat(bench.words(5)).containsExactly(10, 20, 30, 31, 40);
    assertThat(bench.addresses(13))
        .containsExactly(
            bench.module.variable("g").address(),
            Space.SHARED.generic(0),
            Space.LOCAL.generic(0),
            Space.LOCAL.generic(0),
            Space.CONSTANT.generic(4));
  }

  @Test
  void variablesStartWithTheirInitialisers() {
    Bench bench =
        new Bench(
            ".global .s16 m[][2] = {{1}, {3, -1}}; .global .f32 x = 1.5; .global .u64 p = generic(x)+4;",
            "");

    assertThat(bench.module.variable("m").readInts()).containsExactly(1, 0xFFFF0003);
    assertThat(bench.module.variable("x").readInts()).containsExactly(Float.floatToIntBits(1.5f));
    assertThat(bench.module.variable("p").getLong(0))
        .isEqualTo(bench.module.variable("x").address() + 4);
  }

  @Test
  void dynamicSharedMemoryFollowsTheStatic() {
    Bench bench =
        new Bench(
            ".extern .shared .align 16 .b8 d[]; .shared .b8 unused[999];",
            ".shared .b8 s[20]; st.shared.u32 [d+4], 1; st.shared.u8 [s], 1;");
    bench.device.launch(bench.kernel, LaunchConfig.covering(1, 1).withDynamicShared(8), bench.out);

    assertThat(bench.addresses(3)).containsExactly(36L);
    assertThat(bench.trace.launches().get(0).resources().sharedBytes()).isEqualTo(40);
  }

  @Test
  void vectorsMoveTheirElementsInOrder() {
    Bench bench =
        Bench.run(
            1,
            """
            st.global.v4.u32 [%out], {1, 2, 3, -2}; ld.global.nc.v2.s16 {%r0, %r1}, [%out+12];
            ld.global.v2.u32 {_, %r2}, [%out]; st.global.v4.u32 [%out], {%r1, %r0, %r2, %t};
            """);

    assertThat(bench.words(4)).containsExactly(-1, -2, 2, 0);
  }

  /** Four lanes apply the operation in order to a word that starts at 2. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "add.u32|%t|5|8", "min.s32|-1|-1|-1", "min.u32|-1|2|2", "max.s32|%t|2|3", "inc.u32|2|2|0",
        "dec.u32|5|5|4", "and.b32|%t|0|0", "or.b32|%t|3|3", "xor.b32|%t|1|2", "exch.b32|%t|2|3",
        "cas.b32|%t, 7|7|7", "add.f32|0f00000001|0|0"
      })
  void atomicsApplyLaneByLane(String operation, String operands, int lastOld, int result) {
    Bench bench =
        new Bench(
            "",
            "atom.global."
                + operation
                + " %r0, [%out], "
                + operands
                + "; st.global.u32 [%out+4], %r0;");
    bench.out.setInt(0, 2);

    assertThat(bench.launch(1, 4).words(2)).containsExactly(result, lastOld);
  }

  @Test
  void aFaultNamesTheThreadTheLinesAndTheNearestBuffer() {
    Bench bench =
        new Bench(
            ".file 1 \"bfs.cu\" .file 2 \"cuda.h\"",
            ".loc 2 80 1, function_name f, inlined_at 1 17 3\nld.global.u32 %r0, [%mine+3960];");

    assertThatThrownBy(() -> bench.launch(1, 64))
        .isInstanceOf(SimulationException.class)
        .hasMessage(
            """
            out-of-bounds load of 4 bytes at 0x10001000: 0 bytes past the end of buffer 'out' \
            (4096 bytes at 0x10000000)
              in kernel k (launch 0), block (0,0,0), thread (34,0,0)
              at k.ptx:3: ld.global.u32
              from bfs.cu:17""");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "st.global.u32 [%out+-4], 0;|4 bytes before buffer",
        "st.global.u32 [0], 0;|out-of-bounds store of 4 bytes at 0x0",
        "st.global.v2.u32 [%out+4], {0, 0};|misaligned store of 8 bytes",
        ".shared .u32 s; red.shared.add.u32 [s+4], 1;|the block has 4 bytes of shared memory",
        "ld.local.u32 %r0, [0];|the thread has 0 bytes of local memory",
        "ld.param.u32 %r0, [out+8];|the kernel has 8 bytes of parameters",
        ".const .u32 c; st.u32 [c], 1;|forbidden store",
        "trap;|the kernel executed a trap",
        "L: bra L;|--set emulator.instruction_limit"
      })
  void aProgramsErrorIsAFault(String code, String message) {
    assertThatThrownBy(() -> Bench.run(1, code))
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aFreedBufferFaultsThoughAnInstructionUsedItBefore() {
    Bench bench = Bench.run(1, "st.global.u32 [%out], 1;");
    bench.device.free(bench.out);

    assertThatThrownBy(() -> bench.launch(1, 1)).hasMessageContaining("use-after-free store");
  }

  @Test
  void equalArraysAreAlignedButStartInDifferentCacheSets() {
    Device device = new Device(EmulatorSettings.DEFAULTS, null);
    Buffer first = device.allocate("a", 1 << 20);
    Buffer second = device.allocate("b", 1 << 20).fill(0x0201, 2);

    assertThat(Long.numberOfTrailingZeros(second.address() - first.address())).isEqualTo(8);
    assertThat(second.readInts()).containsOnly(0x02010201);
  }
}
