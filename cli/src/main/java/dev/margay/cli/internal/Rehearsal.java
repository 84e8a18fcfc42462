package dev.margay.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Runs the usual commands once, so that the launcher's class-data archive holds the classes they
 * load.
 */
public final class Rehearsal {
  private Rehearsal() {}

  /** Takes a scratch folder, which the caller removes. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    String trace = folder.resolve("trace").toString();
    String json = folder.resolve("result.json").toString();
    String graph = Files.writeString(folder.resolve("graph.txt"), "0 1\n1 2\n").toString();
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Console console = new Console(nowhere, nowhere, 0, () -> false);
    Margay.execute(console, "--help");
    Margay.execute(console, "list", "settings");
    Margay.execute(console, "run", "bfs", "--graph", "uniform:64", "--json", json);
    Margay.execute(console, "emulate", "bfs", "--graph", graph, "-o", trace);
    Margay.execute(console, "replay", trace);
    Path study =
        Files.writeString(
            folder.resolve("study.toml"),
            "workloads = ['bfs']\ngraphs = ['uniform:64']\naxes.sm.count = [1, 2]\n");
    Margay.execute(console, "sweep", study.toString(), "-o", folder.resolve("sweep").toString());
  }
}
