package dev.margay.engine.internal;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The folders in which programs are looked for, in order. */
public record SearchPath(List<Path> folders) {
  /** The PATH as a shell reads it: an empty entry is the working folder. Unset, it has none. */
  public static SearchPath of(Map<String, String> environment) {
    return new SearchPath(
        Stream.ofNullable(environment.get("PATH"))
            .flatMap(path -> Stream.of(path.split(File.pathSeparator, -1)))
            .map(Path::of)
            .toList());
  }

  public SearchPath followedBy(List<Path> more) {
    return new SearchPath(Stream.concat(folders.stream(), more.stream()).toList());
  }

  /** The first executable file of this name. It is absolute, so that it starts from any folder. */
  public Optional<Path> find(String program) {
    return folders.stream()
        .map(folder -> folder.resolve(program).toAbsolutePath())
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }
}
