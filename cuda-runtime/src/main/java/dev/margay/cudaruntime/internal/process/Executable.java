package dev.margay.cudaruntime.internal.process;

import dev.margay.cudaruntime.internal.binary.Elf;
import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.SearchPath;
import dev.margay.engine.internal.UserFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A program that can be started with the stand-in. Of a script, nothing is known beforehand.
 *
 * @param majors the versions of CUDA whose runtime it may load
 * @param imports the runtime's calls that it names
 * @param hasRpath whether the loader would look in its own folders first
 * @param namesDriver whether it was linked with the driver's library, of which it uses nothing
 */
record Executable(
    Path file, List<Integer> majors, List<String> imports, boolean hasRpath, boolean namesDriver) {
  private static final List<Integer> MAJORS = List.of(12, 13);
  private static final String RUNTIME = "libcudart.so.";
  private static final String GPU_LIBRARY_CALL =
      "(cu|cublas|cusparse|cufft|cusolver|cudnn|nvrtc|nccl)[A-Z]\\w*";

  /** Finds {@code name} as a shell would, and refuses what could not run. */
  static Executable of(String name, Map<String, String> environment) {
    Path file = locate(name, environment);
    Elf elf = read(file).orElse(null);
    if (elf == null) {
      return new Executable(file, MAJORS, List.of(), false, false);
    }
    List<String> imports = elf.imports();
    if (elf.section(".nv_fatbin").isPresent() && !imports.contains("__cudaRegisterFatBinary")) {
      throw new BadInputException(
          name
              + " has the CUDA runtime linked in statically, so Margay cannot stand in for it; link it again with nvcc --cudart shared (CMake: -DCMAKE_CUDA_RUNTIME_LIBRARY=Shared)");
    }
    for (String symbol : imports) {
      if (symbol.matches(GPU_LIBRARY_CALL)) {
        throw new BadInputException(
            "%s calls %s, which needs NVIDIA's driver; Margay covers the runtime API and kernels that come as PTX, so build the program without that library"
                .formatted(name, symbol));
      }
    }
    List<String> runtimes =
        elf.needed().stream().filter(library -> library.startsWith(RUNTIME)).toList();
    List<Integer> majors =
        MAJORS.stream().filter(major -> runtimes.contains(RUNTIME + major)).toList();
    if (majors.size() < runtimes.size()) {
      throw new BadInputException(
          "%s needs %s, and Margay stands in for CUDA 12 and 13; build it with one of those"
              .formatted(name, String.join(" and ", runtimes)));
    }
    return new Executable(
        file,
        majors.isEmpty() ? MAJORS : majors,
        imports.stream()
            .filter(symbol -> !majors.isEmpty() && symbol.matches("(__)?cuda[A-Z]\\w*"))
            .toList(),
        elf.hasRpath() && !majors.isEmpty(),
        elf.needed().contains(StandIn.DRIVER));
  }

  private static Path locate(String name, Map<String, String> environment) {
    try {
      if (name.endsWith(".cu")) {
        throw new BadInputException(
            "%s is source code; build it first, with nvcc --cudart shared -o program %s"
                .formatted(name, name));
      }
      Path file =
          name.contains("/")
              ? Path.of(name)
              : SearchPath.of(environment).find(name).orElse(Path.of(name));
      if (!Files.isRegularFile(file)) {
        throw new BadInputException(
            "there is no program " + name + "; give its path, as in ./program");
      }
      if (!Files.isExecutable(file)) {
        throw new BadInputException(name + " is not executable; if it is a program, use chmod +x");
      }
      return file.isAbsolute() || name.contains("/") ? file : Path.of(".").resolve(file);
    } catch (InvalidPathException e) {
      throw new BadInputException("'" + name + "' cannot be the name of a program", e);
    }
  }

  private static Optional<Elf> read(Path file) {
    try (FileChannel channel = FileChannel.open(file)) {
      return Elf.read(
          channel.map(
              FileChannel.MapMode.READ_ONLY, 0, Math.min(channel.size(), Integer.MAX_VALUE)));
    } catch (IOException e) {
      throw UserFiles.failure("read", file, e);
    }
  }
}
