package dev.margay.studies.internal.reproduce.pim;

import dev.margay.studies.internal.reproduce.Rows;
import dev.margay.studies.internal.study.Point;
import java.util.List;

/** The runs of one plot: a curve over QR for each config. */
record Curves(Rows rows) {
  static final String QR = "pim.remote_latency";
  static final String LOW = "64";
  static final String HIGH = "640";

  List<String> configs() {
    return rows.distinct(Point::config);
  }

  List<String> latencies() {
    return rows.valuesOf(QR);
  }

  double stat(String name, String config, String latency) {
    return rows.config(config).axis(QR, latency).stat(name);
  }

  double cycles(String config, String latency) {
    return stat("cycles", config, latency);
  }

  /** A config's time at the highest QR over that at the lowest. */
  double growth(String config) {
    return cycles(config, HIGH) / cycles(config, LOW);
  }

  /** A config's time over that of the fastest of {@code others}, at one QR. */
  double over(String config, String latency, String... others) {
    double least = Double.POSITIVE_INFINITY;
    for (String other : others) {
      least = Math.min(least, cycles(other, latency));
    }
    return cycles(config, latency) / least;
  }

  /** The same at every QR. */
  double[] alwaysOver(String config, String... others) {
    return latencies().stream().mapToDouble(latency -> over(config, latency, others)).toArray();
  }
}
