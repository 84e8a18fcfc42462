package dev.margay.cudaruntime.internal.api;

import dev.margay.frontend.internal.Device;
import dev.margay.frontend.internal.isa.Limits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The calls that choose, describe and limit the one device. */
final class DeviceCalls {
  // Values of cudaLimit.
  private static final int STACK = 0;
  private static final int PRINTF_FIFO = 1;
  private static final int HEAP = 2;
  private static final int LAST_LIMIT = 6;

  private static final int FOUR_BYTE_BANKS = 1;

  private final int major;
  private final Device device;
  private final Hardware hardware;
  private final Modules modules;

  /** Those that limit nothing here, as the program last set them. */
  private final Map<Integer, Long> idleLimits = new HashMap<>(Map.of(PRINTF_FIFO, 1L << 20));

  private int flags;

  DeviceCalls(int major, Device device, Hardware hardware, Modules modules) {
    this.major = major;
    this.device = device;
    this.hardware = hardware;
    this.modules = modules;
  }

  static void checkDevice(int ordinal) {
    CudaError.INVALID_DEVICE.unless(ordinal == 0, "there is one device, number 0");
  }

  void declare(Calls calls) {
    calls.add("cudaGetDeviceCount", call -> call.giveInt(0, 1));
    calls.add("cudaGetDevice", call -> call.giveInt(0, 0));
    calls.add("cudaChooseDevice", call -> call.giveInt(0, 0));
    calls.add("cudaSetDevice", call -> checkDevice(call.integer(0)));
    calls.add("cudaInitDevice", call -> checkDevice(call.integer(0)));
    calls.add("cudaSetDeviceFlags", call -> flags = call.integer(0));
    calls.add("cudaGetDeviceFlags", call -> call.giveInt(0, flags));
    calls.add(
        "cudaDeviceCanAccessPeer",
        call -> {
          checkDevice(call.integer(1) | call.integer(2));
          call.giveInt(0, 0);
        });
    calls.add(
        "cudaGetDeviceProperties", call -> call.give(0, properties(call.integer(1)).struct(major)));
    calls.add(
        "cudaDeviceGetAttribute",
        call -> {
          CudaError.INVALID_VALUE.unless(call.integer(1) > 0, "there is no such attribute");
          call.giveInt(0, properties(call.integer(2)).attribute(call.integer(1)));
        });
    // A late minor version, so that no program finds the driver older than its headers.
    calls.add("cudaDriverGetVersion", call -> call.giveInt(0, major * 1000 + 90));
    calls.add("cudaRuntimeGetVersion", call -> call.giveInt(0, major * 1000));
    for (String scope : List.of("cudaDevice", "cudaThread")) {
      calls.add(scope + "SetLimit", this::setLimit);
      calls.add(scope + "GetLimit", call -> call.giveWord(0, limit(call.integer(1))));
    }
    calls.add("cudaDeviceGetSharedMemConfig", call -> call.giveInt(0, FOUR_BYTE_BANKS));
    calls.accept(
        "cudaDeviceSetSharedMemConfig",
        "cudaFuncSetSharedMemConfig",
        "cudaSetValidDevices",
        "cudaCtxResetPersistingL2Cache",
        "cudaProfilerStart",
        "cudaProfilerStop");
  }

  private Properties properties(int ordinal) {
    checkDevice(ordinal);
    return new Properties(hardware, modules.architecture());
  }

  private long limit(int which) {
    CudaError.UNSUPPORTED_LIMIT.unless(which >= 0 && which <= LAST_LIMIT, "there is no such limit");
    return switch (which) {
      case STACK -> device.stackBytes(0);
      case HEAP -> device.heapBytes(0);
      default -> idleLimits.getOrDefault(which, 0L);
    };
  }

  private void setLimit(Call call) {
    int which = call.integer(0);
    long value = call.word(1);
    if (Long.compareUnsigned(value, limit(which)) > 0 && which == STACK) {
      CudaError.INVALID_VALUE.unless(
          value > 0 && value <= Limits.LOCAL_BYTES, "a stack has at most 512 KB");
      device.stackBytes((int) value);
    } else if (Long.compareUnsigned(value, limit(which)) > 0 && which == HEAP) {
      CudaError.MEMORY_ALLOCATION.unless(
          value > 0 && value <= Limits.HEAP_BYTES, "the heap has at most 1 GB");
      CudaError.INVALID_VALUE.unless(
          device.heapBytes((int) value) == value, "a kernel has used the heap");
    } else {
      idleLimits.put(which, value);
    }
  }
}
