package dev.margay.cudaruntime.internal.api;

import dev.margay.engine.internal.Shipped;
import dev.margay.frontend.internal.isa.Limits;
import dev.margay.frontend.internal.memory.Bytes;
import dev.margay.traces.internal.Dim3;
import dev.margay.traces.internal.Launch;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A device's properties, as {@code cudaDeviceProp} and as attributes. What it lacks is 0. */
record Properties(Hardware hardware, int architecture) {
  private record Field(String name, int bytes, int count, int attribute, int lastMajor) {
    static Field of(List<String> row) {
      int[] numbers = row.stream().skip(1).mapToInt(Integer::parseInt).toArray();
      return new Field(row.get(0), numbers[0], numbers[1], numbers[2], numbers[3]);
    }
  }

  private static final List<Field> FIELDS =
      Shipped.rows(Properties.class, "device-properties.txt").stream().map(Field::of).toList();

  private static final int CUDA_12_BYTES = 1032;

  private static final int CUDA_13_BYTES = 1008;
  private static final int NAME_BYTES = 255;

  ByteBuffer struct(int major) {
    byte[] struct = new byte[major == 12 ? CUDA_12_BYTES : CUDA_13_BYTES];
    long at = 0;
    for (Field field : FIELDS) {
      for (int i = 0; i < field.count() && Math.min(major, 13) <= field.lastMajor(); i++) {
        at = Bytes.align(at, field.bytes());
        Bytes.write(struct, (int) at, field.bytes(), value(field.name(), i));
        at += field.bytes();
      }
    }
    byte[] name = ("Margay " + hardware.name()).getBytes(StandardCharsets.UTF_8);
    return ByteBuffer.wrap(struct).put(name, 0, Math.min(name.length, NAME_BYTES));
  }

  int attribute(int id) {
    for (Field field : FIELDS) {
      int element = id - field.attribute();
      if (field.attribute() > 0 && element >= 0 && element < field.count()) {
        return (int) Math.min(value(field.name(), element), Integer.MAX_VALUE);
      }
    }
    return 0;
  }

  private long value(String field, int element) {
    return switch (field) {
      case "major" -> architecture / 10;
      case "minor" -> architecture % 10;
      case "multiProcessorCount" -> hardware.sms();
      case "clockRate" -> Math.round(hardware.clockHertz() / 1e3);
      case "warpSize" -> Launch.WARP_SIZE;
      case "maxThreadsPerMultiProcessor" -> (long) hardware.warps() * Launch.WARP_SIZE;
      case "maxBlocksPerMultiProcessor" -> hardware.blocks();
      case "maxThreadsPerBlock" ->
          Math.min(Limits.BLOCK_THREADS, hardware.warps() * Launch.WARP_SIZE);
      case "maxThreadsDim" -> side(Limits.BLOCK, element);
      case "maxGridSize" -> side(Limits.GRID, element);
      case "regsPerBlock", "regsPerMultiprocessor" -> hardware.registers();
      case "sharedMemPerBlock" -> Math.min(hardware.sharedBytes(), Kernel.USUAL_SHARED_BYTES);
      case "sharedMemPerMultiprocessor", "sharedMemPerBlockOptin" -> hardware.sharedBytes();
      case "l2CacheSize" -> hardware.l2Bytes();
      case "totalGlobalMem" -> Allocations.CAPACITY_BYTES;
      case "totalConstMem" -> 64 << 10;
      case "memoryBusWidth" -> (long) hardware.busBytes() * Byte.SIZE;
      // Programs take the peak bandwidth to be twice this clock, in kHz, times the width.
      case "memoryClockRate" ->
          Math.round(hardware.dramBytesPerSecond() / hardware.busBytes() / 2e3);
      case "memPitch" -> Integer.MAX_VALUE;
      case "textureAlignment", "texturePitchAlignment" -> 256;
      case "maxTexture1DLinear" -> TextureCalls.MOST_TEXELS;
      case "canMapHostMemory",
          "unifiedAddressing",
          "managedMemory",
          "cooperativeLaunch",
          "hostRegisterSupported",
          "globalL1CacheSupported",
          "localL1CacheSupported" ->
          1;
      default -> 0;
    };
  }

  private static int side(Dim3 extent, int axis) {
    return axis == 0 ? extent.x() : axis == 1 ? extent.y() : extent.z();
  }
}
