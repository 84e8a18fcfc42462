package dev.margay.studies.internal;

import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.Machine;
import dev.margay.engine.internal.Toml;
import dev.margay.engine.internal.settings.Key;
import dev.margay.engine.internal.settings.Plugins;
import dev.margay.engine.internal.settings.Schema;
import dev.margay.engine.internal.settings.Settings;
import dev.margay.engine.internal.stats.Counts;
import dev.margay.frontend.internal.EmulatorSettings;
import dev.margay.gpucore.internal.TraceMachine;
import dev.margay.kernels.internal.Catalogue;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A machine, with a value for each of its settings and its workloads'. Immutable. */
public final class Configuration {
  private final Machine machine;
  private final Settings settings;
  private final List<String> recordingKeys;

  /** For each setting that the user gave, where they gave it. */
  private final Map<String, String> origins;

  private Configuration(
      Machine machine, Settings settings, List<String> recordingKeys, Map<String, String> origins) {
    this.machine = machine;
    this.settings = settings;
    this.recordingKeys = recordingKeys;
    this.origins = origins;
  }

  static Configuration preset(Machine machine, Plugins plugins) {
    Schema schema = new Schema(plugins);
    machine.declare(schema);
    Schema recording = new Schema(plugins);
    if (machine instanceof TraceMachine) {
      declareRecording(schema);
      declareRecording(recording);
    }
    String origin = "the preset " + machine.name();
    Settings settings =
        schema.defaults().with(Toml.flatten(Toml.parse(machine.preset(), origin), origin), origin);
    List<String> recordingKeys = recording.defaults().keys().stream().map(Key::name).toList();
    return new Configuration(machine, settings, recordingKeys, Map.of());
  }

  private static void declareRecording(Schema schema) {
    Catalogue.declare(schema.declare(EmulatorSettings.PREFIX, EmulatorSettings.class));
  }

  public Machine machine() {
    return machine;
  }

  public Settings settings() {
    return settings;
  }

  /** With some settings changed. An error begins with {@code origin}: a file or an option. */
  public Configuration with(Map<String, String> changes, String origin) {
    Map<String, String> given = new HashMap<>(origins);
    changes.keySet().forEach(key -> given.put(key.strip(), origin));
    return new Configuration(machine, settings.with(changes, origin), recordingKeys, given);
  }

  /** With the {@code KEY=VALUE} of each {@code --set}. The last for a key wins. */
  public Configuration withAssignments(List<String> assignments) {
    Configuration changed = this;
    for (String assignment : assignments) {
      String[] sides = assignment.split("=", 2);
      if (sides.length < 2) {
        throw new BadInputException(
            "--set " + assignment + ": write KEY=VALUE, such as --set l1.size=16KB");
      }
      changed = changed.with(Map.of(sides[0], sides[1]), "--set");
    }
    return changed;
  }

  /** Every statistic at zero. Settings that no machine can be built from are refused here. */
  public Counts statistics() {
    return machine.statistics(settings);
  }

  /** Whether the machine times traces. Any other executes its workloads itself. */
  public boolean replaysTraces() {
    return machine instanceof TraceMachine;
  }

  /** The settings that decide what is recorded. Configurations that agree on them share a trace. */
  public Map<String, Object> recordingSettings() {
    Map<String, Object> values = new LinkedHashMap<>(settings.asMap());
    values.keySet().retainAll(recordingKeys);
    return values;
  }

  /** With the settings that {@code trace} was recorded under, which the user may not change. */
  public Configuration asRecorded(Map<String, Object> recorded, String trace) {
    Map<String, String> known = new LinkedHashMap<>();
    recorded.forEach((key, value) -> known.put(key, value.toString()));
    known.keySet().retainAll(recordingKeys);
    Settings fixed = settings.with(known, trace);
    for (String key : recordingKeys) {
      boolean kept = known.containsKey(key) && fixed.display(key).equals(settings.display(key));
      if (origins.containsKey(key) && !kept) {
        String was = known.containsKey(key) ? "with " + fixed.display(key) : "without it";
        throw new BadInputException(
            ("%s: %s decides what is recorded, so replay cannot change it, and %s was recorded %s;"
                    + " leave it out, or record again with it")
                .formatted(origins.get(key), key, trace, was));
      }
    }
    return new Configuration(machine, fixed, recordingKeys, origins);
  }

  /** Refuses all but a GPU that can be built, for work that will not build it. */
  public void checkGpu() {
    traceMachine().statistics(settings);
  }

  /** Refuses a machine that is not a GPU. */
  public TraceMachine traceMachine() {
    if (machine instanceof TraceMachine gpu) {
      return gpu;
    }
    throw new BadInputException(
        ("%s does not run GPU kernels, and has no traces, since its timing decides what it executes;"
                + " use 'margay run' with a built-in workload, or choose a GPU such as %s")
            .formatted(machine.name(), Machines.DEFAULT));
  }
}
