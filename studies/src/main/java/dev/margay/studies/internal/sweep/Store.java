package dev.margay.studies.internal.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.UserFiles;
import dev.margay.studies.internal.pipeline.Control;
import dev.margay.studies.internal.result.Result;
import dev.margay.studies.internal.result.ResultJson;
import dev.margay.studies.internal.result.ResultReader;
import dev.margay.studies.internal.study.Outline.Outcome;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;

/**
 * A sweep's folder, as {@code docs/studies.md} describes it. Every file appears whole or not at
 * all, so any process may be killed at any moment, and any number may write.
 */
public final class Store {
  private static final int VERSION = 1;
  private static final String FORMAT = "margay-sweep";
  private static final String MARKER = "sweep.json";
  private static final List<String> OWN_NAMES =
      List.of(
          "results",
          "failures",
          "traces",
          "slurm",
          "sweeps",
          "results.csv",
          "launches.csv",
          "means.csv",
          "runs.csv",
          "report.html");
  private static final List<String> KEYED_FOLDERS = List.of("results", "failures", "traces");
  private static final String TRASH = ".trash-";

  private final Path folder;

  /** Refuses a folder that is not a sweep's if a sweep would replace anything in it. */
  public Store(Path folder) {
    this.folder = folder;
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException("-o " + folder + ": it is a file; name a folder");
    }
    // The marker is written first, so it is looked for last.
    Optional<String> clash =
        OWN_NAMES.stream().filter(name -> Files.exists(folder.resolve(name))).findFirst();
    if (Files.exists(folder.resolve(MARKER))) {
      checkMarker(folder.resolve(MARKER));
    } else if (clash.isPresent()) {
      throw new BadInputException(
          "-o %s: it has a %s that no sweep made; choose another folder"
              .formatted(folder, clash.get()));
    }
  }

  private static void checkMarker(Path file) {
    JsonNode marker;
    try {
      marker = Json.MAPPER.readTree(UserFiles.readText(file));
    } catch (IOException e) {
      marker = Json.MAPPER.missingNode();
    }
    if (!marker.path("format").asText().equals(FORMAT)) {
      throw new BadInputException(file + ": no sweep made this file; choose another folder");
    }
    if (marker.path("version").asInt() != VERSION) {
      throw new BadInputException(
          file
              + ": another version of Margay laid this folder out; use that one, or choose another folder");
    }
  }

  public Path folder() {
    return folder;
  }

  /** Makes the folder if need be, and waits until no other sweep works in it. */
  public FolderLock lock(Control control) {
    Folders.create(folder);
    FolderLock lock = FolderLock.acquire(folder, control);
    try {
      if (Files.notExists(folder.resolve(MARKER))) {
        Json.write(
            folder.resolve(MARKER), new TreeMap<>(Map.of("format", FORMAT, "version", VERSION)));
      }
      KEYED_FOLDERS.stream().map(folder::resolve).forEach(Folders::create);
      return lock;
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** Removes what killed processes left half written. Nothing else may be writing. */
  void tidy() {
    for (String name : KEYED_FOLDERS) {
      for (Path entry : Folders.list(folder.resolve(name))) {
        String own = String.valueOf(entry.getFileName());
        if (own.startsWith(TRASH) || own.matches("\\.margay-.*\\.tmp")) {
          Folders.delete(entry);
        }
      }
    }
  }

  Path resultFile(String key) {
    return folder.resolve("results").resolve(key + ".json");
  }

  private Path failureFile(String key) {
    return folder.resolve("failures").resolve(key + ".txt");
  }

  /**
   * A damaged result counts as missing, and so is made again. One that will not open is an error.
   */
  public Outcome outcome(String key, Control.Observer observer) {
    if (hasResult(key)) {
      try {
        return Outcome.of(ResultReader.read(resultFile(key)));
      } catch (FileSystemException e) {
        throw UserFiles.failure("read", resultFile(key), e);
      } catch (IOException e) {
        observer.warn(resultFile(key) + " is damaged, so its run counts as missing");
      }
    }
    return hasFailure(key)
        ? Outcome.failed(UserFiles.readText(failureFile(key)).strip())
        : Outcome.MISSING;
  }

  public boolean hasResult(String key) {
    return Files.exists(resultFile(key));
  }

  /** Whether the run has a result or a failure. */
  public boolean hasEnded(String key) {
    return hasResult(key) || hasFailure(key);
  }

  public boolean hasFailure(String key) {
    return Files.exists(failureFile(key));
  }

  void save(String key, Result result) {
    UserFiles.writeText(resultFile(key), out -> ResultJson.write(result, out));
    Folders.delete(failureFile(key));
  }

  public void saveFailure(String key, String reason) {
    UserFiles.writeText(failureFile(key), out -> out.write(reason + "\n"));
  }

  /** Makes the run missing again. */
  public void forget(String key) {
    Folders.delete(resultFile(key));
    Folders.delete(failureFile(key));
  }

  Path trace(String key) {
    return folder.resolve("traces").resolve(key);
  }

  public boolean hasTrace(String key) {
    return Files.exists(trace(key).resolve("manifest.json"));
  }

  /** Renames first, so that a kill cannot leave half a trace under its key. */
  public void deleteTrace(String key) {
    Path trash = trace(key).resolveSibling(TRASH + UUID.randomUUID());
    try {
      Files.move(trace(key), trash, StandardCopyOption.ATOMIC_MOVE);
    } catch (NoSuchFileException e) {
      return;
    } catch (IOException e) {
      throw UserFiles.failure("delete", trace(key), e);
    }
    Folders.delete(trash);
  }
}
