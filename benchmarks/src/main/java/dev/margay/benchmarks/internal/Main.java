package dev.margay.benchmarks.internal;

import dev.margay.benchmarks.internal.peer.SideBySide;
import dev.margay.engine.MargayException;
import dev.margay.engine.SimulationException;
import dev.margay.studies.internal.sweep.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Runs the benchmarks that are named, or all that need no other simulator. */
public final class Main {
  private static final Map<String, Benchmark> ALL =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("accel-sim-text", new AccelSimText()),
              Map.entry("caches", new CacheSlowdown()),
              Map.entry("emu", new EmuSpeed()),
              Map.entry("emu-calibration", new EmuCalibration()),
              Map.entry("emulate", new EmulationSpeed()),
              Map.entry("graphs", new GraphReading()),
              Map.entry("host", new HostLatency()),
              Map.entry("large", new LargeGraph()),
              Map.entry("minnow", new MinnowSpeed()),
              Map.entry("parse", new ParseSpeed()),
              Map.entry("pim", new PimSpeed()),
              Map.entry("prefetch", new PrefetchSlowdown()),
              Map.entry("processor", new ProcessorSpeed()),
              Map.entry("replay", new ReplaySpeed()),
              Map.entry(Scaling.NAME, new Scaling()),
              Map.entry("tm", new TransactionSpeed())));

  private Main() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    String first = arguments.length == 0 ? "" : arguments[0];
    Benchmark command = first.equals(SideBySide.NAME) ? new SideBySide() : ALL.get(first);
    try {
      if (command == null || !command.getClass().isAnnotationPresent(Command.class)) {
        for (Benchmark benchmark :
            Benchmark.chosen("benchmark", ALL, List.of(arguments)).values()) {
          measure(benchmark);
        }
      } else if (configure(command, Arrays.copyOfRange(arguments, 1, arguments.length))) {
        measure(command);
      }
    } catch (MargayException | ParameterException e) {
      System.err.println("benchmarks: " + e.getMessage());
      System.exit(e instanceof SimulationException ? 1 : 2);
    }
  }

  /** False if the user wanted only the help. */
  private static boolean configure(Benchmark command, String[] options) {
    CommandLine line = new CommandLine(command);
    line.getCommandSpec()
        .addOption(
            OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
    return !CommandLine.printHelpIfRequested(line.parseArgs(options));
  }

  private static void measure(Benchmark benchmark) throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory("margay-benchmark").toAbsolutePath();
    try {
      benchmark.run(new Report(), scratch);
    } finally {
      Folders.delete(scratch);
    }
  }
}
