package dev.margay.studies.internal.slurm;

import dev.margay.engine.internal.Shipped;
import dev.margay.engine.internal.UserFiles;
import dev.margay.studies.internal.sweep.Build;
import dev.margay.studies.internal.sweep.Folders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A copy of the running program in the sweep's folder, because jobs may start after the launcher
 * has dropped this build. Its files have numbers for names, so no text of the user's is in a
 * script.
 */
final class PinnedProgram {
  private static final String PREFIX = "program-";

  private final String name;
  private final Build build;

  /** Makes the copy in {@code parent} unless it is there, and deletes those of other builds. */
  PinnedProgram(Build build, Path parent) {
    this.build = build;
    name = PREFIX + build.hash();
    Path folder = parent.resolve(name);
    Folders.list(parent).stream()
        .filter(
            entry ->
                !entry.equals(folder) && String.valueOf(entry.getFileName()).startsWith(PREFIX))
        .forEach(Folders::delete);
    Path mark = folder.resolve("complete");
    if (Files.notExists(mark)) {
      Folders.delete(folder);
      Folders.create(folder);
      copy(build.classPath(), folder, "code");
      copy(build.plugins(), folder, "plugin");
      UserFiles.writeText(mark, out -> {});
    }
  }

  private static void copy(List<Path> entries, Path folder, String kind) {
    for (int i = 0; i < entries.size(); i++) {
      Folders.copy(entries.get(i), folder.resolve(kind + "-" + i));
    }
  }

  /** As a submission's folder, which is beside the copy, sees them. */
  private List<String> paths(String kind, int count) {
    return IntStream.range(0, count).mapToObj(i -> "../" + name + "/" + kind + "-" + i).toList();
  }

  List<String> plugins() {
    return paths("plugin", build.plugins().size());
  }

  /**
   * The script of every job. Its arguments are the stage and the number of its array's first task.
   */
  String script() {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return """
        #!/bin/sh
        java='%s'
        [ -x "$java" ] || java=${JAVA_HOME:+$JAVA_HOME/bin/}java
        cores=${SLURM_CPUS_PER_TASK:-1}
        megabytes=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * cores))}
        limit=
        [ "$megabytes" -eq 0 ] || limit=-XX:MaxRAM=${megabytes}m
        %s
        export LC_ALL=C.UTF-8
        set -f
        exec "$java" $tuning $limit -XX:MaxRAMPercentage=75 ${MARGAY_JAVA_OPTS:-} \\
          -cp %s \\
          %s "$1" $(($2 + ${SLURM_ARRAY_TASK_ID:-0})) "$cores"
        """
        .formatted(
            java.replace("'", "'\\''"),
            Shipped.text(PinnedProgram.class, "jvm.sh"),
            String.join(":", paths("code", build.classPath().size())),
            ClusterJob.class.getName());
  }
}
