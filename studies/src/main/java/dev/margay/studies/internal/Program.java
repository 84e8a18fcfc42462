package dev.margay.studies.internal;

import dev.margay.frontend.internal.launchfile.LaunchFile;
import dev.margay.frontend.internal.workload.Workload;
import dev.margay.systems.internal.GraphMachine;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * What a study must know of a workload before it runs it.
 *
 * @param name {@code name:variant} in full, or the path of a launch file or a trace
 * @param ptx a launch file's code; otherwise empty
 * @param files those whose contents decide the result, besides the graph
 */
public record Program(Kind kind, String name, boolean needsGraph, String ptx, List<Path> files) {
  /** Where the program comes from. */
  public enum Kind {
    BUILT_IN,
    LAUNCH_FILE,
    TRACE
  }

  /** The workload that {@code configuration}'s machine would run. Paths start at {@code folder}. */
  public static Program find(String name, Path folder, Configuration configuration) {
    Path path = Workloads.path(folder, name, "WORKLOAD");
    boolean builtIn =
        !name.matches(".*(/.*|\\.toml)") && (Workloads.isBuiltIn(name) || !Files.exists(path));
    if (configuration.machine() instanceof GraphMachine machine) {
      String found = Algorithms.find(name, machine, configuration).name();
      return new Program(Kind.BUILT_IN, found, true, "", List.of());
    }

    configuration.traceMachine();
    if (!builtIn && (Files.isDirectory(path) || Traces.looksLikeTrace(path))) {
      return new Program(
          Kind.TRACE, path.toString(), false, "", Traces.open(path).identifyingFiles());
    }
    if (builtIn && name.endsWith(".trace")) {
      Traces.open(path); // Its error says that there is no such trace.
    }
    Workload workload = Workloads.find(builtIn ? name : path.toString());
    if (workload instanceof LaunchFile launches) {
      // The lines that name source files say where it was compiled, and nothing of what it does.
      String ptx = launches.source().ptx().replaceAll("(?m)^\\s*\\.file\\s.*$", "");
      return new Program(
          Kind.LAUNCH_FILE, path.toString(), workload.needsGraph(), ptx, launches.inputFiles());
    }
    return new Program(Kind.BUILT_IN, workload.name(), workload.needsGraph(), "", List.of());
  }

  /** Such as {@code bfs}; empty unless it is built in. */
  public String algorithm() {
    return kind == Kind.BUILT_IN ? name.split(":", 2)[0] : "";
  }
}
