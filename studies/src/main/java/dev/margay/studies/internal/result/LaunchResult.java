package dev.margay.studies.internal.result;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One launch's statistics, packed, because a run on a road graph has many thousands of them. */
public final class LaunchResult {
  private final int index;
  private final String kernel;
  private final boolean measured;
  private final boolean complete;
  private final List<String> names;
  private final long[] values;
  private final BitSet real = new BitSet();

  /** If {@code stats} has the {@code usualNames}, that list is shared with other launches. */
  public LaunchResult(
      int index,
      String kernel,
      boolean measured,
      boolean complete,
      Map<String, Number> stats,
      List<String> usualNames) {
    this.index = index;
    this.kernel = kernel;
    this.measured = measured;
    this.complete = complete;
    List<String> own = List.copyOf(stats.keySet());
    names = own.equals(usualNames) ? usualNames : own;
    values = new long[names.size()];
    int i = 0;
    for (Number value : stats.values()) {
      real.set(i, value instanceof Double);
      values[i++] = value instanceof Double d ? Double.doubleToLongBits(d) : value.longValue();
    }
  }

  public int index() {
    return index;
  }

  public String kernel() {
    return kernel;
  }

  public boolean measured() {
    return measured;
  }

  /** False if a cap on cycles or an interruption ended it early. */
  public boolean complete() {
    return complete;
  }

  /** One statistic, or 0 if the machine lacks it. */
  public Number stat(String name) {
    int place = names.indexOf(name);
    return place < 0 ? Long.valueOf(0) : value(place);
  }

  /** Counters as {@code Long} and derived figures as {@code Double}, in their declared order. */
  public Map<String, Number> stats() {
    Map<String, Number> stats = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      stats.put(names.get(i), value(i));
    }
    return stats;
  }

  private Number value(int place) {
    if (real.get(place)) {
      return Double.longBitsToDouble(values[place]);
    }
    return values[place];
  }
}
