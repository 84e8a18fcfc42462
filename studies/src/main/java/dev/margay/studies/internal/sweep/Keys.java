package dev.margay.studies.internal.sweep;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.UserFiles;
import dev.margay.graphs.internal.GraphSpec;
import dev.margay.studies.internal.Program;
import dev.margay.studies.internal.plan.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Names results and traces by all that decides them: contents, never paths or users' labels. */
public final class Keys {
  private record Seen(String stamp, String hash) {}

  private final Build build;
  private final Map<Path, Seen> files = new ConcurrentHashMap<>();

  public Keys(Build build) {
    this.build = build;
    build.plugins().forEach(this::contents);
  }

  public String result(Run run) {
    ObjectNode key = inputs(run);
    key.put("machine", run.configuration().machine().name());
    key.set(
        "settings", Json.MAPPER.valueToTree(new TreeMap<>(run.configuration().settings().asMap())));
    key.set("timed", Json.MAPPER.valueToTree(run.timed()));
    return Hashes.of(key.toString());
  }

  /** The same for all runs that can share a recording. */
  public String trace(Run run) {
    ObjectNode key = inputs(run);
    key.set(
        "recording",
        Json.MAPPER.valueToTree(new TreeMap<>(run.configuration().recordingSettings())));
    return Hashes.of(key.toString());
  }

  /** A file that changed after it was hashed would put a result under the wrong key. */
  void checkUnchanged(Run run) {
    List<Path> used = new ArrayList<>(build.plugins());
    used.addAll(run.program().files());
    graphFile(run).ifPresent(used::add);
    for (Path file : used) {
      if (!seen(file).stamp().equals(stamp(file))) {
        throw new BadInputException(file + " changed during the sweep; run the sweep again");
      }
    }
  }

  /** The whole job goes in, so that no option of it can be forgotten. */
  private ObjectNode inputs(Run run) {
    ObjectNode key = Json.MAPPER.valueToTree(run.job());
    key.put("build", build.hash());
    Program program = run.program();
    if (program.kind() != Program.Kind.BUILT_IN) {
      ArrayNode contents = key.putArray("workload").add(Hashes.of(program.ptx()));
      program.files().forEach(file -> contents.add(contents(file)));
    }
    graphFile(run).ifPresent(file -> key.withObjectProperty("graph").put("graph", contents(file)));
    return key;
  }

  private static Optional<Path> graphFile(Run run) {
    return Optional.ofNullable(run.job().graph()).flatMap(GraphSpec::file);
  }

  private String contents(Path file) {
    return seen(file).hash();
  }

  private Seen seen(Path file) {
    return files.computeIfAbsent(file, path -> new Seen(stamp(path), Hashes.of(path)));
  }

  private static String stamp(Path file) {
    try {
      BasicFileAttributes facts = Files.readAttributes(file, BasicFileAttributes.class);
      if (!facts.isRegularFile()) {
        throw new BadInputException(
            file + ": a sweep reads its inputs many times; name a plain file");
      }
      return facts.size() + " " + facts.lastModifiedTime();
    } catch (IOException e) {
      throw UserFiles.failure("read", file, e);
    }
  }
}
