package dev.margay.studies.internal.inspect;

import dev.margay.engine.BadInputException;
import dev.margay.frontend.internal.launchfile.LaunchFile;
import dev.margay.frontend.internal.launchfile.Source;
import dev.margay.gpucore.internal.sm.SmDesign;
import dev.margay.studies.internal.Configuration;
import dev.margay.studies.internal.Traces;
import dev.margay.traces.internal.store.ReplayableTrace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;

/** The {@code inspect} command. */
public final class Inspection {
  private Inspection() {}

  /**
   * Describes a trace, a launch file, CUDA or PTX.
   *
   * @param interrupted stops the reading of a trace's streams
   */
  public static String of(
      Path path, Configuration configuration, Overrides overrides, BooleanSupplier interrupted) {
    configuration.checkGpu();
    KernelFacts facts =
        new KernelFacts(configuration.machine().name(), SmDesign.of(configuration.settings()));
    if (Files.isDirectory(path) || Traces.looksLikeTrace(path)) {
      ReplayableTrace trace = Traces.open(path);
      if (!overrides.equals(Overrides.NONE)) {
        throw new BadInputException(
            path
                + ": a trace fixes its launches; leave out --block, --shared-bytes and --registers");
      }
      return new TraceReport(trace, facts, interrupted).text();
    }
    if (path.toString().endsWith(".toml")) {
      LaunchFile file = LaunchFile.read(path);
      return new SourceReport(file.source(), facts, overrides).ofLaunches(file.demands());
    }
    return new SourceReport(Source.read(path), facts, overrides).ofAllKernels();
  }
}
