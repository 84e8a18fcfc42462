package dev.margay.cudaruntime.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.SearchPath;
import dev.margay.engine.internal.Shipped;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Compiles the libraries that a program loads in place of NVIDIA's, or finds them in the cache. */
final class StandIn {
  static final String DRIVER = "libcuda.so.1";

  /** The calls that stand-in.c defines itself. */
  private static final String WRITTEN_OUT =
      "cudaMalloc3D|cudaMemset3D.*|cudaCreateChannelDesc|__cudaUnregisterFatBinary";

  private static final List<String> FLAGS =
      List.of("-std=gnu11", "-O1", "-shared", "-fPIC", "-pthread", "-Wl,-z,nodelete");
  private static final int KEY_DIGITS = 24;

  private final Map<String, String> environment;
  private final Path scratch;
  private final List<String> compiler;
  private final String compilerVersion;

  /** {@code scratch} is a private folder that lasts as long as the program. */
  StandIn(Map<String, String> environment, Path scratch) throws IOException, InterruptedException {
    this.environment = environment;
    this.scratch = scratch;
    compiler = compiler(environment);
    compilerVersion = run(List.of("--version"));
  }

  private static List<String> compiler(Map<String, String> environment) {
    String chosen = environment.getOrDefault("CC", "").strip();
    List<String> words = new ArrayList<>(List.of(chosen.split("\\s+", -1)));
    SearchPath path = SearchPath.of(environment);
    Optional<Path> found =
        chosen.isEmpty()
            ? Stream.of("cc", "gcc", "clang").flatMap(name -> path.find(name).stream()).findFirst()
            : words.get(0).contains("/")
                ? Optional.of(Path.of(words.get(0)).toAbsolutePath()).filter(Files::isExecutable)
                : path.find(words.get(0));
    if (found.isEmpty()) {
      throw new BadInputException(
          "exec compiles a small library that stands in for libcudart, and %s; install a C compiler (Debian, Ubuntu: apt install gcc), or name one in CC"
              .formatted(
                  chosen.isEmpty()
                      ? "finds no cc, gcc or clang on the PATH"
                      : "cannot find CC=" + chosen));
    }
    words.set(0, found.get().toString());
    return words;
  }

  /** The runtime of this version of CUDA. It exports every known call, and also {@code imports}. */
  Path runtime(int major, List<String> imports) throws IOException, InterruptedException {
    Set<String> names = new TreeSet<>(imports);
    Shipped.rows(StandIn.class, "exports.txt").forEach(names::addAll);
    StringBuilder source = new StringBuilder("#define CUDA_MAJOR " + major + "\n");
    source.append(Shipped.text(StandIn.class, "stand-in.c"));
    names.stream()
        .filter(name -> !name.matches(WRITTEN_OUT))
        .forEach(name -> source.append("FORWARD(").append(name).append(")\n"));
    return library("libcudart.so." + major, source.toString());
  }

  /** An empty library, for a program that names the driver's and calls nothing in it. */
  Path driver() throws IOException, InterruptedException {
    return library(DRIVER, "int margay_has_no_driver;\n");
  }

  private Path library(String name, String source) throws IOException, InterruptedException {
    String key =
        digest(
            String.join(
                "\n",
                name,
                source,
                "" + compiler,
                compilerVersion,
                "" + FLAGS,
                System.getProperty("os.arch")));
    Path library = folder(key).resolve(name);
    if (Files.exists(library)) {
      return library;
    }
    Files.writeString(scratch.resolve("library.c"), source);
    Files.writeString(scratch.resolve("versions"), name + " { global: *; };\n");
    // Several runs may compile at once. Each renames a whole file into place.
    Path part = Files.createTempFile(library.getParent(), name, ".part");
    try {
      List<String> arguments = new ArrayList<>(FLAGS);
      arguments.addAll(
          List.of(
              "-Wl,-soname," + name,
              "-Wl,--version-script=versions",
              "-o",
              "" + part,
              "library.c"));
      run(arguments);
      return Files.move(part, library, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(part);
    }
  }

  /** In the user's cache; or in the scratch folder, if that is read-only or has an awkward name. */
  private Path folder(String key) throws IOException {
    String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
    String xdg = environment.getOrDefault("XDG_CACHE_HOME", "");
    Path cached =
        (xdg.startsWith("/") ? Path.of(xdg) : Path.of(home, ".cache"))
            .resolve("margay")
            .resolve(key);
    // The loader splits its variables at these characters, and expands the last.
    boolean loadable = cached.isAbsolute() && !cached.toString().matches("(?s).*[:; $].*");
    if (loadable && (cached.toFile().mkdirs() || Files.isWritable(cached))) {
      return cached;
    }
    return Files.createDirectories(scratch.resolve(key));
  }

  private String run(List<String> arguments) throws IOException, InterruptedException {
    Path log = scratch.resolve("log");
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(compiler.stream(), arguments.stream()).toList());
    builder.environment().clear();
    builder.environment().putAll(environment);
    Process process =
        builder
            .directory(scratch.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      process.getOutputStream().close();
      int code = process.waitFor();
      String text = new String(Files.readAllBytes(log), UTF_8);
      if (code != 0) {
        throw new BadInputException(
            "%s cannot compile the stand-in for libcudart; install the C library's headers (Debian, Ubuntu: apt install libc6-dev), or name another compiler in CC\n%s"
                .formatted(compiler.get(0), text)
                .strip());
      }
      return text;
    } finally {
      process.destroy();
    }
  }

  private static String digest(String text) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)))
          .substring(0, KEY_DIGITS);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
