package dev.margay.studies.internal;

import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.Machine;
import dev.margay.engine.internal.Names;
import dev.margay.engine.internal.settings.Key;
import dev.margay.engine.internal.settings.Settings;
import dev.margay.kernels.internal.Catalogue;
import dev.margay.studies.internal.reproduce.Reproductions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What exists, from the declarations: for {@code margay list} and {@code docs/reference.md}. */
public final class Listings {
  private static final List<String> TOPICS =
      List.of("workloads", "machines", "settings", "stats", "studies");
  private static final String PREAMBLE =
      """
      # Reference

      Every workload, machine and setting, and each machine's statistics: those of its preset, and the further
      ones that choosing one other policy or mode brings. `margay list stats`, with `--machine` and `--set`,
      gives those of any configuration. This page is generated from the declarations:

      ```sh
      ./margay list --markdown > docs/reference.md
      ```
      """;

  private Listings() {}

  /** One topic as text. Without a topic, the short ones. */
  public static String text(
      @Nullable String topic, Machines machines, Configuration configuration) {
    if (topic == null) {
      return workloads(machines).text()
          + "\n"
          + machines(machines).text()
          + "\nSee also 'margay list settings', 'stats' and 'studies'.\n";
    }
    return table(topic, machines, configuration).text();
  }

  /** One topic as Markdown. Without a topic, the whole reference page. */
  public static String markdown(
      @Nullable String topic, Machines machines, Configuration configuration) {
    return topic == null ? reference(machines) : table(topic, machines, configuration).markdown();
  }

  /** The first column of one topic. */
  public static List<String> names(String topic, Machines machines, Configuration configuration) {
    return table(topic, machines, configuration).rows().stream().map(row -> row.get(0)).toList();
  }

  private static String reference(Machines machines) {
    StringBuilder page = new StringBuilder(PREAMBLE);
    section(page, "Workloads", workloads(machines));
    section(page, "Machines", machines(machines));
    for (Machine machine : machines.all()) {
      Configuration preset = machines.resolve(machine.name());
      section(page, "Settings of " + machine.name(), settings(preset.settings()));
      section(page, "Statistics of " + machine.name(), stats(preset));
      Table further = furtherStats(preset);
      if (!further.rows().isEmpty()) {
        section(page, "Further statistics of " + machine.name(), further);
      }
    }
    return page.toString();
  }

  private static void section(StringBuilder page, String title, Table table) {
    page.append("\n## ").append(title).append("\n\n").append(table.markdown());
  }

  private static Table table(String topic, Machines machines, Configuration configuration) {
    return switch (topic) {
      case "workloads" -> workloads(machines);
      case "machines" -> machines(machines);
      case "settings" -> settings(configuration.settings());
      case "stats" -> stats(configuration);
      case "studies" -> Reproductions.listing();
      default ->
          throw new BadInputException("cannot list '" + topic + "'" + Names.hint(topic, TOPICS));
    };
  }

  private static Table workloads(Machines machines) {
    Map<String, String> docs = new LinkedHashMap<>();
    Catalogue.all().forEach(workload -> docs.put(workload.name(), workload.doc()));
    machines.all().stream()
        .flatMap(Algorithms::of)
        .forEach(a -> docs.putIfAbsent(a.name(), a.doc()));
    return new Table(
        List.of("Workload", "Machines", "What it is"),
        docs.entrySet().stream()
            .map(
                w ->
                    List.of(
                        w.getKey(),
                        String.join(", ", Algorithms.machinesOf(w.getKey(), machines)),
                        w.getValue()))
            .toList());
  }

  private static Table machines(Machines machines) {
    return new Table(
        List.of("Machine", "What it is"),
        machines.all().stream().map(m -> List.of(m.name(), m.doc())).toList());
  }

  private static Table settings(Settings settings) {
    return new Table(
        List.of("Setting", "Value", "Meaning"),
        settings.keys().stream()
            .map(key -> List.of(key.name(), settings.display(key.name()), meaning(key)))
            .toList());
  }

  private static String meaning(Key key) {
    String doc = key.declaration().doc();
    return key.choices().isEmpty() || key.type() == boolean.class
        ? doc
        : doc + " [" + String.join(", ", key.choices()) + "]";
  }

  private static Table stats(Configuration configuration) {
    return new Table(
        List.of("Statistic", "Meaning"),
        configuration.statistics().declarations().stream()
            // A statistic of each pair of units is listed once.
            .map(
                stat ->
                    List.of(
                        stat.name().replaceFirst("from_\\d+\\.to_\\d+$", "from_S.to_D"),
                        stat.doc()))
            .distinct()
            .toList());
  }

  /**
   * What the preset lacks and one other choice brings. A policy declares its own as it is built.
   */
  private static Table furtherStats(Configuration preset) {
    Set<List<String>> usual = Set.copyOf(stats(preset).rows());
    Map<List<String>, Map<String, List<String>>> causes = new LinkedHashMap<>();
    for (Key key : preset.settings().keys()) {
      for (String choice : key.choices()) {
        for (List<String> stat : statsWith(preset, key.name(), choice)) {
          if (!usual.contains(stat)) {
            causes
                .computeIfAbsent(stat, unused -> new LinkedHashMap<>())
                .computeIfAbsent(key.name(), unused -> new ArrayList<>())
                .add(choice);
          }
        }
      }
    }
    List<List<String>> rows = new ArrayList<>();
    causes.forEach((stat, choices) -> rows.add(List.of(stat.get(0), stat.get(1), spelt(choices))));
    return new Table(List.of("Statistic", "Meaning", "With"), rows);
  }

  /** None for the preset's own choice, or for one that the machine refuses. */
  private static List<List<String>> statsWith(Configuration preset, String key, String choice) {
    if (choice.equals(preset.settings().display(key))) {
      return List.of();
    }
    try {
      return stats(preset.with(Map.of(key, choice), "the reference")).rows();
    } catch (BadInputException e) {
      return List.of();
    }
  }

  private static String spelt(Map<String, List<String>> choices) {
    return choices.entrySet().stream()
        .map(key -> "`" + key.getKey() + "`: " + String.join(", ", key.getValue()))
        .collect(Collectors.joining("; "));
  }
}
