package dev.margay.studies.internal.sweep;

import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Work on folders, with errors that a user can read. */
public final class Folders {
  private Folders() {}

  /** Gives {@code folder} as it was spelt: a relative path stays relative. */
  public static Path create(Path folder) {
    // Java would make "a/../b" without "a", and then not find it by that name.
    for (Path part = folder; part != null && Files.notExists(part); part = part.getParent()) {
      if (part.endsWith("..")) {
        throw new BadInputException(
            "cannot create " + folder + ": there is no folder " + part.getParent());
      }
    }
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      return folder;
    } catch (IOException e) {
      throw UserFiles.failure("create", folder, e);
    }
  }

  /** Empty if there is no such folder. */
  public static List<Path> list(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (IOException e) {
      throw UserFiles.failure("read", folder, e);
    }
  }

  /** Deletes a file or a tree, if it is there. Links are not followed. */
  public static void delete(Path path) {
    if (!Files.isSymbolicLink(path)) {
      list(path).forEach(Folders::delete);
    }
    try {
      Files.deleteIfExists(path);
    } catch (IOException e) {
      throw UserFiles.failure("delete", path, e);
    }
  }

  /** Copies a file or a tree to a name that is free. */
  public static void copy(Path from, Path to) {
    try {
      Files.copy(from, to);
    } catch (IOException e) {
      throw UserFiles.failure("copy " + from + " to", to, e);
    }
    list(from).forEach(entry -> copy(entry, to.resolve(entry.getFileName())));
  }
}
