package dev.margay.cli.internal;

import static dev.margay.cli.internal.Invocation.ROOT;
import static dev.margay.cli.internal.Invocation.margay;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.margay.engine.internal.SearchPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Programs from nvcc. Margay has a process of its own here, since its streams are the program's.
 */
@Timeout(300)
class ExecTest {
  private static final Path EXAMPLES = ROOT.resolve("examples/exec");
  private static final String ODD =
      """
      #include <cstdio>
      #include <cstdlib>
      #include <cstring>
      #include <pthread.h>
      #include <unistd.h>
      __global__ void store(int *p) { p[threadIdx.x] = 1; }
      __global__ void spin(volatile int *p) { while (p[0] == 1) p[1]++; }
      static void *die(void *) { usleep(100000); abort(); }
      int main(int argc, char **argv) {
        auto mode = [&](const char *name) { return strcmp(argv[1], name) == 0; };
        int *p;
        cudaMalloc(&p, 16);
        store<<<1, 4>>>(p);
        printf("%d\\n", getpid());
        if (mode("locale")) puts(getenv("LC_ALL"));
        if (mode("fault")) store<<<1, 5>>>(p);
        fflush(stdout);
        if (mode("linger")) sleep(200);
        if (mode("die")) {
          pthread_t killer;
          pthread_create(&killer, nullptr, die, nullptr);
          spin<<<1, 1>>>(p);
        }
        for (int c; (c = getchar()) != EOF;) putchar(c);
        for (int i = 2; i < argc; i++) fprintf(stderr, "[%s]", argv[i]);
        return 42;
      }
      """;

  @TempDir static Path folder;

  private static Process thrust;

  @BeforeAll
  static void compile() throws Exception {
    assumeTrue(SearchPath.of(System.getenv()).find("nvcc").isPresent(), "nvcc is not installed");
    thrust = nvcc("thrust", "-arch=compute_75", EXAMPLES.resolve("thrust.cu"));
    build("odd", Files.writeString(folder.resolve("odd.cu"), ODD));
  }

  private static Process nvcc(String name, Object... words) throws IOException {
    List<String> command = new ArrayList<>(List.of("nvcc", "--cudart", "shared", "-o", name));
    Stream.of(words).forEach(word -> command.add("" + word));
    return new ProcessBuilder(command)
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve(name + ".log").toFile())
        .start();
  }

  private static void build(String name, Object... words) throws Exception {
    assertThat(nvcc(name, words).waitFor()).as(read(name + ".log")).isZero();
  }

  private static String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }

  private static Process start(String... words) throws IOException {
    ProcessBuilder builder =
        Fixtures.java(
                "-Djava.io.tmpdir=" + folder,
                "-Dmargay.user_lc_all=POSIX",
                Main.class.getName(),
                "exec")
            .directory(folder.toFile());
    builder.command().addAll(List.of(words));
    builder.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    builder.environment().put("LC_ALL", "C.UTF-8");
    builder.redirectInput(Files.writeString(folder.resolve("in"), "typed\n").toFile());
    return builder
        .redirectOutput(folder.resolve("out").toFile())
        .redirectError(folder.resolve("err").toFile())
        .start();
  }

  private static Invocation exec(String... words) throws Exception {
    return new Invocation(start(words).waitFor(), read("out"), read("err"));
  }

  private static JsonNode json(String file) throws IOException {
    return new ObjectMapper().readTree(read(file));
  }

  @Test
  void aTimedRunItsEventsAndTheReplayOfItsTraceAgree() throws Exception {
    build("bfs", EXAMPLES.resolve("bfs.cu"));

    Invocation timed =
        exec("--json", "bfs.json", "--profile", "-j", "1", "--", "./bfs", "600").succeeded();
    Invocation recorded = exec("-o", "bfs.trace", "./bfs", "600").succeeded();
    JsonNode replayed = Invocation.result("replay", folder.resolve("bfs.trace"));

    assertThat(timed.out()).matches("\\d+ rounds in [\\d.]+ ms: right\n");
    assertThat(timed.err()).contains("./bfs on fermi", "cycles", "device#2");
    assertThat(Double.parseDouble(timed.out().split(" ")[3]))
        .isCloseTo(1e3 * json("bfs.json").at("/totals/seconds").asDouble(), within(1e-6));
    assertThat(recorded.out()).endsWith("0.000000 ms: right\n");
    assertThat(recorded.err()).contains("events measure 0 ms");
    for (String part : List.of("totals", "launches", "inputs")) {
      assertThat(replayed.get(part)).isEqualTo(json("bfs.json").get(part));
    }
  }

  @Test
  void theTourPassesAndSeesTheMachinesSettings() throws Exception {
    build(
        "tour",
        "-Xptxas=-v",
        "-Xfatbin=-compress-all",
        EXAMPLES.resolve("tour.cu"),
        EXAMPLES.resolve("tour_unit.cu"));
    String registers =
        read("tour.log")
            .replaceFirst("(?s).*?entry function '_Z5scale.*?Used (\\d+) registers.*", "$1");

    assertThat(
            exec("--set", "sm.count=5", "--set", "sm.max_warps=32", "--", "./tour")
                .succeeded()
                .out())
        .isEqualTo(
            """
            host speaks first
            kernel says 7
            host speaks last
            Margay fermi: 5 SMs at 1200000 kHz, 1024 threads and 8 blocks each, L2 of 786432 bytes
            2 blocks of 512 fit; scale has %s registers
            all is well
            """
                .formatted(registers));
  }

  @Test
  void thrustSortsAndScans() throws Exception {
    assertThat(thrust.waitFor()).as(read("thrust.log")).isZero();

    assertThat(exec("--function-only", "./thrust").succeeded().out())
        .isEqualTo("sort: right\nscan: right\n");
  }

  @Test
  void streamsArgumentsAndTheExitCodePassThrough() throws Exception {
    Invocation run = exec("--function-only", "./odd", "echo", "--set", "a b", "", "@in");

    assertThat(run.code()).isEqualTo(42);
    assertThat(run.out()).matches("\\d+\ntyped\n");
    assertThat(run.err())
        .startsWith("[--set][a b][][@in]./odd, not timed\n")
        .contains("echo --set 'a b' '' '@in'");
  }

  @Test
  void theProgramHasTheUsersLocaleAndNotTheLaunchers() throws Exception {
    assertThat(exec("--function-only", "./odd", "locale").out()).contains("\nPOSIX\n");
  }

  @Test
  void neitherAFaultNorADeathLeavesATrace() throws Exception {
    Invocation fault = exec("-o", "half.trace", "./odd", "fault");
    Invocation death = exec("-o", "half.trace", "./odd", "die");

    assertThat(fault.code()).isEqualTo(1);
    assertThat(fault.out()).as("what the program had not flushed").matches("\\d+\n");
    assertThat(fault.err()).contains("out-of-bounds store", "thread (4,0,0)");
    assertThat(death.code()).isEqualTo(134);
    assertThat(death.err()).contains("signal 6");
    assertThat(folder).isDirectoryNotContaining("glob:**half.trace*");
  }

  @Test
  void theProgramEndsWhenMargayIsKilled() throws Exception {
    Process margay = start("./odd", "linger");
    while (!read("out").endsWith("\n") && margay.isAlive()) {
      Thread.sleep(10);
    }

    margay.destroyForcibly();

    while (!read("err").contains("its program ends too")) {
      Thread.sleep(10);
    }
    assertThat(read("out")).doesNotContain("typed");
  }

  @Test
  void instrumentsNeedTimingAndProgramsNeedAGpu() {
    margay("exec --function-only --profile", folder.resolve("odd")).failedWith(2, "need timing");
    margay("exec --machine minnow", folder.resolve("odd")).failedWith(2, "minnow");
    margay("exec --json", folder.resolve("odd"), folder.resolve("odd"))
        .failedWith(2, "would write over");
  }
}
