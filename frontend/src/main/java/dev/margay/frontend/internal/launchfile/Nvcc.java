package dev.margay.frontend.internal.launchfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.SearchPath;
import dev.margay.engine.internal.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** Compiles CUDA to PTX with the nvcc and ptxas that are first on {@code path}. */
record Nvcc(SearchPath path) {
  private static final Pattern REPORT =
      Pattern.compile("Compiling (?:entry )?function '([^']+)'|Used (\\d+) registers");

  /** A name in a makefile's rule, where a backslash protects a space. */
  private static final Pattern PREREQUISITE = Pattern.compile("(?:\\\\ |[^\\s\\\\])++");

  /** nvcc hands paths to a shell of its own, in double quotes, where these keep a meaning. */
  private static final Pattern SHELL_SPECIAL = Pattern.compile("[$`\"\\\\]");

  static Nvcc installed() {
    List<Path> toolkits =
        Stream.of("CUDA_HOME", "CUDA_PATH")
            .map(System::getenv)
            .filter(home -> home != null && !home.isEmpty())
            .map(home -> Path.of(home, "bin"))
            .toList();
    return new Nvcc(SearchPath.of(System.getenv()).followedBy(toolkits));
  }

  /** Relative paths among the {@code options} start from {@code folder}. */
  Source compile(Path cuda, List<String> options, Path folder) {
    String program = UserFiles.readText(cuda);
    NvccOptions given = new NvccOptions(options);
    List<String> flags = given.forNvcc();
    Path nvcc = path.find("nvcc").orElseThrow(() -> absent(cuda, flags));
    Path source = cuda.toAbsolutePath();
    try {
      if (SHELL_SPECIAL.matcher(source + " " + source.toRealPath()).find()) {
        throw new BadInputException(
            source + ": nvcc misreads a path with $, `, \" or \\ in it; move or rename the file");
      }
      Path scratch = Files.createTempDirectory("margay-nvcc");
      try {
        Session session = new Session(cuda, folder.toAbsolutePath(), scratch);
        Path ptx = scratch.resolve("kernels.ptx");
        Path rule = scratch.resolve("kernels.d");
        if (!UserFiles.charsetOf(Files.readAllBytes(source)).equals(UTF_8)) {
          // nvcc cannot read UTF-16, so it gets a copy that passes for the original.
          flags.add("-I" + source.getParent());
          String copy = "#line 1 \"" + source + "\"\n" + program;
          source = Files.writeString(scratch.resolve("copy.cu"), copy);
        }
        session.run(nvcc, flags, "-MMD", "-MF", "" + rule, "-o", "" + ptx, "" + source);
        if (!Files.exists(ptx)) {
          throw new BadInputException("nvcc made no PTX of " + cuda + "; check nvcc_options");
        }
        String text = UserFiles.readText(ptx);
        Path ptxas = path.find("ptxas").orElse(nvcc.toRealPath().resolveSibling("ptxas"));
        String report = session.run(ptxas, given.forPtxas(text), "-o", ptx + ".cubin", "" + ptx);
        return new Source(cuda + "[ptx]", text, registersIn(report), session.filesIn(rule));
      } finally {
        FileUtils.deleteQuietly(scratch.toFile());
      }
    } catch (IOException e) {
      throw UserFiles.failure("compile", cuda, e);
    }
  }

  private static Map<String, Integer> registersIn(String report) {
    Map<String, Integer> counts = new HashMap<>();
    String symbol = "";
    for (Matcher line = REPORT.matcher(report); line.find(); ) {
      if (line.group(1) != null) {
        symbol = line.group(1);
      } else {
        counts.putIfAbsent(symbol, Math.max(1, Integer.parseInt(line.group(2))));
      }
    }
    return counts;
  }

  private static BadInputException absent(Path cuda, List<String> flags) {
    String name = cuda.toString();
    String command =
        Stream.concat(flags.stream(), Stream.of("-o", name.replaceFirst("cu$", "ptx"), name))
            .map(word -> word.matches("[\\w./=-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
            .collect(Collectors.joining(" "));
    return new BadInputException(
        ("%s needs nvcc, which is not on the PATH; install the CUDA toolkit (it needs no GPU), or"
                + " make the PTX on another machine and name that instead: nvcc %s")
            .formatted(cuda, command));
  }

  /** The tools' runs for one source, in {@code folder}, with their own files in {@code scratch}. */
  private record Session(Path cuda, Path folder, Path scratch) {
    /** Returns what the tool printed. */
    String run(Path tool, List<String> flags, String... files) throws IOException {
      List<String> command = new ArrayList<>(List.of(tool.toString()));
      command.addAll(flags);
      command.addAll(List.of(files));
      Path log = scratch.resolve("log");
      ProcessBuilder builder =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile());
      builder.environment().put("TMPDIR", scratch.toString());
      Process process = builder.start();
      process.getOutputStream().close();
      try {
        if (process.waitFor() != 0) {
          throw new BadInputException(
              "%s refused %s:\n%s"
                  .formatted(tool.getFileName(), cuda, UserFiles.readText(log).stripTrailing()));
        }
      } catch (InterruptedException e) {
        process.descendants().forEach(ProcessHandle::destroy);
        process.destroy();
        Thread.currentThread().interrupt();
        throw new CancellationException("the compilation was cancelled");
      }
      return UserFiles.readText(log);
    }

    /** The source, then the other prerequisites of the rule that {@code -MMD} wrote. */
    List<Path> filesIn(Path rule) {
      String text = Files.exists(rule) ? UserFiles.readText(rule) : "";
      Path source = cuda.toAbsolutePath().normalize();
      Stream<Path> headers =
          PREREQUISITE
              .matcher(text.substring(text.indexOf(':') + 1))
              .results()
              .map(name -> folder.resolve(name.group().replace("\\ ", " ")).normalize())
              .filter(file -> Files.isRegularFile(file) && !file.equals(source))
              .filter(file -> !file.startsWith(scratch));
      return Stream.concat(Stream.of(cuda), headers).distinct().toList();
    }
  }
}
