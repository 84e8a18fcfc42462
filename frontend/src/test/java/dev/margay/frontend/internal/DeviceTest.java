package dev.margay.frontend.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.margay.engine.BadInputException;
import dev.margay.frontend.internal.isa.Parameter;
import dev.margay.frontend.internal.memory.Buffer;
import dev.margay.traces.internal.BlockTrace;
import dev.margay.traces.internal.Dim3;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class DeviceTest {
  private static final LaunchConfig ONE_THREAD = LaunchConfig.covering(1, 1);

  private final Device device = new Device(EmulatorSettings.DEFAULTS, null);

  private PtxModule load(String text) {
    return device.load("k.ptx", ".version 9.0 .address_size 64 " + text);
  }

  @Test
  void kernelsAreFoundByMangledOrPlainName() {
    PtxModule module = load(".entry _ZN5graph5relaxILi4EEEvPi {} .entry _Z1fi {} .entry _Z1ff {}");

    assertThat(module.kernel("relax").name()).isEqualTo("graph::relax");
    assertThat(module.kernel("_Z1fi").name()).isEqualTo("f");
    assertThatThrownBy(() -> module.kernel("f")).hasMessageContaining("choose from _Z1fi, _Z1ff");
    assertThatThrownBy(() -> module.kernel("graph::relx")).hasMessageContaining("'graph::relax'");
  }

  @Test
  void argumentsTakeTheirParametersTypes() {
    DeviceKernel kernel =
        load("""
            .entry k(.param .u8 a, .param .u64 p, .param .f32 x, .param .align 4 .b8 s[8]) {
              .reg .b32 r<3>; .reg .b64 q; ld.param.u64 q, [p];
              ld.param.s8 r0, [a]; ld.param.f32 r1, [x]; ld.param.u32 r2, [s+4];
              st.global.v4.u32 [q], {r0, r1, r2, 0}; }
            """)
            .kernel("k");
    Buffer out = device.allocate("out", 16);
    byte[] struct = {0, 0, 0, 0, 9, 0, 0, 0};
    device.launch(kernel, ONE_THREAD, -3, out, 2, struct);

    assertThat(out.readInts()).containsExactly(-3, 0x40000000, 9, 0);
    assertThat(kernel.parameters()).extracting(Parameter::offset).containsExactly(0, 8, 16, 20);
    assertThat(device.totals()).isEqualTo(new Totals(1, 6, 6));
    for (Object wrong : List.of(256, -129, 0.5, out, struct)) {
      assertThatThrownBy(() -> device.launch(kernel, ONE_THREAD, wrong, out, 2, struct))
          .isInstanceOf(BadInputException.class)
          .hasMessageStartingWith("argument 1 of kernel k is .u8, which cannot hold");
    }
  }

  @Test
  void impossibleGeometriesAreRefused() {
    DeviceKernel kernel = load(".entry k .maxntid 128 {}").kernel("k");

    for (LaunchConfig config :
        List.of(
            LaunchConfig.of(Dim3.of(0), Dim3.of(32)),
            LaunchConfig.of(Dim3.of(1), new Dim3(32, 32, 2)),
            LaunchConfig.of(Dim3.of(1), new Dim3(1, 1, 65)),
            LaunchConfig.covering(1, 256),
            ONE_THREAD.withDynamicShared(-1))) {
      assertThatThrownBy(() -> device.launch(kernel, config))
          .isInstanceOf(BadInputException.class)
          .hasMessageStartingWith("cannot launch kernel k");
    }
  }

  @Test
  void threadsAndBlocksAreNumberedWithXFastest() {
    Bench bench =
        new Bench(
            "",
            """
            mad.lo.u32 %r0, %ctaid.z, 10, %ctaid.y; mad.lo.u32 %r0, %r0, 10, %tid.y;
            mad.lo.u32 %r0, %r0, 10, %t; atom.add.u32 %r1, [%out], 4;
            mad.wide.u32 %rd0, %r1, 1, %out; st.u32 [%rd0+4], %r0;
            """);
    bench.device.launch(
        bench.kernel, LaunchConfig.of(new Dim3(1, 2, 2), new Dim3(2, 2, 1)), bench.out);

    assertThat(bench.words(17))
        .containsExactly(
            64, 0, 1, 10, 11, 100, 101, 110, 111, 1000, 1001, 1010, 1011, 1100, 1101, 1110, 1111);
  }

  @Test
  void blocksReachTheSinkInOrderThoughTheFirstEndsLast() {
    Bench bench =
        new Bench(
                "",
                """
                mov.u32 %r0, %ctaid.x; setp.eq.u32 %p0, %r0, 0; @%p0 mov.u32 %r0, 90000;
                L: sub.s32 %r0, %r0, 1; setp.gt.s32 %p1, %r0, 0; @%p1 bra L;
                atom.add.u32 %r1, [%out], 1; @%p0 st.u32 [%out+4], %r1;
                """)
            .launch(600, 1);

    assertThat(bench.trace.blocks(0))
        .extracting(BlockTrace::warpInstructions)
        .isEqualTo(LongStream.range(0, 600).mapToObj(b -> 9 + 3 * (b == 0 ? 90_000 : b)).toList());
    // 128 blocks are resident, and at most four times as many start before the first has ended.
    assertThat(bench.words(2)).containsExactly(600, 511);
  }

  @Test
  void anotherThreadCancelsAnEndlessLaunch() throws InterruptedException {
    DeviceKernel kernel = load(".entry k { L: bra L; }").kernel("k");
    Thread watcher =
        new Thread(
            () -> {
              while (device.totals().warpInstructions() == 0) {
                Thread.onSpinWait();
              }
              device.cancel();
            });
    watcher.start();

    assertThatThrownBy(() -> device.launch(kernel, ONE_THREAD))
        .isInstanceOf(CancellationException.class);
    watcher.join();
    assertThat(device.launches()).isEmpty();
  }
}
