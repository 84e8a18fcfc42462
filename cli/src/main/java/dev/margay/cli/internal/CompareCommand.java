package dev.margay.cli.internal;

import dev.margay.studies.internal.compare.Comparison;
import dev.margay.studies.internal.compare.ComparisonFiles;
import dev.margay.studies.internal.pipeline.Control;
import dev.margay.studies.internal.study.Row;
import dev.margay.studies.internal.study.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "compare",
    description = "Time one workload or trace under several settings, in one table.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  margay compare bfs --graph rmat:16 --vary sm.scheduler=round-robin,gto",
      "  margay compare bfs.trace --vary l1.size=16KB,48KB --vary sm.count=8,16",
      "  margay compare bfs --vary machine=fermi,small.toml --html report.html"
    })
final class CompareCommand implements Callable<Integer> {
  @Mixin WorkloadOptions workload = new WorkloadOptions();

  @Option(
      names = "--vary",
      required = true,
      paramLabel = "KEY=A,B",
      description =
          "The values of a setting, or of 'machine'; the first is the baseline. Repeats are crossed.")
  List<String> variations = new ArrayList<>();

  @Mixin MachineOptions machine = new MachineOptions();

  @Option(
      names = "--csv",
      paramLabel = "FILE",
      description = "Write every total; - is standard output.")
  @Nullable Path csv;

  @Option(
      names = "--json",
      paramLabel = "FILE",
      description = "Write every result; - is standard output.")
  @Nullable Path json;

  @Option(names = "--html", paramLabel = "FILE", description = "Write a report with charts.")
  @Nullable Path html;

  /** Known only so that the comparison can refuse it with the cure. */
  @Option(names = "--values", hidden = true)
  @Nullable Path values;

  @Mixin JobsOption jobs = new JobsOption();

  private final Console console;

  CompareCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {

    Comparison comparison =
        new Comparison(
            workload.job(values != null),
            machine.machines(),
            machine.machine,
            machine.assignments,
            variations);
    List<String> inUse = new ArrayList<>(workload.inputs());
    inUse.add(machine.machine);
    inUse.addAll(comparison.machineNames());
    ComparisonFiles files = new ComparisonFiles(csv, json, html);
    files.check(inUse);
    Study study;
    try (ProgressDisplay display = new ProgressDisplay(console)) {
      study = comparison.run(new Control(jobs.threads(), display, console.interrupted()));
    }
    if (study.count(Row.Status.OK) > 0) {
      files.deliver(study, console.out(), console.err());
    }
    return study.count(Row.Status.MISSING) > 0 ? Margay.INTERRUPTED : Margay.DONE;
  }
}
