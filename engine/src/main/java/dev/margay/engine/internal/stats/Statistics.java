package dev.margay.engine.internal.stats;

import dev.margay.engine.Counter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** The counters of one simulation. Like components share a counter by asking for the same name. */
public final class Statistics {
  private final Map<String, Stat> declared = new LinkedHashMap<>();
  private final Map<String, Counter> counters = new LinkedHashMap<>();
  private final Map<String, Object> groups = new HashMap<>();

  public Counter counter(String name, String doc) {
    declared.putIfAbsent(name, new Stat(name, doc, null));
    return counters.computeIfAbsent(name, unused -> new Counter());
  }

  /** The one object that holds the counters under {@code prefix}, for like components to share. */
  public <T> T group(String prefix, Class<T> type, Supplier<T> declare) {
    return type.cast(groups.computeIfAbsent(prefix, unused -> declare.get()));
  }

  /** Declares a figure that is computed from counts, so that it is also right for their sums. */
  public void derive(String name, String doc, ToDoubleFunction<Counts> formula) {
    declared.putIfAbsent(name, new Stat(name, doc, formula));
  }

  /** Declares {@code numerator / denominator}, which is zero while the denominator is. */
  public void ratio(String name, String doc, String numerator, String denominator) {
    derive(name, doc, counts -> counts.ratio(numerator, denominator));
  }

  public Counts snapshot() {
    Map<String, Long> values = new LinkedHashMap<>();
    counters.forEach((name, counter) -> values.put(name, counter.value()));
    return new Counts(declared, values);
  }
}
