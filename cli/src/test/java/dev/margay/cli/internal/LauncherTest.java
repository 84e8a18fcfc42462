package dev.margay.cli.internal;

import static dev.margay.cli.internal.Invocation.ROOT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the script in a checkout of its own, with stand-ins for Java and Maven. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String OPTIONS =
      "studies/src/main/resources/dev/margay/studies/internal/slurm/jvm.sh";

  @TempDir Path folder;
  private Path source;
  private Path link;

  @BeforeEach
  void checkOut() throws IOException {
    Path checkout = folder.resolve("my checkout");
    source = script(checkout.resolve("cli/src/main/Main.java"), "");
    script(checkout.resolve("pom.xml"), "");
    script(checkout.resolve("cli/pom.xml"), "");
    Files.copy(ROOT.resolve("margay"), checkout.resolve("margay"));
    Files.createDirectory(checkout.resolve("config"));
    Files.copy(ROOT.resolve("config/build.sh"), checkout.resolve("config/build.sh"));
    Files.createDirectories(checkout.resolve(OPTIONS).getParent());
    Files.copy(ROOT.resolve(OPTIONS), checkout.resolve(OPTIONS));
    link = Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/margay"));
    java("17.0.1");
    script(folder.resolve("bin/javac"), "");
    script(
        folder.resolve("bin/mvn"),
        "echo built >>../builds; sleep 0.1; mkdir -p cli/target/lib; : >cli/target/margay.jar");
  }

  private void java(String version) throws IOException {
    script(
        folder.resolve("bin/java"),
        "[ $1 != -version ] || echo 'openjdk version \""
            + version
            + "\"'; printf '[%s]' $$ \"$@\"");
  }

  private static Path script(Path file, String body) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!/bin/sh\n" + body + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
    return file;
  }

  private Process start(Map<String, String> variables) throws IOException {
    ProcessBuilder builder = new ProcessBuilder("sh", link.toString(), "run", "a b", "*");
    builder.environment().keySet().removeIf(name -> name.startsWith("MARGAY_"));
    builder.environment().put("JAVA_HOME", folder.toString());
    builder.environment().merge("PATH", folder + "/bin", (old, bin) -> bin + ":" + old);
    builder.environment().putAll(variables);
    return builder.start();
  }

  private static Invocation finish(Process process) throws Exception {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Invocation(process.waitFor(), out, err);
  }

  private Invocation launch() throws Exception {
    return finish(start(Map.of()));
  }

  @Test
  void becomesTheJvmWithTheArgumentsAndHeapGiven() throws Exception {
    Process process = start(Map.of("MARGAY_HEAP", "3GB"));

    assertThat(finish(process).succeeded().out())
        .startsWith("[" + process.pid() + "]")
        .contains("[-Xmx3G]")
        .endsWith("[run][a b][*]");
  }

  @Test
  void usesTheSerialCollectorUnlessAnotherIsNamed() throws Exception {
    assertThat(launch().succeeded().out()).contains("[-XX:+UseSerialGC]");
    assertThat(finish(start(Map.of("MARGAY_JAVA_OPTS", "-XX:+UseG1GC"))).succeeded().out())
        .contains("[-XX:+UseG1GC]")
        .doesNotContain("SerialGC");
  }

  @Test
  void buildsOnceForTwoStartsAndAgainWhenASourceIsNewer() throws Exception {
    Process other = start(Map.of());
    launch().succeeded();
    finish(other).succeeded();
    assertThat(launch().err()).isEmpty();
    assertThat(folder.resolve("builds")).hasContent("built");

    Files.setLastModifiedTime(source, FileTime.from(Instant.now()));

    assertThat(launch().succeeded().err()).contains("building");
    assertThat(folder.resolve("builds")).hasContent("built\nbuilt");
  }

  @Test
  void inTheArchiveRunsTheJarBesideItWithNoCompiler() throws Exception {
    Files.delete(folder.resolve("my checkout/config/build.sh"));
    Files.delete(folder.resolve("bin/javac"));
    launch().failedWith(2, "there is no margay.jar", "do not copy it");

    Path jar = Files.createFile(folder.resolve("my checkout/margay.jar"));
    Files.copy(ROOT.resolve(OPTIONS), jar.resolveSibling("jvm.sh"));

    assertThat(launch().succeeded().out())
        .contains("[-cp][" + jar.toRealPath() + "]")
        .doesNotContain("SharedArchiveFile");
    assertThat(folder.resolve("builds")).doesNotExist();
  }

  @Test
  void passesOnTheLocaleThatItReplaces() throws Exception {
    assertThat(finish(start(Map.of("LC_ALL", "POSIX"))).out())
        .contains("[-Dmargay.user_lc_all=POSIX]");
    assertThat(finish(start(Map.of("LC_ALL", "", "LC_CTYPE", "C"))).out())
        .contains("[-Dmargay.user_lc_all=]");
    assertThat(finish(start(Map.of("LC_ALL", "C.UTF-8"))).out()).doesNotContain("user_lc_all");
  }

  @Test
  void refusesALimitOnOpenFilesThatItsJarsWouldUseUp() throws Exception {
    Process process =
        new ProcessBuilder("sh", "-c", "ulimit -n 40; exec sh \"$0\"", link.toString()).start();

    finish(process).failedWith(2, "40 open files", "ulimit -n");
  }

  @Test
  void showsTheLogOfAFailedBuild() throws Exception {
    script(folder.resolve("bin/mvn"), "echo 'Main.java:3: no such class'; exit 1");

    launch().failedWith(2, "no such class", "the build failed");
  }

  @Test
  void saysWhatToInstallOrCorrect() throws Exception {
    java("1.8.0");
    launch().failedWith(2, "install JDK 17");
    finish(start(Map.of("JAVA_HOME", folder + "/none"))).failedWith(2, "install JDK 17");
    java("21");
    finish(start(Map.of("MARGAY_HEAP", "8"))).failedWith(2, "such as 8g");
  }
}
