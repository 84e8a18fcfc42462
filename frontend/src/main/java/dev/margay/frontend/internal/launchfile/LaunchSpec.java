package dev.margay.frontend.internal.launchfile;

import dev.margay.engine.internal.Entry;
import dev.margay.frontend.internal.Device;
import dev.margay.frontend.internal.DeviceKernel;
import dev.margay.frontend.internal.LaunchConfig;
import dev.margay.frontend.internal.PtxModule;
import dev.margay.frontend.internal.isa.Limits;
import dev.margay.frontend.internal.isa.Parameter;
import dev.margay.graphs.internal.answer.Input;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/** One {@code [[launch]]} table. */
final class LaunchSpec {
  private static final List<String> KEYS =
      List.of(
          "kernel",
          "threads",
          "grid",
          "block",
          "shared_bytes",
          "registers",
          "args",
          "repeat_while",
          "max_rounds",
          "measured");

  private final Entry table;
  private final String kernelName;
  private final Geometry geometry;
  private final int sharedBytes;
  private final OptionalInt registers;
  private final boolean measured;
  private final List<Argument> arguments;
  private final Optional<String> flag;
  private final OptionalInt maxRounds;

  LaunchSpec(Entry table, Set<String> buffers, Set<String> textures) {
    this.table = table;
    table.allowOnly(KEYS);
    kernelName = table.get("kernel").text();
    geometry = Geometry.read(table);
    sharedBytes = optional(table.get("shared_bytes"), 0, Limits.SHARED_BYTES).orElse(0);
    registers = optional(table.get("registers"), 1, Limits.THREAD_REGISTERS);
    measured = !table.get("measured").isPresent() || table.get("measured").flag();
    arguments =
        table.get("args").items().stream().map(a -> Argument.read(a, buffers, textures)).toList();
    flag =
        Optional.of(table.get("repeat_while"))
            .filter(Entry::isPresent)
            .map(entry -> entry.oneOf(List.copyOf(buffers)));
    maxRounds = optional(table.get("max_rounds"), 1, Integer.MAX_VALUE);
    if (maxRounds.isPresent() && flag.isEmpty()) {
      throw table.get("max_rounds").error("bounds a loop; add repeat_while, or remove it");
    }
  }

  private static OptionalInt optional(Entry entry, int least, int most) {
    return entry.isPresent() ? OptionalInt.of((int) entry.whole(least, most)) : OptionalInt.empty();
  }

  boolean needsGraph() {
    return geometry.needsGraph() || arguments.stream().anyMatch(Argument::needsGraph);
  }

  /** The buffer that {@code repeat_while} names. */
  Optional<String> flag() {
    return flag;
  }

  Demand demand() {
    return new Demand(kernelName, (int) geometry.block().count(), sharedBytes, registers);
  }

  OptionalInt maxRounds() {
    return maxRounds;
  }

  /** Checks it against the kernel and the graph. The result launches it, given the round. */
  IntConsumer bind(Device device, PtxModule module, Source source, Memory memory, Input input) {
    DeviceKernel kernel = table.get("kernel").blame(() -> module.kernel(kernelName));
    List<Parameter> parameters = kernel.parameters();
    if (parameters.size() != arguments.size()) {
      List<String> types =
          parameters.stream()
              .map(p -> p.isAggregate() ? p.bytes() + " bytes" : p.type().toString())
              .toList();
      throw table
          .get("args")
          .error(
              "%s given, but %s takes %s: %s"
                  .formatted(arguments.size(), kernel.name(), types.size(), types));
    }
    List<IntFunction<Object>> values = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      values.add(arguments.get(i).bind(parameters.get(i), kernel.addressBits(), memory, input));
    }
    OptionalInt count = registers.isPresent() ? registers : source.registers(kernel.symbol());
    LaunchConfig config =
        new LaunchConfig(
            geometry.grid(input),
            geometry.block(),
            sharedBytes,
            count,
            registers.isPresent(),
            false,
            measured);
    return round ->
        device.launch(kernel, config, values.stream().map(v -> v.apply(round)).toArray());
  }
}
