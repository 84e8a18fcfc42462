package dev.margay.benchmarks.internal;

import dev.margay.engine.internal.settings.Settings;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The processor time to replay the yardstick under each of some policies, over that under the
 * preset. Each run lies between two of the preset, since the host's speed changes within seconds.
 */
final class Slowdown {
  private static final int ROUNDS = 3;

  private final Yardstick yardstick = new Yardstick();
  private final Map<String, Settings> contenders = new LinkedHashMap<>();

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
    Map<String, double[]> ratios = new LinkedHashMap<>();
    secondsUnder(yardstick.preset);
    double before = secondsUnder(yardstick.preset);
    for (int round = 0; round < ROUNDS; round++) {
      for (Map.Entry<String, Settings> contender : contenders.entrySet()) {
        double seconds = secondsUnder(contender.getValue());
        double after = secondsUnder(yardstick.preset);
        ratios.computeIfAbsent(contender.getKey(), name -> new double[ROUNDS])[round] =
            2 * seconds / (before + after);
        before = after;
      }
    }
    ratios.forEach(
        (name, rounds) -> {
          Arrays.sort(rounds);
          report.figure("replay time, " + name, rounds[ROUNDS / 2], "x the baseline");
        });
  }

  private double secondsUnder(Settings settings) {
    return Report.threadSecondsOf(() -> yardstick.replay(settings));
  }
}
