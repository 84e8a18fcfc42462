package dev.margay.studies.internal.inspect;

import static dev.margay.studies.internal.result.Figures.count;
import static dev.margay.studies.internal.result.Figures.fixed;
import static dev.margay.studies.internal.result.Figures.percent;
import static dev.margay.studies.internal.result.Figures.scaled;
import static dev.margay.studies.internal.result.Figures.whole;

import dev.margay.studies.internal.Table;
import dev.margay.studies.internal.result.Form;
import dev.margay.traces.internal.BlockTrace;
import dev.margay.traces.internal.Kernel;
import dev.margay.traces.internal.Launch;
import dev.margay.traces.internal.LaunchTrace;
import dev.margay.traces.internal.OpClass;
import dev.margay.traces.internal.store.Recording;
import dev.margay.traces.internal.store.ReplayableTrace;
import dev.margay.traces.internal.store.StoredLaunch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Describes a trace. */
final class TraceReport {
  private static final int MOST_LISTED_LAUNCHES = 40;
  private static final int[][] LANE_RANGES = {{32, 32}, {17, 31}, {9, 16}, {2, 8}, {1, 1}};
  private static final List<String> SIZES =
      List.of("blocks", "warp instructions", "active lanes", "streams");

  private final Form form = KernelFacts.newForm();
  private final ReplayableTrace trace;
  private final KernelFacts facts;
  private final BooleanSupplier interrupted;
  private final IdentityHashMap<StoredLaunch, Integer> places = new IdentityHashMap<>();
  private final Map<Kernel, List<StoredLaunch>> byKernel = new LinkedHashMap<>();

  TraceReport(ReplayableTrace trace, KernelFacts facts, BooleanSupplier interrupted) {
    this.trace = trace;
    this.facts = facts;
    this.interrupted = interrupted;
    for (StoredLaunch stored : trace.launches()) {
      places.put(stored, places.size());
      byKernel.computeIfAbsent(stored.launch().kernel(), key -> new ArrayList<>()).add(stored);
    }
  }

  String text() {
    recording();
    List<List<String>> kernels = new ArrayList<>();
    byKernel.forEach((kernel, all) -> kernels.add(row(kernel.name(), whole(all.size()), all)));
    table("kernel", "launches", kernels);
    if (places.size() <= MOST_LISTED_LAUNCHES) {
      table(
          "launch",
          "kernel",
          trace.launches().stream()
              .map(s -> row("" + s.launch().index(), s.launch().kernel().name(), List.of(s)))
              .toList());
    }
    byKernel.forEach(this::kernel);
    return form.text();
  }

  private void recording() {
    Recording recording = trace.recording();
    List<StoredLaunch> all = trace.launches();
    form.section("trace of " + recording.workload());
    form.list("inputs", assignments(recording.inputs()));
    form.list("settings", assignments(recording.settings()));
    form.line(
        "answer",
        (recording.value() == null ? "" : recording.value() + ", ")
            + (recording.verified() ? "verified" : "not checked"));
    form.line(
        "launches",
        "%s, of which %s measured"
            .formatted(whole(all.size()), whole(sum(all, s -> s.launch().measured() ? 1 : 0))));
    form.line(
        "size",
        "%s warp and %s thread instructions; %s on disk"
            .formatted(
                whole(sum(all, StoredLaunch::warpInstructions)),
                whole(sum(all, StoredLaunch::threadInstructions)),
                scaled((double) trace.diskBytes(), "B")));
  }

  private static List<String> assignments(Map<String, ?> values) {
    return values.entrySet().stream().map(e -> e.getKey() + "=" + e.getValue()).toList();
  }

  private void table(String first, String second, List<List<String>> rows) {
    List<String> header = Stream.concat(Stream.of(first, second), SIZES.stream()).toList();
    form.section(new Table(header, rows).text());
  }

  private static List<String> row(String first, String second, List<StoredLaunch> launches) {
    long warp = sum(launches, StoredLaunch::warpInstructions);
    return List.of(
        first,
        second,
        whole(sum(launches, stored -> stored.launch().grid().count())),
        whole(warp),
        fixed((double) sum(launches, StoredLaunch::threadInstructions) / Math.max(1, warp), 1),
        scaled((double) sum(launches, StoredLaunch::streamBytes), "B"));
  }

  private static long sum(List<StoredLaunch> launches, ToLongFunction<StoredLaunch> figure) {
    return launches.stream().mapToLong(figure).sum();
  }

  private void kernel(Kernel kernel, List<StoredLaunch> launches) {
    StoredLaunch largest =
        launches.stream()
            .max(Comparator.comparingLong(StoredLaunch::warpInstructions))
            .orElseThrow();
    Launch launch = largest.launch();
    form.section(KernelFacts.heading(kernel.name(), kernel.symbol()));
    form.line(
        "largest",
        "launch %s, of %s"
            .formatted(
                launch.index(),
                count(largest.warpInstructions(), "warp instruction", "warp instructions")));
    String provenance = launch.resources().registersStated() ? "stated" : "estimated or from ptxas";
    if (kernel.language() == Kernel.Language.SASS) {
      provenance = "from the trace";
    }
    facts.describe(form, kernel, launch.block().count(), launch.resources(), provenance);
    Census census = new Census(kernel);
    if (launches.stream().allMatch(stored -> read(stored, census))) {
      behaviour(census);
    } else {
      form.line("mix", "not counted: interrupted");
    }
  }

  /** Whether it reached the launch's end. */
  private boolean read(StoredLaunch stored, Census census) {
    LaunchTrace blocks = trace.open(places.getOrDefault(stored, -1));
    for (BlockTrace block = blocks.nextBlock(); block != null; block = blocks.nextBlock()) {
      if (interrupted.getAsBoolean()) {
        blocks.close();
        return false;
      }
      block.warps().forEach(census::add);
    }
    return true;
  }

  private void behaviour(Census census) {
    double total = (double) Math.max(1, census.withLanes(0, Launch.WARP_SIZE));
    form.list(
        "mix",
        census.mix().entrySet().stream()
            .sorted(Map.Entry.<OpClass, Long>comparingByValue().reversed())
            .map(
                e ->
                    e.getKey().name().toLowerCase(Locale.ROOT)
                        + " "
                        + percent(e.getValue() / total))
            .toList());
    List<String> lanes = new ArrayList<>();
    for (int[] range : LANE_RANGES) {
      String name = range[0] + (range[0] == range[1] ? "" : "-" + range[1]);
      lanes.add(name + ": " + percent(census.withLanes(range[0], range[1]) / total));
    }
    form.list("lanes", lanes);
    if (census.globalAccesses() > 0) {
      form.line(
          "coalescing",
          "%s lines of %s bytes an access, over %s"
              .formatted(
                  fixed((double) census.globalLines() / census.globalAccesses(), 2),
                  Census.LINE_BYTES,
                  count(census.globalAccesses(), "global access", "global accesses")));
    }
  }
}
