package dev.margay.studies.internal.plan;

import com.fasterxml.jackson.databind.JsonNode;
import dev.margay.engine.internal.Entry;
import dev.margay.engine.internal.Names;
import dev.margay.engine.internal.Toml;
import dev.margay.graphs.internal.GraphSpec;
import dev.margay.studies.internal.Machines;
import dev.margay.studies.internal.plan.Design.Baseline;
import dev.margay.studies.internal.plan.Design.GraphChoice;
import dev.margay.studies.internal.study.LaunchFilter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads a study's TOML. {@code docs/studies.md} describes the keys. */
public final class StudyFile {
  private static final List<String> KEYS =
      List.of(
          "title",
          "workloads",
          "graphs",
          "machine",
          "baseline",
          "plugins",
          "settings",
          "configs",
          "axes",
          "launches");
  private static final List<String> GRAPH_KEYS =
      List.of(
          "graph",
          "name",
          "source",
          "target",
          "undirected",
          "format",
          "weights",
          "bipartite",
          "columns",
          "decimal");

  private StudyFile() {}

  /** Paths become absolute, so that a run means the same on any node of a cluster. */
  public static Design read(Path file) {
    return of(Toml.read(file), file);
  }

  /** The study that {@code file} would be if it held {@code toml}. */
  public static Design of(JsonNode toml, Path file) {
    Entry top = new Entry(file, "", toml);
    top.allowOnly(KEYS);
    Path folder = file.toAbsolutePath().resolveSibling("");
    List<String> workloads = distinct(top.get("workloads"), Entry::text);
    Map<String, Map<String, String>> configs = new LinkedHashMap<>();
    for (String name : top.get("configs").names()) {
      if (name.isBlank()) {
        throw top.get("configs").error("a config needs a name");
      }
      configs.put(name, settings(top.get("configs").get(name)));
    }
    if (configs.isEmpty()) {
      configs.put("", Map.of());
    }
    Map<String, List<String>> axes = new LinkedHashMap<>();
    readAxes(top.get("axes"), "", axes);
    Entry launches = top.get("launches");
    launches.allowOnly(List.of("measured", "min_instructions", "replay_others", "sample"));
    boolean replayOthers = optional(launches.get("replay_others"), Entry::flag).orElse(true);
    long sample = whole(launches.get("sample")).orElse(0);
    if (sample > 0 && replayOthers) {
      throw launches
          .get("sample")
          .error("leaves launches untimed, so it needs replay_others = false");
    }
    return new Design(
        optional(top.get("title"), Entry::text)
            .orElse(String.valueOf(file.getFileName()).replaceFirst("\\.toml$", "")),
        file.toString(),
        folder,
        workloads,
        graphs(top.get("graphs"), folder),
        optional(top.get(Design.MACHINE), Entry::text).orElse(Machines.DEFAULT),
        settings(top.get("settings")),
        configs,
        axes,
        baseline(top.get("baseline"), workloads, List.copyOf(configs.keySet()), axes),
        new LaunchFilter(
            optional(launches.get("measured"), Entry::flag).orElse(false),
            whole(launches.get("min_instructions")).orElse(0),
            (int) Math.min(sample, Integer.MAX_VALUE)),
        !replayOthers,
        top.get("plugins").items().stream().map(jar -> jar.path().toAbsolutePath()).toList());
  }

  private static Map<String, String> settings(Entry table) {
    table.names();
    return Toml.flatten(table.node(), table.file() + ": " + table.key());
  }

  private static void readAxes(Entry table, String prefix, Map<String, List<String>> axes) {
    for (String name : table.names()) {
      Entry axis = table.get(name);
      if (axis.node().isObject()) {
        readAxes(axis, prefix + name + ".", axes);
      } else if (axes.put(prefix + name, distinct(axis, StudyFile::value)) != null) {
        throw axis.error("is given twice; remove one");
      }
    }
  }

  private static String value(Entry entry) {
    if (!entry.node().isValueNode()) {
      throw entry.expected("a number, true, false or text in quotes");
    }
    return entry.node().asText();
  }

  private static List<GraphChoice> graphs(Entry list, Path folder) {
    if (!list.isPresent()) {
      return List.of(
          GraphChoice.of(GraphSpec.DEFAULT_GRAPH, GraphSpec.of(GraphSpec.DEFAULT_GRAPH)));
    }
    distinct(list, item -> graph(item, folder).name());
    return list.items().stream().map(item -> graph(item, folder)).toList();
  }

  private static GraphChoice graph(Entry item, Path folder) {
    if (!item.node().isObject()) {
      return GraphChoice.of(item.text(), GraphSpec.of(located(item, folder)));
    }
    item.allowOnly(GRAPH_KEYS);
    String graph = located(item.get("graph"), folder);
    boolean undirected = optional(item.get("undirected"), Entry::flag).orElse(false);
    String format = optional(item.get("format"), Entry::text).orElse(null);
    String weights = optional(item.get("weights"), Entry::text).orElse(null);
    boolean bipartite = optional(item.get("bipartite"), Entry::flag).orElse(false);
    String columns = optional(item.get("columns"), Entry::text).orElse(null);
    String decimal = optional(item.get("decimal"), Entry::text).orElse(null);
    return new GraphChoice(
        optional(item.get("name"), Entry::text).orElse(item.get("graph").text()),
        item.blame(
            () ->
                GraphSpec.of(graph, undirected, format, weights)
                    .withListOptions(bipartite, columns, decimal)),
        whole(item.get("source")),
        whole(item.get("target")));
  }

  /** A generator as it is, and a file by its absolute path. */
  private static String located(Entry entry, Path folder) {
    String text = entry.text();
    Optional<Path> file = entry.blame(() -> GraphSpec.of(text).file().map(folder::resolve));
    // What looks like a misspelt generator keeps its spelling, for the sake of the error.
    boolean misspelt = text.matches("\\p{Alpha}+(:\\d.*)?") && file.filter(Files::exists).isEmpty();
    return file.isEmpty() || (misspelt && Files.notExists(Path.of(text)))
        ? text
        : file.get().toString();
  }

  private static Baseline baseline(
      Entry entry, List<String> workloads, List<String> configs, Map<String, List<String>> axes) {
    if (!entry.isPresent()) {
      return configs.size() > 1
          ? new Baseline(configs.get(0), List.of(), Map.of())
          : Baseline.firstOf(axes);
    }
    if (!entry.node().isObject()) {
      String name = member(entry, Stream.concat(configs.stream(), workloads.stream()).toList());
      return configs.contains(name)
          ? new Baseline(name, List.of(), Map.of())
          : new Baseline(null, List.of(name), Map.of());
    }
    entry.allowOnly(List.of("config", "workloads", "axes"));
    Map<String, String> pinned = settings(entry.get("axes"));
    pinned.forEach(
        (key, value) -> {
          List<String> values = axes.get(key);
          if (values == null) {
            throw entry.error("there is no axis '" + key + "'" + Names.hint(key, axes.keySet()));
          }
          if (!values.contains(value)) {
            throw entry.error(key + " has no value '" + value + "'" + Names.hint(value, values));
          }
        });
    return new Baseline(
        optional(entry.get("config"), config -> member(config, configs)).orElse(null),
        entry.get("workloads").items().stream().map(item -> member(item, workloads)).toList(),
        pinned);
  }

  private static String member(Entry entry, List<String> names) {
    List<String> known = names.stream().filter(name -> !name.isEmpty()).toList();
    if (!known.contains(entry.text())) {
      throw entry.error(
          "the study has no '" + entry.text() + "'" + Names.hint(entry.text(), known));
    }
    return entry.text();
  }

  private static List<String> distinct(Entry list, Function<Entry, String> read) {
    Set<String> values = new LinkedHashSet<>();
    for (Entry item : list.items()) {
      if (!values.add(read.apply(item))) {
        throw item.error("'" + read.apply(item) + "' is given twice; remove or rename one");
      }
    }
    if (values.isEmpty()) {
      throw list.expected("a list of at least one");
    }
    return List.copyOf(values);
  }

  private static OptionalLong whole(Entry entry) {
    return entry.isPresent()
        ? OptionalLong.of(entry.whole(0, Long.MAX_VALUE))
        : OptionalLong.empty();
  }

  private static <T> Optional<T> optional(Entry entry, Function<Entry, T> read) {
    return entry.isPresent() ? Optional.of(read.apply(entry)) : Optional.empty();
  }
}
