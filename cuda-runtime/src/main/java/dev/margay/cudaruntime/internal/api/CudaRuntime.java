package dev.margay.cudaruntime.internal.api;

import dev.margay.frontend.internal.Device;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** The runtime of one process. Calls come one at a time, and each has ended when it returns. */
public final class CudaRuntime {
  /** Words in a call's name, and what to do without it. */
  private static final String[][] CURES = {
    {
      ".*(Graph(?!ics)|Capture|UserObject).*",
      "launch the kernels and copies directly, without a CUDA graph"
    },
    {
      ".*(Array|Surface).*",
      "keep the data in linear memory, and read it directly or with tex1Dfetch"
    },
    {".*(Graphics|GL|VDPAU|External).*", "build the program without its graphics"},
    {".*Pool.*", "allocate with cudaMalloc or cudaMallocAsync"},
    {".*(Ipc|Peer|P2P|MultiDevice).*", "use one process and one device"},
    {
      ".*(Library|DriverEntryPoint|ExportTable|ProcAddress).*",
      "link the kernels into the program with nvcc, and use only the runtime API"
    },
    {".*", "take the call out, or use a covered one in its place"},
  };

  private final Calls calls = new Calls();
  private final Host host;
  private final Consumer<String> warnings;
  private final Set<String> warned = new HashSet<>();
  private final Map<Long, CudaError> lastErrors = new HashMap<>();
  private final Map<String, Long> strings = new HashMap<>();

  /** {@code program} names the PTX in messages, and {@code major} is the CUDA that built it. */
  public CudaRuntime(
      String program,
      int major,
      Host host,
      Device device,
      Hardware hardware,
      Clock clock,
      Consumer<String> warnings) {
    this.host = host;
    this.warnings = warnings;
    Allocations allocations = new Allocations(device, host);
    Modules modules = new Modules(program, device, host, allocations);
    Streams streams = new Streams(device, host, clock);
    Occupancy occupancy = new Occupancy(hardware, modules);
    modules.declare(calls);
    streams.declare(calls);
    occupancy.declare(calls);
    new Launches(device, host, occupancy, modules, allocations, streams).declare(calls);
    new MemoryCalls(allocations, streams).declare(calls);
    new Copies(host, allocations, modules, streams).declare(calls);
    new TextureCalls(device, allocations).declare(calls);
    new DeviceCalls(major, device, hardware, modules).declare(calls);
    for (String name : new String[] {"cudaDeviceReset", "cudaThreadExit"}) {
      calls.add(
          name,
          call -> {
            allocations.reset();
            modules.reset();
            streams.reset();
            occupancy.reset();
          });
    }
    calls.addFunction("cudaPeekAtLastError", this::lastError);
    calls.addFunction(
        "cudaGetLastError",
        call -> {
          int code = lastError(call);
          lastErrors.remove(call.thread());
          return code;
        });
    calls.addFunction("cudaGetErrorName", call -> describe(call, error -> error.symbol));
    calls.addFunction("cudaGetErrorString", call -> describe(call, error -> error.text));
  }

  /**
   * Does a call, and gives what it returns.
   *
   * @throws dev.margay.engine.MargayException if it is not covered, or its kernel faults
   */
  public long serve(Call call) {
    ToLongFunction<Call> function = calls.find(call.name());
    if (function == null) {
      throw call.refusal("", cure(call.name()));
    }
    try {
      return function.applyAsLong(call);
    } catch (CudaError.Failure failure) {
      lastErrors.put(call.thread(), failure.error);
      // Many programs check nothing, and would give figures for work that was never done.
      if (warned.add(call.name() + failure.error)) {
        String name = call.name().startsWith("__cudaLaunch") ? "a launch" : call.name();
        warnings.accept(
            name + " failed with " + failure.error.symbol + ": " + failure.getMessage());
      }
      return failure.error.code;
    }
  }

  private static String cure(String name) {
    int i = 0;
    while (!name.matches(CURES[i][0])) {
      i++;
    }
    return CURES[i][1];
  }

  private int lastError(Call call) {
    return lastErrors.getOrDefault(call.thread(), CudaError.SUCCESS).code;
  }

  private long describe(Call call, Function<CudaError, String> part) {
    String text = CudaError.of(call.integer(0)).map(part).orElse("unrecognized error code");
    return strings.computeIfAbsent(text, this::place);
  }

  private long place(String text) {
    byte[] bytes = (text + "\0").getBytes(StandardCharsets.UTF_8);
    long address = host.map(0, bytes.length);
    if (address != 0) {
      host.write(address, bytes, 0, bytes.length);
    }
    return address;
  }
}
