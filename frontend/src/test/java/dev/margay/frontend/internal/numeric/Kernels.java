package dev.margay.frontend.internal.numeric;

import dev.margay.engine.internal.Shipped;
import dev.margay.frontend.internal.Device;
import dev.margay.frontend.internal.DeviceKernel;
import dev.margay.frontend.internal.EmulatorSettings;
import dev.margay.frontend.internal.LaunchConfig;
import dev.margay.frontend.internal.PtxModule;
import dev.margay.frontend.internal.memory.Buffer;
import dev.margay.traces.internal.Dim3;

/** A module on a device of its own, whose kernels run a thread for each element. */
final class Kernels {
  private static final String ELEMENTWISE =
      """
      %s .entry k(.param .u64 in, .param .u64 out) {
        .reg .b32 t, block, size; .reg .b64 p, q, a, b, c, d;
        mov.u32 t, %%tid.x; mov.u32 block, %%ctaid.x; mov.u32 size, %%ntid.x;
        mad.lo.u32 t, block, size, t;
        ld.param.u64 p, [in]; mad.wide.u32 p, t, 24, p;
        ld.param.u64 q, [out]; mad.wide.u32 q, t, 8, q;
        ld.global.b64 a, [p]; ld.global.b64 b, [p+8]; ld.global.b64 c, [p+16];
        %s;
        st.global.b64 [q], d; ret;
      }""";

  private final Device device = new Device(new EmulatorSettings(50_000_000), null);
  private final PtxModule module;

  Kernels(String ptx) {
    module = device.load("test.ptx", ptx);
  }

  /** A file of the differential tests. */
  static String read(String name) {
    return Shipped.text(Kernels.class, "/differential/" + name);
  }

  /**
   * Runs an instruction that writes {@code d} on each triple of {@code a}, {@code b}, {@code c}.
   */
  static long[] apply(String header, String instruction, long... triples) {
    Kernels kernels = new Kernels(ELEMENTWISE.formatted(header, instruction));
    Buffer out = kernels.words(triples.length / 3);
    kernels.launch("k", triples.length / 3, kernels.words(triples.length).write(triples), out);
    return out.readLongs();
  }

  /** A buffer of 64-bit words. */
  Buffer words(int count) {
    return device.allocate("words", (long) count * Long.BYTES);
  }

  void launch(String name, int threads, Object... arguments) {
    DeviceKernel kernel = module.kernel(name);
    int block = Math.min(Integer.lowestOneBit(threads), 128);
    device.launch(kernel, LaunchConfig.of(Dim3.of(threads / block), Dim3.of(block)), arguments);
  }
}
