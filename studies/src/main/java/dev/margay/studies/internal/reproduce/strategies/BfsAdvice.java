package dev.margay.studies.internal.reproduce.strategies;

import dev.margay.graphs.internal.GraphSpec;
import dev.margay.graphs.internal.info.GraphShape;
import dev.margay.studies.internal.reproduce.Cells;
import dev.margay.studies.internal.reproduce.Findings;
import dev.margay.studies.internal.reproduce.Page;
import dev.margay.studies.internal.reproduce.Reproduction;
import dev.margay.studies.internal.reproduce.Rows;
import dev.margay.studies.internal.study.Mean;
import dev.margay.studies.internal.study.Point;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Section 5.4.2: fits the thresholds of {@link Advice} on some graphs, and scores them on others.
 */
public final class BfsAdvice implements Reproduction {
  private static final String FIT = "bfs-advice";
  private static final String TEST = "bfs-advice-test";
  private static final List<String> SEARCHES =
      List.of(Advice.TOPOLOGY, Advice.DATA_DRIVEN, Advice.WARP_CENTRIC);

  @Override
  public String name() {
    return FIT;
  }

  @Override
  public String doc() {
    return "fits the advice of 'graph info' on some graphs, and tests it on others";
  }

  @Override
  public List<String> sweeps() {
    return List.of(FIT, TEST);
  }

  @Override
  public void tabulate(Findings findings, Page page) {
    Rows fitRows = findings.rows(FIT);
    List<Trial> fitted = trials(fitRows, findings);
    if (fitted.size() < fitRows.distinct(Point::graph).size()) {
      page.note("There is no fit until every graph of the first sweep has its results.");
      return;
    }
    Advice advice = Fit.of(fitted);
    Page.Section thresholds = page.table("Thresholds", "Of", "Mean degree", "Diameter");
    thresholds.row("this fit", "" + advice.minDegree(), "" + advice.maxDiameter());
    thresholds.row("graph info", "" + Advice.FITTED.minDegree(), "" + Advice.FITTED.maxDiameter());
    page.note("The tables below use this fit. " + findings.published().text("thresholds"));

    Map<String, List<Trial>> sets = new LinkedHashMap<>();
    sets.put("fitted on, " + fitRows.distinct(Point::config).get(0), fitted);
    for (String config : findings.rows(TEST).distinct(Point::config)) {
      for (Trial trial : trials(findings.rows(TEST).config(config), findings)) {
        String set = (trial.generated() ? "held out, " : "your files, ") + config;
        sets.computeIfAbsent(set, unused -> new ArrayList<>()).add(trial);
      }
    }
    scores(sets, advice, page);
    sets.forEach((set, trials) -> details(set, trials, advice, page));
  }

  private static void scores(Map<String, List<Trial>> sets, Advice advice, Page page) {
    Page.Section table =
        page.table("Hits", "Graphs and GPU", "Choice", "Hits", "Mean cost", "Worst cost");
    Map<String, Function<Trial, String>> choices = new LinkedHashMap<>();
    choices.put("the advice", trial -> trial.advised(advice));
    SEARCHES.forEach(search -> choices.put("always " + search, trial -> search));
    sets.forEach(
        (set, trials) ->
            choices.forEach(
                (name, choice) -> {
                  double[] costs =
                      trials.stream().mapToDouble(t -> t.cost(choice.apply(t))).toArray();
                  long hits = trials.stream().filter(t -> t.cost(choice.apply(t)) == 1).count();
                  Mean mean = Mean.geometric(costs).orElseThrow();
                  table.row(
                      set,
                      name,
                      hits + " of " + trials.size(),
                      Cells.ratio(mean.value()),
                      Cells.ratio(mean.max()));
                }));
    page.note(
        "A hit is the fastest of the three searches. A cost is the chosen search's time over the"
            + " fastest's, and the mean is geometric. A graph that lacks a result is left out.");
  }

  private static void details(String set, List<Trial> trials, Advice advice, Page page) {
    Page.Section table =
        page.table(
            "Graphs: " + set, "Graph", "Mean degree", "Diameter", "Fastest", "Advised", "Cost");
    for (Trial trial : trials) {
      table.row(
          trial.graph(),
          Cells.fixed(trial.meanDegree(), 1),
          Integer.toString(trial.diameter()),
          trial.fastest(),
          trial.advised(advice),
          Cells.ratio(trial.cost(trial.advised(advice))));
    }
  }

  private static List<Trial> trials(Rows rows, Findings findings) {
    return rows.distinct(Point::graph).stream()
        .flatMap(graph -> trial(rows.graph(graph), findings.ownGraphs().get(graph)).stream())
        .toList();
  }

  /** The graph is loaded again, so that its shape is the one that {@code graph info} would find. */
  private static Optional<Trial> trial(Rows rows, @Nullable Path ownFile) {
    Map<String, Double> seconds = new LinkedHashMap<>();
    SEARCHES.forEach(search -> seconds.put(search, rows.workload(search).stat("seconds")));
    if (!seconds.values().stream().allMatch(Double::isFinite)) {
      return Optional.empty();
    }
    Map<String, String> inputs =
        Runs.subject(rows.workload(Advice.TOPOLOGY)).orElseThrow().inputs();
    // A stored result names its file as it was then called, and it may have moved since.
    GraphSpec spec =
        GraphSpec.of(
            ownFile == null
                ? Objects.requireNonNull(inputs.get("graph"))
                : ownFile.toAbsolutePath().toString());
    GraphShape shape = GraphShape.of(spec.load());
    String name = spec.file().map(Path::getFileName).map(Path::toString).orElse(spec.graph());
    return Optional.of(
        new Trial(name, spec.file().isEmpty(), shape.degrees().mean(), shape.diameter(), seconds));
  }
}
