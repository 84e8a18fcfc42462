package dev.margay.frontend.internal.isa;

import dev.margay.traces.internal.Dim3;

/** The most that a kernel or a launch may ask for. The machine that times it may allow less. */
public final class Limits {
  // CUDA's own, on every GPU.
  public static final int BLOCK_THREADS = 1024;
  public static final Dim3 BLOCK = new Dim3(BLOCK_THREADS, BLOCK_THREADS, 64);
  public static final int BLOCKS_IN_Y_OR_Z = 65_535;
  public static final Dim3 GRID = new Dim3(Integer.MAX_VALUE, BLOCKS_IN_Y_OR_Z, BLOCKS_IN_Y_OR_Z);
  public static final int THREAD_REGISTERS = 255;
  public static final int LOCAL_BYTES = 512 << 10;
  public static final int PARAMETER_BYTES = 32_764;

  // The emulator's.
  public static final int SHARED_BYTES = 1 << 20;
  public static final int HEAP_BYTES = 1 << 30;

  private Limits() {}
}
