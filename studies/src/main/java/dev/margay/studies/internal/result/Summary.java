package dev.margay.studies.internal.result;

import static dev.margay.studies.internal.result.Figures.count;
import static dev.margay.studies.internal.result.Figures.fixed;
import static dev.margay.studies.internal.result.Figures.percent;
import static dev.margay.studies.internal.result.Figures.scaled;
import static dev.margay.studies.internal.result.Figures.whole;

import dev.margay.graphs.internal.answer.Answer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A result in a dozen lines. Whatever the machine has no statistic for is left out. */
public final class Summary {

  private static final String OVERHEAD = "launch.overhead_seconds";

  /** Machines whose power is not modelled. */
  private static final Set<String> PUBLISHED_POWER = Set.of("fpga-tm", "haswell");

  private final Result result;
  private final Map<String, Object> inputs;
  private final Form form = new Form(/* labelColumns= */ 16, /* lineColumns= */ 80);

  private Summary(Result result) {
    this.result = result;
    inputs = Inputs.typed(result.subject().inputs());
  }

  public static String of(Result result) {
    Summary summary = new Summary(result);
    summary.subject();
    summary.work();
    summary.memory();
    Activities.among(result.totals().keySet()).forEach(summary::breakdown);
    summary.host();
    return summary.form.text();
  }

  private void subject() {
    boolean timed = result.totals().containsKey("cycles");
    form.section(result.subject().workload() + (timed ? " on " + result.machine() : ", not timed"));
    if (result.partial()) {
      line("PARTIAL", List.of(whyPartial()));
    }
    line("arguments", present(input(Inputs.ARGUMENTS)));
    line("exit code", present(input(Inputs.EXIT_CODE)));
    if (!inputs.containsKey(Inputs.EXIT_CODE)) {
      line("answer", List.of(answer(result.subject().answer())));
    }
    line(
        "graph",
        present(
            input(Inputs.GRAPH),
            counted(Inputs.VERTICES, "vertex", "vertices"),
            counted(Inputs.ARCS, "arc", "arcs"),
            input(Inputs.SOURCE).map(id -> "source " + id),
            input(Inputs.TARGET).map(id -> "target " + id)));
    line(
        "dropped",
        present(
            counted(Inputs.DROPPED_LOOPS, "self loop", "self loops"),
            counted(Inputs.DROPPED_PARALLEL, "parallel arc", "parallel arcs")));
  }

  private String whyPartial() {
    if (result.ending() == Result.Ending.INTERRUPTED) {
      return "interrupted; these are the statistics so far";
    }
    long capped = result.launches().stream().filter(launch -> !launch.complete()).count();
    return "--max-cycles ended " + count(capped, "launch", "launches") + " early";
  }

  private String answer(Answer answer) {
    Number value = answer.value();
    if (value == null) {
      if (result.ending() == Result.Ending.INTERRUPTED && !answer.verified()) {
        return "none yet";
      }
      return answer.verified() ? "verified" : "not checked: there is no reference to compare with";
    }
    String number = value instanceof Double ? value.toString() : whole(value.longValue());
    return (number + " " + answer.meaning()).strip()
        + (answer.verified() ? ", verified" : ", not checked");
  }

  private void work() {
    int launches = result.launches().size();
    int skipped = result.skippedLaunches();
    if (launches > 0) {
      String of = skipped == 0 ? "" : " (the selection leaves out " + whole(skipped) + ")";
      line("launches", List.of(whole(launches) + of));
    }
    line("cycles", present(stat("cycles", n -> whole((long) n))));
    line(
        "time",
        present(
            stat("seconds", s -> scaled(s, "s") + " simulated"),
            stat(OVERHEAD, s -> scaled(s, "s") + " of it launch overhead")
                .filter(unused -> value(OVERHEAD) > 0)));
    line(
        "instructions",
        present(
            stat("instructions", n -> whole((long) n)),
            stat("warp_instructions", n -> whole((long) n) + " warp"),
            stat("thread_instructions", n -> whole((long) n) + " thread"),
            stat("ipc", ipc -> "IPC " + fixed(ipc, 2))));
    line(
        "tasks",
        present(
            stat("tasks", n -> whole((long) n)),
            stat("work_efficiency", e -> percent(e) + " work efficiency")
                .filter(unused -> !result.partial())));
    line(
        "transactions",
        present(
            stat("tm.aborts", n -> count((long) n, "abort", "aborts")),
            stat("tm.conflict_rate", rate -> percent(rate) + " conflict rate"),
            stat("tm.bad_work", n -> whole((long) n) + " overwritten updates")));
    line(
        "migrations",
        present(
            stat("emu.migrations", n -> whole((long) n) + " in the kernel"),
            stat("whole.emu.migrations", n -> whole((long) n) + " with the construction"),
            stat("emu.remote_updates", n -> count((long) n, "remote update", "remote updates"))));
    line(
        "energy",
        present(
            stat("energy.joules", j -> scaled(j, "J") + " estimated"),
            stat("energy.watts", w -> scaled(w, "W")),
            Optional.of("the paper's power unless set")
                .filter(unused -> PUBLISHED_POWER.contains(result.machine()))));
  }

  private void memory() {
    for (int level = 1; level <= 3; level++) {
      String cache = "l" + level;
      line(
          "L" + level,
          present(
              stat(cache + ".miss_rate", rate -> percent(rate) + " miss rate"),
              stat(cache + ".mpki", mpki -> fixed(mpki, 1) + " MPKI"),
              stat(cache + ".accesses", n -> count((long) n, "read", "reads"))));
    }
    List<String> dram =
        new ArrayList<>(
            present(
                stat("dram.read_bytes", n -> scaled(n, "B") + " read"),
                stat("dram.write_bytes", n -> scaled(n, "B") + " written")));
    if (!dram.isEmpty() && value("seconds") > 0) {
      double bytes = value("dram.read_bytes") + value("dram.write_bytes");
      dram.add(scaled(bytes / value("seconds"), "B/s"));
    }
    line("DRAM", dram);
  }

  private void breakdown(Activities activities) {
    String prefix = activities.prefix();
    List<String> reasons =
        result.totals().keySet().stream()
            .filter(name -> name.startsWith(prefix) && value(name) > 0)
            .sorted(Comparator.comparingDouble(name -> -value(name)))
            .toList();
    double all = reasons.stream().mapToDouble(this::value).sum();
    line(
        activities.unit() + "s",
        reasons.stream()
            .map(name -> percent(value(name) / all) + " " + name.substring(prefix.length()))
            .toList());
  }

  private void host() {
    Result.Host host = result.host();
    double instructions = value("warp_instructions");
    if (host.traceBytes() > 0 && instructions > 0) {
      String each = fixed(host.traceBytes() / instructions, 1) + " bytes a warp instruction";
      line("trace", List.of(scaled((double) host.traceBytes(), "B"), each));
    }
    List<String> parts = new ArrayList<>();
    parts.add(fixed(host.seconds(), 2) + " s with " + count(host.jobs(), "job", "jobs"));
    double simulating = host.seconds() - host.loadSeconds();
    if (instructions > 0 && simulating > 0) {
      parts.add(scaled(instructions / simulating, "") + " warp instructions a second");
    }
    if (value("instructions") > 0 && simulating > 0) {
      parts.add(scaled(value("instructions") / simulating, "") + " instructions a second");
    }
    line("host", parts);
  }

  private double value(String stat) {
    return Objects.requireNonNullElse(result.totals().get(stat), 0).doubleValue();
  }

  private Optional<String> stat(String name, DoubleFunction<String> format) {
    return Optional.ofNullable(result.totals().get(name)).map(n -> format.apply(n.doubleValue()));
  }

  private Optional<String> input(String key) {
    return Optional.ofNullable(inputs.get(key)).map(Object::toString);
  }

  private Optional<String> counted(String key, String one, String many) {
    return inputs.get(key) instanceof Long n && n > 0
        ? Optional.of(count(n, one, many))
        : Optional.empty();
  }

  @SafeVarargs
  private static List<String> present(Optional<String>... parts) {
    return Stream.of(parts).flatMap(Optional::stream).collect(Collectors.toList());
  }

  private void line(String label, List<String> parts) {
    if (!parts.isEmpty()) {
      form.list(label, parts);
    }
  }
}
