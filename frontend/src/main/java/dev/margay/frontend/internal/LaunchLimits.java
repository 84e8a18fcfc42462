package dev.margay.frontend.internal;

import dev.margay.engine.BadInputException;
import dev.margay.frontend.internal.isa.Limits;
import dev.margay.traces.internal.Dim3;

/** Refuses the launches that CUDA refuses on any GPU. The timing model applies its machine's. */
final class LaunchLimits {
  private LaunchLimits() {}

  static void check(DeviceKernel kernel, LaunchConfig config) {
    Dim3 block = config.block();
    Dim3 grid = config.grid();
    if (!block.within(Limits.BLOCK) || block.count() > Limits.BLOCK_THREADS) {
      throw refusal(
          kernel, "a block has 1 to 1024 threads, at most 64 deep in z, not " + block.text());
    }
    if (!grid.within(Limits.GRID)) {
      throw refusal(
          kernel,
          "a grid has at least 1 block each way, and at most 65535 in y and z, not " + grid.text());
    }
    if (block.count() > kernel.mostThreads()) {
      throw refusal(kernel, "its launch bounds allow " + kernel.mostThreads() + " threads a block");
    }
    Dim3 required = kernel.requiredBlock().orElse(block);
    if (!block.equals(required)) {
      throw refusal(kernel, "it requires blocks of " + required.text());
    }
    long shared = (long) kernel.staticSharedBytes() + config.dynamicSharedBytes();
    if (config.dynamicSharedBytes() < 0 || shared > Limits.SHARED_BYTES) {
      throw refusal(kernel, "a block has 0 to 1 MB of shared memory, not " + shared + " bytes");
    }
    int registers = config.registers().orElse(1);
    if (registers < 1 || registers > Limits.THREAD_REGISTERS) {
      throw refusal(kernel, "a thread has 1 to 255 registers, not " + registers);
    }
  }

  private static BadInputException refusal(DeviceKernel kernel, String reason) {
    return new BadInputException("cannot launch kernel " + kernel.name() + ": " + reason);
  }
}
