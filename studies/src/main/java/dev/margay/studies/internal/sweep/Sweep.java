package dev.margay.studies.internal.sweep;

import dev.margay.engine.BadInputException;
import dev.margay.graphs.internal.GraphSpec;
import dev.margay.studies.internal.Machines;
import dev.margay.studies.internal.batch.GraphSizes;
import dev.margay.studies.internal.batch.Pool;
import dev.margay.studies.internal.pipeline.Control;
import dev.margay.studies.internal.plan.Design;
import dev.margay.studies.internal.plan.Plan;
import dev.margay.studies.internal.plan.Run;
import dev.margay.studies.internal.study.Study;
import dev.margay.studies.internal.sweep.Backlog.Group;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** One or more studies in one folder. Runs with the same key are made once. */
public final class Sweep {
  private final String origin;
  private final Store store;
  private final Build build;
  private final Keys keys;
  private final boolean keepTraces;
  private final Map<String, Run> runs = new LinkedHashMap<>();
  private final List<Sheet> sheets = new ArrayList<>();

  /**
   * Checks the studies and hashes their inputs. It writes nothing.
   *
   * @param designs by the subfolder that each one's tables go to
   * @param plugins the jars of {@code --plugin}, to which the studies add their own
   */
  public Sweep(Map<String, Design> designs, List<Path> plugins, Path folder, boolean keepTraces) {
    this.keepTraces = keepTraces;
    origin = designs.values().iterator().next().origin();
    List<Path> jars =
        Stream.concat(
                designs.values().stream().flatMap(design -> design.plugins().stream()),
                plugins.stream())
            .map(Path::toAbsolutePath)
            .distinct()
            .toList();
    Machines machines = Machines.withJars(jars);
    store = new Store(folder);
    build = Build.running(jars);
    keys = new Keys(build);
    designs.forEach((subfolder, design) -> add(subfolder, Plan.of(design, machines)));
  }

  private void add(String subfolder, Plan plan) {
    List<String> own = new ArrayList<>();
    for (Run run : plan.runs()) {
      GraphSpec graph = run.job().graph();
      try {
        if (graph != null && graph.file().filter(Files::notExists).isPresent()) {
          graph.load(); // Its error tells a misspelt generator from a missing file.
        }
        own.add(keys.result(run));
      } catch (BadInputException e) {
        throw new BadInputException(origin + ": " + e.getMessage(), e);
      }
      runs.putIfAbsent(own.get(own.size() - 1), run);
    }
    sheets.add(new Sheet(subfolder, plan.outline(), own));
  }

  public Store store() {
    return store;
  }

  public Build build() {
    return build;
  }

  public Keys keys() {
    return keys;
  }

  public List<Sheet> sheets() {
    return sheets;
  }

  public boolean keepsTraces() {
    return keepTraces;
  }

  /** What is left to do, which includes what failed before. This loads and checks its graphs. */
  public Backlog backlog(Control control) {
    Map<String, List<Run>> byTrace = new LinkedHashMap<>();
    runs.forEach(
        (key, run) -> {
          if (store.outcome(key, control.observer()).result() == null) {
            byTrace
                .computeIfAbsent(run.recordable() ? keys.trace(run) : key, k -> new ArrayList<>())
                .add(run);
          }
        });
    List<Group> groups = new ArrayList<>();
    byTrace.forEach(
        (trace, group) -> {
          Run first = group.get(0);
          boolean wanted = group.size() > 1 || first.selective() || keepTraces;
          groups.add(
              new Group(trace, first.recordable() && wanted && !store.hasTrace(trace), group));
        });
    List<Run> left = byTrace.values().stream().flatMap(List::stream).toList();
    return new Backlog(runs.size(), groups, new GraphSizes(left, origin, control));
  }

  /** Does what is missing in this process, and writes the tables. The caller holds the lock. */
  public List<Study> runHere(Control control) {
    Backlog backlog = backlog(control);
    control.observer().tell(backlog.summary());
    prepare(backlog);
    Pool.run(new LocalTasks(this, backlog).all(), control);
    return publish(control.observer());
  }

  /** Clears the way for another attempt at the backlog. Nothing else may be at work on it. */
  public void prepare(Backlog backlog) {
    store.tidy();
    backlog.runs().forEach(run -> store.forget(keys.result(run)));
  }

  /** Writes the tables as things stand, and deletes the traces that no missing run needs. */
  public List<Study> publish(Control.Observer observer) {
    if (!keepTraces) {
      Set<String> spent = new HashSet<>();
      Set<String> needed = new HashSet<>();
      runs.forEach((key, run) -> (store.hasEnded(key) ? spent : needed).add(keys.trace(run)));
      spent.removeAll(needed);
      spent.forEach(store::deleteTrace);
    }
    return sheets.stream().map(sheet -> sheet.publish(store, observer)).toList();
  }
}
