package dev.margay.studies.internal.result;

import java.util.Collection;
import java.util.List;

/** The counters named {@code UNIT.cycles.ACTIVITY}, which share out the cycles of one unit. */
public record Activities(String unit) {
  private static final String CYCLES = ".cycles.";

  /** Each such family, in the order of the statistics. */
  public static List<Activities> among(Collection<String> statistics) {
    return statistics.stream()
        .filter(name -> name.contains(CYCLES))
        .map(name -> new Activities(name.substring(0, name.indexOf(CYCLES))))
        .distinct()
        .toList();
  }

  public String prefix() {
    return unit + CYCLES;
  }
}
