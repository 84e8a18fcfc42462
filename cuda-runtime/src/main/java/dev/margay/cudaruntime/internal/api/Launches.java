package dev.margay.cudaruntime.internal.api;

import dev.margay.engine.BadInputException;
import dev.margay.frontend.internal.Device;
import dev.margay.frontend.internal.LaunchConfig;
import dev.margay.frontend.internal.isa.Limits;
import dev.margay.frontend.internal.isa.Parameter;
import dev.margay.frontend.internal.memory.Bytes;
import dev.margay.traces.internal.Dim3;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The calls that launch a kernel. */
final class Launches {
  // Values of cudaLaunchAttributeID.
  private static final int COOPERATIVE = 2;
  private static final int CLUSTER = 4;

  private static final int LAUNCH_CONFIG_BYTES = 52;
  private static final int LAUNCH_ATTRIBUTE_BYTES = 72;

  /** What stands between the chevrons. */
  private record Shape(Dim3 grid, Dim3 block, long sharedBytes, long stream) {}

  private final Device device;
  private final Host host;
  private final Occupancy occupancy;
  private final Modules modules;
  private final Allocations allocations;
  private final Streams streams;

  /** A stack for each thread, since working out an argument may launch a kernel. */
  private final Map<Long, Deque<Shape>> pushed = new HashMap<>();

  Launches(
      Device device,
      Host host,
      Occupancy occupancy,
      Modules modules,
      Allocations allocations,
      Streams streams) {
    this.device = device;
    this.host = host;
    this.occupancy = occupancy;
    this.modules = modules;
    this.allocations = allocations;
    this.streams = streams;
  }

  void declare(Calls calls) {
    calls.add(
        "__cudaPushCallConfiguration",
        call ->
            stack(call).push(new Shape(call.dim3(0), call.dim3(2), call.word(4), call.word(5))));
    calls.add("__cudaPopCallConfiguration", this::pop);
    calls.add("__cudaLaunchKernel", call -> launch(call, false));
    calls.add("cudaLaunchKernel", call -> launch(call, false));
    calls.add("cudaLaunchCooperativeKernel", call -> launch(call, true));
    calls.add("cudaLaunchKernelExC", this::launchWithAttributes);
  }

  private Deque<Shape> stack(Call call) {
    return pushed.computeIfAbsent(call.thread(), thread -> new ArrayDeque<>());
  }

  private void pop(Call call) {
    CudaError.MISSING_CONFIGURATION.unless(
        !stack(call).isEmpty(), "a kernel was called as a function");
    Shape shape = stack(call).pop();
    call.give(0, struct(shape.grid()));
    call.give(1, struct(shape.block()));
    call.giveWord(2, shape.sharedBytes());
    call.giveWord(3, shape.stream());
  }

  private static ByteBuffer struct(Dim3 size) {
    return Host.struct(3 * Integer.BYTES).putInt(size.x()).putInt(size.y()).putInt(size.z());
  }

  private static Dim3 dim3(ByteBuffer struct) {
    return new Dim3(struct.getInt(), struct.getInt(), struct.getInt());
  }

  private void launch(Call call, boolean cooperative) {
    launch(
        modules.kernel(call.word(0)),
        new Shape(call.dim3(1), call.dim3(3), call.word(6), call.word(7)),
        call.word(5),
        cooperative);
  }

  private void launchWithAttributes(Call call) {
    ByteBuffer config = call.struct(0, LAUNCH_CONFIG_BYTES);
    Shape shape = new Shape(dim3(config), dim3(config), config.getLong(), config.getLong());
    long attributes = config.getLong();
    boolean cooperative = false;
    for (long i = config.getInt() - 1L; i >= 0; i--) {
      ByteBuffer attribute =
          host.read(attributes + i * LAUNCH_ATTRIBUTE_BYTES, LAUNCH_ATTRIBUTE_BYTES);
      int id = attribute.getInt();
      Dim3 value = dim3(attribute.position(Long.BYTES));
      cooperative |= id == COOPERATIVE && value.x() != 0;
      if (id == CLUSTER && value.count() > 1) {
        throw call.refusal("with clusters of blocks", "launch the kernel without them");
      }
    }
    launch(modules.kernel(call.word(1)), shape, call.word(2), cooperative);
  }

  private void launch(Kernel kernel, Shape shape, long arguments, boolean cooperative) {
    streams.check(shape.stream());
    check(kernel, shape);
    if (cooperative) {
      checkResident(kernel, shape);
    }
    Object[] values = arguments(kernel.code.parameters(), arguments);
    LaunchConfig config =
        LaunchConfig.of(shape.grid(), shape.block())
            .withDynamicShared((int) shape.sharedBytes())
            .withRegisterHint(Math.min(kernel.registers, Limits.THREAD_REGISTERS))
            .withPrefersShared(occupancy.prefersShared(kernel));
    modules.beforeLaunch();
    allocations.beforeLaunch();
    device.launch(kernel.code, config, values);
    allocations.afterLaunch();
  }

  /** What any GPU refuses is the program's to handle. What only this machine does ends the run. */
  private static void check(Kernel kernel, Shape shape) {
    Dim3 grid = shape.grid();
    Dim3 block = shape.block();
    String name = kernel.code.name();
    if (!grid.within(Limits.GRID)
        || !block.within(Limits.BLOCK)
        || block.count() > Limits.BLOCK_THREADS) {
      throw CudaError.INVALID_CONFIGURATION.because(
          "%s cannot have %s blocks of %s threads".formatted(name, grid.text(), block.text()));
    }
    if (block.count() > kernel.code.mostThreads()) {
      throw CudaError.INVALID_VALUE.because(
          "the launch bounds of %s allow %s threads a block"
              .formatted(name, kernel.code.mostThreads()));
    }
    if (shape.sharedBytes() < 0 || shape.sharedBytes() > kernel.mostDynamicSharedBytes) {
      throw CudaError.INVALID_VALUE.because(
          "%s may have %s bytes of dynamic shared memory, not %s; cudaFuncSetAttribute raises that"
              .formatted(name, kernel.mostDynamicSharedBytes, shape.sharedBytes()));
    }
  }

  private void checkResident(Kernel kernel, Shape shape) {
    int threads = (int) shape.block().count();
    long blocks = shape.grid().count();
    long most = occupancy.residentBlocks(kernel, threads, shape.sharedBytes());
    CudaError.COOPERATIVE_TOO_LARGE.unless(
        blocks <= most,
        "%s of the %s blocks of %s fit the GPU at once"
            .formatted(most, blocks, kernel.code.name()));
    if (blocks > Device.residentBlocks(threads)) {
      throw new BadInputException(
          "a cooperative launch of %s has %s blocks, and the emulator keeps %s of that size resident whatever the machine; launch fewer"
              .formatted(kernel.code.name(), blocks, Device.residentBlocks(threads)));
    }
  }

  private Object[] arguments(List<Parameter> parameters, long array) {
    Object[] values = new Object[parameters.size()];
    if (values.length == 0) {
      return values;
    }
    CudaError.INVALID_VALUE.unless(array != 0, "the kernel's arguments are missing");
    ByteBuffer pointers = host.read(array, values.length * Long.BYTES);
    for (int i = 0; i < values.length; i++) {
      byte[] value = new byte[parameters.get(i).bytes()];
      host.read(pointers.getLong(), value, 0, value.length);
      for (int at = 0; at + Long.BYTES <= value.length; at += Long.BYTES) {
        allocations.exposeAt(Bytes.read(value, at, Long.BYTES));
      }
      values[i] = value;
    }
    return values;
  }
}
