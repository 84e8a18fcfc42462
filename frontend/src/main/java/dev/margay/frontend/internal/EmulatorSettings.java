package dev.margay.frontend.internal;

import dev.margay.engine.Setting;
import dev.margay.frontend.internal.isa.Limits;

/** The settings under {@code emulator}. */
public record EmulatorSettings(
    @Setting(
            value = "" + EmulatorSettings.DEFAULT_INSTRUCTION_LIMIT,
            min = 1,
            doc = "warp instructions after which one launch counts as endless")
        long instructionLimit,
    @Setting(
            value = "" + EmulatorSettings.DEFAULT_STACK_BYTES,
            unit = Setting.Unit.BYTES,
            max = Limits.LOCAL_BYTES,
            doc = "a thread's stack for recursion and alloca")
        int stackSize,
    @Setting(
            value = "" + EmulatorSettings.DEFAULT_HEAP_BYTES,
            unit = Setting.Unit.BYTES,
            max = Limits.HEAP_BYTES,
            doc = "the heap of device malloc")
        int heapSize) {
  public static final String PREFIX = "emulator";

  private static final long DEFAULT_INSTRUCTION_LIMIT = 10_000_000_000L;
  private static final int DEFAULT_STACK_BYTES = 8 << 10;
  private static final int DEFAULT_HEAP_BYTES = 8 << 20;

  public static final EmulatorSettings DEFAULTS = new EmulatorSettings(DEFAULT_INSTRUCTION_LIMIT);

  /** The defaults, with another limit. */
  public EmulatorSettings(long instructionLimit) {
    this(instructionLimit, DEFAULT_STACK_BYTES, DEFAULT_HEAP_BYTES);
  }
}
