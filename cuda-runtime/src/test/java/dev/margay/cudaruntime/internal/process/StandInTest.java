package dev.margay.cudaruntime.internal.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.margay.engine.BadInputException;
import dev.margay.engine.SimulationException;
import dev.margay.engine.internal.SearchPath;
import dev.margay.frontend.internal.Device;
import dev.margay.frontend.internal.EmulatorSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Real processes, from a C program that is linked as CUDA 12 would link it. */
@Timeout(120)
class StandInTest {
  private static final String CLIENT =
      """
      #include <signal.h>
      #include <stdio.h>
      #include <stdlib.h>
      #include <string.h>
      #include <sys/wait.h>
      #include <unistd.h>
      int cudaRuntimeGetVersion(int *), cudaMalloc(void **, long), cudaFromTheFuture(void);
      int cudaMemcpy(void *, void *, long, int);
      int main(int argc, char **argv) {
        int version;
        void *device;
        cudaRuntimeGetVersion(&version);
        cudaMalloc(&device, 4);
        printf("%d\\n", version);
        if (!strcmp(argv[1], "future")) cudaFromTheFuture();
        if (!strcmp(argv[1], "die")) raise(SIGKILL);
        if (!strcmp(argv[1], "stray")) cudaMemcpy(device, (void *)8, 4, 1);
        if (!strcmp(argv[1], "misuse")) cudaMalloc(&device, -1);
        if (!strcmp(argv[1], "abrupt")) _exit(255);
        if (!strcmp(argv[1], "fork") && !fork()) exit(0);
        if (!strcmp(argv[1], "second") && !fork()) cudaMalloc(&device, 4);
        if (!strcmp(argv[1], "linger")) printf("%d\\n", getpid()), fflush(stdout), sleep(100);
        wait(NULL);
        cudaMalloc(&device, 4);
        return 137;
      }
      """;

  @TempDir static Path folder;

  private CudaProgram program;
  private Runnable onWarning = () -> {};

  /** The library that it is linked with fails every call, and its RPATH leads there. */
  @BeforeAll
  static void build() throws Exception {
    assumeTrue(SearchPath.of(System.getenv()).find("cc").isPresent(), "there is no C compiler");
    Files.writeString(folder.resolve("client.c"), CLIENT);
    Files.writeString(
        folder.resolve("real.c"),
        "#define F(f) int f(void) { return 35; }\nF(cudaRuntimeGetVersion) F(cudaMalloc) F(cudaFromTheFuture) F(cudaMemcpy)\n");
    String script =
        """
        set -e
        for v in 12 11.0; do
          echo "libcudart.so.$v { global: *; };" > versions
          cc -shared -fPIC real.c -Wl,-soname,libcudart.so.$v,--version-script=versions -o libcudart.so.$v
          cc client.c libcudart.so.$v -Wl,--disable-new-dtags,-rpath,"$PWD" -o client$v
        done
        cc client.c libcudart.so.12 -o plain
        echo '__attribute__((section(".nv_fatbin"))) const char code[] = "x";' > fat.c
        cc client.c real.c fat.c -o static
        """;
    assertThat(
            new ProcessBuilder("sh", "-c", script)
                .directory(folder.toFile())
                .inheritIO()
                .start()
                .waitFor())
        .isZero();
  }

  private void run(String name, String... arguments) {
    ProcessBuilder builder = new ProcessBuilder(folder.resolve(name).toString());
    builder.command().addAll(List.of(arguments));
    builder.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    program =
        new CudaProgram(
            builder.redirectErrorStream(true).redirectOutput(folder.resolve("out").toFile()));
    program.run(
        new Device(EmulatorSettings.DEFAULTS, null),
        FakeProgram.HARDWARE,
        (from, to) -> 0,
        warning -> onWarning.run());
  }

  private static String output() throws IOException {
    return Files.readString(folder.resolve("out"));
  }

  private static void script(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("script"), "#!/bin/sh\ncd \"${0%/*}\"\n" + text);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  @Test
  void anExitCodePassesThroughEvenIfItLooksLikeASignalOrSkipsTheGoodbye() throws IOException {
    run("client12", "fork");
    assertThat(program.exitCode()).hasValue(137);
    assertThat(output()).startsWith("12000\n");

    run("client12", "abrupt");
    assertThat(program.exitCode()).hasValue(255);
  }

  @Test
  void aCallThatMargayHasNeverHeardOfIsRefusedByNameAfterTheOutputSoFar() throws IOException {
    assertThatThrownBy(() -> run("client12", "future"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("calls cudaFromTheFuture");
    assertThat(output()).isEqualTo("12000\n");
    assertThat(program.exitCode()).isEmpty();
  }

  @Test
  void aDeathIsNotAnExit() throws IOException {
    assertThatThrownBy(() -> run("client12", "die"))
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining("signal 9");
    assertThatThrownBy(() -> run("client12", "stray")).hasMessageContaining("signal 11");
    assertThat(output()).contains("bad host pointer");

    script("./plain die; exit 0");
    assertThatThrownBy(() -> run("script"))
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining("in the middle of its work");
  }

  @Test
  void exactlyOneProcessUsesCuda() throws IOException {
    assertThatThrownBy(() -> run("client12", "second"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("a second process");

    script("exit 3");
    assertThatThrownBy(() -> run("script"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("code 3", "--cudart shared");
  }

  @Test
  void anInterruptionEndsAProgramThatIsBusyWithItsOwnWork() throws Exception {
    Files.writeString(folder.resolve("out"), "");
    FutureTask<Void> running = new FutureTask<>(() -> run("client12", "linger"), null);
    Thread thread = new Thread(running);
    thread.start();
    while (output().lines().count() < 2) {
      Thread.sleep(10);
    }
    ProcessHandle process =
        ProcessHandle.of(Long.parseLong(output().lines().toList().get(1))).orElseThrow();

    thread.interrupt();

    assertThatThrownBy(running::get).hasCauseInstanceOf(CancellationException.class);
    assertThat(process.onExit().get().isAlive()).isFalse();
  }

  @Test
  void anInterruptionCountsThoughTheProgramHasGoneBeforeItIsNoticed() {
    onWarning =
        () -> {
          program.kill();
          // Time for Java to learn of the death. The test passes without it, but proves less.
          LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
          Thread.currentThread().interrupt();
        };

    try {
      assertThatThrownBy(() -> run("client12", "misuse")).isInstanceOf(CancellationException.class);
      assertThat(program.exitCode()).isEmpty();
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void whatCannotRunIsRefusedBeforeItStarts() {
    assertThatThrownBy(() -> run("static"))
        .hasMessageContainingAll("statically", "--cudart shared");
    assertThatThrownBy(() -> run("client11.0"))
        .hasMessageContainingAll("libcudart.so.11.0", "12 and 13");
    assertThatThrownBy(() -> run("client.c")).hasMessageContaining("not executable");
    assertThatThrownBy(() -> run("absent")).hasMessageContaining("there is no program");
    assertThatThrownBy(() -> run("a.cu")).hasMessageContaining("build it first");
  }

  @Test
  void aCompilerThatIsMissingOrFailsIsNamed() {
    assertThatThrownBy(() -> new StandIn(Map.of("PATH", "" + folder), folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("apt install gcc");
    assertThatThrownBy(
            () -> new StandIn(Map.of("PATH", System.getenv("PATH"), "CC", "false"), folder))
        .hasMessageContaining("false cannot compile");
  }

  @Test
  void theCacheIsKeyedByTheCompiler() throws Exception {
    Path[] libraries = new Path[3];
    for (int i = 0; i < 3; i++) {
      Map<String, String> environment =
          Map.of("PATH", System.getenv("PATH"), "HOME", "" + folder, "CC", i < 2 ? "cc" : "cc -g");
      libraries[i] = new StandIn(environment, folder).driver();
      Files.writeString(libraries[i], Files.size(libraries[i]) > 100 ? "new" : "reused");
    }

    assertThat(libraries[0]).startsWith(folder.resolve(".cache/margay")).hasContent("reused");
    assertThat(libraries[2]).hasContent("new");
  }
}
