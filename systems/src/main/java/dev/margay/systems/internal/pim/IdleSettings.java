package dev.margay.systems.internal.pim;

import dev.margay.engine.internal.Presets;
import dev.margay.engine.internal.settings.Key;
import dev.margay.engine.internal.settings.Settings;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Warns of a setting that was changed, but that the chosen memory or queues do not use. It is no
 * error, since one comparison may hold both kinds.
 */
final class IdleSettings {
  private static final Settings PRESET = Presets.of(new PimMachine());

  private IdleSettings() {}

  static void warn(Settings settings, Consumer<String> warnings) {
    PimSettings.Design design = PimSettings.of(settings).design();
    Map<String, Object> values = settings.asMap();
    Map<String, Object> usual = PRESET.asMap();
    for (Key key : PRESET.keys()) {
      String reason = reason(key.name(), design);
      if (reason != null && !Objects.equals(values.get(key.name()), usual.get(key.name()))) {
        warnings.accept(key.name() + " " + reason);
      }
    }
  }

  private static @Nullable String reason(String name, PimSettings.Design design) {
    if (name.equals("pim.metadata_entries") && design.queue() != PimSettings.QueueKind.HARDWARE) {
      return "has no effect with pim.queue=software-atomics; set pim.queue=hardware";
    }
    if (design.memory() == PimSettings.MemoryKind.FIXED) {
      return isDetailedOnly(name)
          ? "has no effect with pim.memory=fixed; set pim.memory=detailed"
          : null;
    }
    return switch (name) {
      case "pim.remote_latency", "pim.remote_overhead" ->
          "has no effect with pim.memory=detailed; set network.latency, which is one way";
      case "pim.local_latency", "pim.serial_accesses" ->
          "times no access with pim.memory=detailed, and only changes what is left of"
              + " pim.vertex_cycles as computation; the dram settings time the accesses";
      default -> null;
    };
  }

  private static boolean isDetailedOnly(String name) {
    return name.equals("pim.outstanding_reads")
        || name.equals("pim.controller_cycles")
        || name.startsWith("network.")
        || (name.startsWith("dram.") && !name.equals("dram.burst_bytes"));
  }
}
