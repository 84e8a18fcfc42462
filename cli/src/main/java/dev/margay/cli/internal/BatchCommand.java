package dev.margay.cli.internal;

import dev.margay.studies.internal.pipeline.Control;
import dev.margay.studies.internal.plan.Design;
import dev.margay.studies.internal.result.Figures;
import dev.margay.studies.internal.slurm.Dispatch;
import dev.margay.studies.internal.study.Row;
import dev.margay.studies.internal.study.Study;
import dev.margay.studies.internal.sweep.Sweep;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the commands that fill a folder with runs have in common. */
@Command(sortOptions = false, abbreviateSynopsis = true, footerHeading = "%nExamples:%n")
abstract class BatchCommand implements Callable<Integer> {
  @Option(
      names = "--dry-run",
      description = "Check everything, list what is left to do, and write nothing.")
  boolean dryRun;

  @Option(
      names = "--keep-traces",
      description = "Keep the recordings, for configs that you add later.")
  boolean keepTraces;

  @Mixin PluginOption plugins = new PluginOption();

  @Option(
      names = {"-j", "--jobs"},
      paramLabel = "N",
      converter = Positive.class,
      description =
          "Threads that work at once. Default: the cores; with --slurm, one for each job.")
  @Nullable Long jobs;

  @Mixin SlurmOptions slurm = new SlurmOptions();

  final Console console;

  BatchCommand(Console console) {
    this.console = console;
  }

  /**
   * Carries the sweeps out, and hands their studies to {@code report} if they have come to an end.
   */
  final int sweep(Map<String, Design> designs, Path folder, Consumer<List<Study>> report) {
    Dispatch dispatch = slurm.dispatch(dryRun, jobs);
    Sweep sweep = new Sweep(designs, plugins.jars, folder, keepTraces);

    List<Study> studies;
    StringWriter news = new StringWriter();
    try (ProgressDisplay display = new ProgressDisplay(console)) {
      Control control = new Control(JobsOption.threads(jobs), display, console.interrupted());
      studies = dispatch.carryOut(sweep, control, new PrintWriter(news));
    } catch (CancellationException e) {
      return Margay.INTERRUPTED;
    } finally {
      console.out().append(news.toString()).flush();
    }
    if (studies.isEmpty()) {
      return Margay.DONE;
    }
    report.accept(studies);
    List<Row> lost =
        studies.stream()
            .flatMap(study -> study.rows().stream())
            .filter(row -> row.status() != Row.Status.OK)
            .toList();
    lost.stream()
        .filter(row -> row.status() == Row.Status.FAILED)
        .forEach(row -> console.say(row.point().label() + " failed: " + row.reason()));
    console.say("results.csv, launches.csv and report.html are in " + folder);
    if (lost.isEmpty()) {
      return Margay.DONE;
    }
    console.say(
        Figures.count(lost.size(), "run has", "runs have")
            + " no result; the same command tries again");
    return console.interrupted().getAsBoolean() ? Margay.INTERRUPTED : Margay.PROGRAM_FAILED;
  }
}
