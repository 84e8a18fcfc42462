package dev.margay.cudaruntime.internal.api;

import dev.margay.frontend.internal.isa.Limits;
import dev.margay.traces.internal.Launch;
import dev.margay.traces.internal.Resources;
import java.nio.ByteBuffer;
import java.util.List;

/** The calls that ask or set how a kernel occupies an SM. */
final class Occupancy {
  // Values of cudaFuncCache and cudaFuncAttribute.
  private static final int PREFER_SHARED = 1;
  private static final int PREFER_EQUAL = 3;
  private static final int MOST_DYNAMIC_SHARED = 8;
  private static final int CARVEOUT = 9;

  private static final int FUNCTION_ATTRIBUTES_BYTES = 76;

  private final Hardware hardware;
  private final Modules modules;

  /** For the kernels that have none of their own. */
  private int cachePreference;

  Occupancy(Hardware hardware, Modules modules) {
    this.hardware = hardware;
    this.modules = modules;
  }

  void declare(Calls calls) {
    calls.add("cudaFuncGetAttributes", this::describe);
    calls.add("cudaFuncSetAttribute", this::setAttribute);
    calls.add(
        "cudaFuncSetCacheConfig",
        call -> modules.kernel(call.word(0)).cachePreference = preference(call.integer(1)));
    for (String scope : List.of("cudaDevice", "cudaThread")) {
      calls.add(scope + "SetCacheConfig", call -> cachePreference = preference(call.integer(0)));
      calls.add(scope + "GetCacheConfig", call -> call.giveInt(0, cachePreference));
    }
    for (String form : List.of("", "WithFlags")) {
      calls.add(
          "cudaOccupancyMaxActiveBlocksPerMultiprocessor" + form,
          call ->
              call.giveInt(0, fit(modules.kernel(call.word(1)), call.integer(2), call.word(3))));
    }
    calls.add("cudaOccupancyAvailableDynamicSMemPerBlock", this::availableShared);
  }

  void reset() {
    cachePreference = 0;
  }

  boolean prefersShared(Kernel kernel) {
    if (kernel.carveout >= 0) {
      return kernel.carveout > 50;
    }
    return (kernel.cachePreference != 0 ? kernel.cachePreference : cachePreference)
        == PREFER_SHARED;
  }

  /** The blocks that fit the whole GPU. */
  long residentBlocks(Kernel kernel, int threads, long dynamicSharedBytes) {
    return (long) hardware.sms() * fit(kernel, threads, dynamicSharedBytes);
  }

  /** The blocks that fit an SM. */
  private int fit(Kernel kernel, int threads, long dynamicSharedBytes) {
    CudaError.INVALID_VALUE.unless(threads > 0, "a block has no threads");
    if (threads > Limits.BLOCK_THREADS
        || dynamicSharedBytes < 0
        || dynamicSharedBytes > hardware.sharedBytes()) {
      return 0;
    }
    int shared = kernel.code.staticSharedBytes() + (int) dynamicSharedBytes;
    return hardware
        .fit()
        .blocks(
            threads,
            new Resources(
                kernel.registers, false, shared, kernel.code.localBytes(), prefersShared(kernel)));
  }

  private static int preference(int value) {
    CudaError.INVALID_VALUE.unless(
        value >= 0 && value <= PREFER_EQUAL, "the preference is unknown");
    return value;
  }

  private void availableShared(Call call) {
    Kernel kernel = modules.kernel(call.word(1));
    int blocks = call.integer(2);
    CudaError.INVALID_VALUE.unless(
        blocks > 0 && fit(kernel, call.integer(3), 0) >= blocks, "so many blocks never fit an SM");
    long enough = 0;
    long tooMuch = hardware.sharedBytes() + 1;
    while (tooMuch - enough > 1) {
      long middle = (enough + tooMuch) / 2;
      if (fit(kernel, call.integer(3), middle) >= blocks) {
        enough = middle;
      } else {
        tooMuch = middle;
      }
    }
    call.giveWord(0, enough);
  }

  private void describe(Call call) {
    Kernel kernel = modules.kernel(call.word(1));
    int threads = kernel.code.mostThreads();
    while (threads > Launch.WARP_SIZE && fit(kernel, threads, 0) == 0) {
      threads -= Launch.WARP_SIZE;
    }
    ByteBuffer attributes = Host.struct(FUNCTION_ATTRIBUTES_BYTES);
    attributes
        .putLong(kernel.code.staticSharedBytes())
        .putLong(0)
        .putLong(kernel.code.localBytes());
    attributes
        .putInt(threads)
        .putInt(kernel.registers)
        .putInt(kernel.architecture)
        .putInt(kernel.architecture)
        .putInt(0);
    call.give(0, attributes.putInt(kernel.mostDynamicSharedBytes).putInt(kernel.carveout));
  }

  private void setAttribute(Call call) {
    Kernel kernel = modules.kernel(call.word(0));
    int value = call.integer(2);
    if (call.integer(1) == MOST_DYNAMIC_SHARED) {
      long wanted = (long) value + kernel.code.staticSharedBytes();
      CudaError.INVALID_VALUE.unless(
          value >= 0 && wanted <= hardware.sharedBytes(),
          "%s wants %s bytes of shared memory, and shared.size is %s"
              .formatted(kernel.code.name(), wanted, hardware.sharedBytes()));
      kernel.mostDynamicSharedBytes = value;
    } else if (call.integer(1) == CARVEOUT) {
      CudaError.INVALID_VALUE.unless(value >= -1 && value <= 100, "a carveout is a percentage");
      kernel.carveout = value;
    } else {
      throw call.refusal("with attribute " + call.integer(1), "launch the kernel without clusters");
    }
  }
}
