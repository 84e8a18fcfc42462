package dev.margay.studies.internal.compare;

import dev.margay.engine.BadInputException;
import dev.margay.graphs.internal.GraphSpec;
import dev.margay.studies.internal.Configuration;
import dev.margay.studies.internal.Job;
import dev.margay.studies.internal.Machines;
import dev.margay.studies.internal.Simulator;
import dev.margay.studies.internal.batch.GraphSizes;
import dev.margay.studies.internal.batch.Pool;
import dev.margay.studies.internal.batch.Task;
import dev.margay.studies.internal.pipeline.Control;
import dev.margay.studies.internal.plan.Design;
import dev.margay.studies.internal.plan.Design.GraphChoice;
import dev.margay.studies.internal.plan.Plan;
import dev.margay.studies.internal.plan.Run;
import dev.margay.studies.internal.result.Result;
import dev.margay.studies.internal.study.LaunchFilter;
import dev.margay.studies.internal.study.Outline.Outcome;
import dev.margay.studies.internal.study.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** {@code margay compare}: settings that record alike share one emulation, as it runs. */
public final class Comparison {
  private static final String ORIGIN = "compare";

  private final Plan plan;

  /**
   * Checks everything but the graph.
   *
   * @param assignments each {@code KEY=VALUE} of {@code --set}
   * @param variations each {@code KEY=A,B} of {@code --vary}
   */
  public Comparison(
      Job job,
      Machines machines,
      String machine,
      List<String> assignments,
      List<String> variations) {
    if (job.wantsValues()) {
      throw new BadInputException(
          "--values: a comparison has many answers; use it with run or emulate");
    }
    Map<String, String> common = new LinkedHashMap<>();
    for (String assignment : assignments) {
      String[] sides = sides("--set", assignment, "VALUE", "16KB");
      common.put(sides[0], sides[1]);
    }
    Map<String, List<String>> axes = axes(variations);
    for (String key : axes.keySet()) {
      if (common.containsKey(key)) {
        throw new BadInputException("--set and --vary both give " + key + "; keep one of the two");
      }
    }
    GraphSpec spec = job.graphOrDefault();
    Design design =
        new Design(
            job.workload(),
            ORIGIN,
            Path.of(""),
            List.of(job.workload()),
            List.of(new GraphChoice(spec.graph(), spec, job.source(), job.target())),
            machine,
            common,
            Map.of("", Map.of()),
            axes,
            Design.Baseline.firstOf(axes),
            LaunchFilter.ALL,
            false,
            List.of());
    plan = Plan.of(design, machines);
    if (job.graph() != null && plan.runs().get(0).hasTrace()) {
      throw new BadInputException(
          job.workload() + " is a trace, which has its graph; leave the graph options out");
    }
  }

  private static Map<String, List<String>> axes(List<String> variations) {
    Map<String, List<String>> axes = new LinkedHashMap<>();
    for (String variation : variations) {
      String[] sides = sides("--vary", variation, "A,B", "16KB,48KB");
      List<String> values = Stream.of(sides[1].split(",", -1)).map(String::strip).toList();
      if (values.contains("") || Set.copyOf(values).size() < values.size()) {
        throw new BadInputException(
            "--vary " + variation + ": a value is empty or given twice; remove it");
      }
      if (axes.put(sides[0], values) != null) {
        throw new BadInputException("--vary names " + sides[0] + " twice; list its values in one");
      }
    }
    return axes;
  }

  private static String[] sides(String option, String text, String form, String example) {
    String[] sides = text.strip().split("\\s*=\\s*", 2);
    if (sides.length < 2) {
      throw new BadInputException(
          "%s %s: write KEY=%s, such as %s l1.size=%s"
              .formatted(option, text, form, option, example));
    }
    return sides;
  }

  /** The values of {@code --vary machine}, some of which may be files. */
  public List<String> machineNames() {
    return plan.outline().slots().stream()
        .flatMap(slot -> Stream.ofNullable(slot.point().axes().get(Design.MACHINE)))
        .toList();
  }

  /** The first failure ends the comparison. After an interruption, unfinished rows are missing. */
  public Study run(Control control) {
    List<Run> runs = plan.runs();
    Map<Object, List<Integer>> groups = new LinkedHashMap<>();
    for (int i = 0; i < runs.size(); i++) {
      Configuration configuration = runs.get(i).configuration();
      Object shared = configuration.replaysTraces() ? configuration.recordingSettings() : i;
      groups.computeIfAbsent(shared, key -> new ArrayList<>()).add(i);
    }
    Outcome[] outcomes = new Outcome[runs.size()];
    Arrays.fill(outcomes, Outcome.MISSING);
    if (groups.size() == 1) {
      time(groups.values().iterator().next(), outcomes, control);
    } else {
      timeSideBySide(groups.values(), outcomes, control);
    }
    Study study = plan.outline().fill(List.of(outcomes));
    String title = study.rows().get(0).point().input();
    List<String> notes = new ArrayList<>(study.notes());
    Agreement.verdict(study.results()).ifPresent(notes::add);
    return new Study(title, study.axes(), study.filter(), study.rows(), notes);
  }

  private void time(List<Integer> group, Outcome[] outcomes, Control control) {
    Run first = plan.runs().get(group.get(0));
    List<Configuration> configurations =
        group.stream().map(i -> plan.runs().get(i).configuration()).toList();
    Simulator simulator = new Simulator(control);
    List<Result> results;
    if (first.hasTrace()) {
      results = simulator.replayEach(Path.of(first.program().name()), configurations);
    } else if (group.size() > 1) {
      results = simulator.runEach(first.job(), configurations);
    } else {
      results = List.of(simulator.run(first.job(), first.configuration()));
    }
    for (int i = 0; i < group.size(); i++) {
      outcomes[group.get(i)] = Outcome.of(results.get(i));
    }
  }

  private void timeSideBySide(
      Collection<List<Integer>> groups, Outcome[] outcomes, Control control) {
    GraphSizes sizes = new GraphSizes(plan.runs(), ORIGIN, control);
    List<Throwable> failures = new CopyOnWriteArrayList<>();
    List<Task> tasks = new ArrayList<>();
    for (List<Integer> group : groups) {
      Run first = plan.runs().get(group.get(0));
      tasks.add(
          new Task() {
            @Override
            public String label() {
              return first.label()
                  + (group.size() > 1 ? " and " + (group.size() - 1) + " more" : "");
            }

            @Override
            public long heapBytes() {
              return sizes.heapBytes(first);
            }

            @Override
            public double work() {
              return sizes.work(first) * group.size();
            }

            @Override
            public void run(Control own) {
              time(group, outcomes, own);
            }

            @Override
            public void fail(Throwable cause) {
              failures.add(cause);
            }
          });
    }
    BooleanSupplier stop = () -> !failures.isEmpty() || control.interrupted().getAsBoolean();
    Pool.run(tasks, new Control(control.jobs(), control.observer(), stop));
    for (Throwable failure : failures) {
      if (failure instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) failure;
    }
  }
}
