package dev.margay.benchmarks.internal;

import dev.margay.engine.internal.settings.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The processor time to replay the yardstick under each of some policies, over that under the
 * preset. They take turns, so that a change in the host's speed falls on all alike.
 */
final class Slowdown {
  private static final String BASELINE = "the baseline";
  private static final int ROUNDS = 3;

  private final Yardstick yardstick = new Yardstick();
  private final Map<String, Settings> contenders = new LinkedHashMap<>();

  Slowdown() {
    contenders.put(BASELINE, yardstick.preset);
  }

  /** The values of a setting, other than the preset's. */
  List<String> alternatives(String key) {
    return yardstick.preset.keys().stream()
        .filter(known -> known.name().equals(key))
        .flatMap(known -> known.choices().stream())
        .filter(choice -> !choice.equals(yardstick.preset.display(key)))
        .toList();
  }

  void add(String name, Map<String, String> changes) {
    contenders.put(name, yardstick.preset.with(changes, "benchmark"));
  }

  void measure(Report report) {
    Map<String, Double> least = new LinkedHashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      contenders.forEach(
          (name, settings) ->
              least.merge(
                  name, Report.threadSecondsOf(() -> yardstick.replay(settings)), Math::min));
    }
    double baseline = least.remove(BASELINE);
    least.forEach(
        (name, seconds) ->
            report.figure("replay time, " + name, seconds / baseline, "x " + BASELINE));
  }
}
