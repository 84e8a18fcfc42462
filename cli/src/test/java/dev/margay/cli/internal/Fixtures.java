package dev.margay.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Files and processes that several tests need. */
final class Fixtures {
  static final String SERVICES = "META-INF/services/dev.margay.engine.Plugin";

  private Fixtures() {}

  /** A launch file whose kernel reads past its buffers. */
  static void faultyLaunchFile(Path folder) throws IOException {
    Files.copy(Invocation.ROOT.resolve("examples/saxpy/saxpy.ptx"), folder.resolve("saxpy.ptx"));
    Files.writeString(
        folder.resolve("faulty.toml"),
        """
        source = "saxpy.ptx"
        buffers.x = { type = "f32", count = 32, fill = 1 }
        launch = [{ kernel = "saxpy", threads = 64, block = [64], args = [64, 2.5, "x", "x"] }]
        """);
  }

  /** A user's jar with a warp scheduler named "mine", which returns {@code pick}. */
  static Path schedulerJar(Path folder, String pick) throws IOException {
    String source =
        """
        import dev.margay.gpucore.WarpScheduler;
        public class Mine extends dev.margay.engine.Plugin<WarpScheduler> {
          public Mine() { super(WarpScheduler.class, "mine", "", c -> (issuable, stalled) -> %s); }
        }
        """
            .formatted(pick);
    return jar(
        folder.resolve("mine.jar"),
        Files.writeString(folder.resolve("Mine.java"), source),
        "Mine\n");
  }

  /** Compiles {@code source} into {@code jar}, with {@code services} as its list of plug-ins. */
  static Path jar(Path jar, Path source, String services) throws IOException {
    Path classes = Files.createTempDirectory(jar.getParent(), "classes");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-d", classes.toString(), source.toString()))
        .isZero();
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        Stream<Path> files = Files.walk(classes)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        out.putNextEntry(new JarEntry(classes.toUri().relativize(file.toUri()).getPath()));
        Files.copy(file, out);
      }
      out.putNextEntry(new JarEntry(SERVICES));
      out.write(services.getBytes(UTF_8));
    }
    return jar;
  }

  /** A JVM with the tests' class path. */
  static ProcessBuilder java(Object... arguments) {
    Stream<String> java =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"));
    return new ProcessBuilder(
        Stream.concat(java, Stream.of(arguments).map(String::valueOf))
            .collect(Collectors.toCollection(ArrayList::new)));
  }
}
