package dev.margay.benchmarks.internal;

import dev.margay.engine.internal.Names;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/** One measurement. If it is a picocli command, it takes the arguments that follow its name. */
public interface Benchmark {
  /** Measures and reports. Files go in {@code scratch}, which is removed afterwards. */
  void run(Report report, Path scratch) throws IOException, InterruptedException;

  /** Those of {@code all} that {@code names} lists, in its order; without names, all of them. */
  static <T> Map<String, T> chosen(String what, Map<String, T> all, Collection<String> names) {
    Map<String, T> chosen = new LinkedHashMap<>();
    for (String name : names.isEmpty() ? all.keySet() : names) {
      T one = all.get(name);
      if (one == null) {
        throw Names.unknown(what, name, all.keySet());
      }
      chosen.put(name, one);
    }
    return chosen;
  }
}
