package dev.margay.frontend.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.margay.engine.BadInputException;
import dev.margay.engine.SimulationException;
import dev.margay.frontend.internal.isa.Parameter;
import dev.margay.frontend.internal.memory.Buffer;
import dev.margay.traces.internal.Dim3;
import dev.margay.traces.internal.MemoryTrace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Damaged PTX runs, faults or is refused; it never crashes or hangs. For a longer search, set
 * {@code margay.mutants}, {@code margay.mutants.seed} and {@code margay.mutants.folder}.
 */
class MutationTest {
  private static final Path ROOT = Path.of(System.getProperty("margay.root"));
  private static final int MUTANTS = Integer.getInteger("margay.mutants", 1500);
  private static final long SEED = Long.getLong("margay.mutants.seed", 1);
  private static final Duration HANG = Duration.ofSeconds(30);

  private enum Outcome {
    RAN,
    FAULTED,
    REFUSED
  }

  @Test
  void noMutantCrashesOrHangs() throws IOException {
    List<Mutator> originals = new ArrayList<>();
    for (Path file : originals()) {
      originals.add(new Mutator(Files.readString(file)));
    }
    Random random = new Random(SEED);
    Map<Outcome, Integer> outcomes = new TreeMap<>();
    Map<String, String> crashes = new TreeMap<>();
    for (int i = 0; i < MUTANTS; i++) {
      Mutator.Mutant mutant = originals.get(i % originals.size()).mutate(random);
      try {
        Outcome outcome = assertTimeoutPreemptively(HANG, () -> run(mutant.text()));
        outcomes.merge(outcome, 1, Integer::sum);
      } catch (RuntimeException | Error e) {
        String place =
            e.getClass() + " " + Stream.of(e.getStackTrace()).limit(4).toList().toString();
        crashes.putIfAbsent(place, e + " from " + mutant.changedLines());
      }
    }

    assertThat(crashes).isEmpty();
    assertThat(outcomes).as("mutants reach every stage").containsOnlyKeys(Outcome.values());
  }

  private static List<Path> originals() throws IOException {
    String folder = System.getProperty("margay.mutants.folder");
    if (folder == null) {
      return List.of(
          ROOT.resolve("frontend/src/test/resources/mutation.ptx"),
          ROOT.resolve("examples/components/components.ptx"));
    }
    try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
      return files.filter(file -> file.toString().endsWith(".ptx")).sorted().toList();
    }
  }

  @Test
  void theUndamagedFileRunsToItsEnd() throws IOException {
    assertThat(run(Files.readString(ROOT.resolve("frontend/src/test/resources/mutation.ptx"))))
        .isEqualTo(Outcome.RAN);
  }

  /** Launches every kernel, and gives the worst outcome. */
  private static Outcome run(String ptx) {
    Device device = new Device(new EmulatorSettings(5_000), new MemoryTrace());
    Buffer data = device.upload("data", IntStream.range(0, 4096).map(i -> i % 7).toArray());
    Outcome outcome = Outcome.RAN;
    try {
      for (DeviceKernel kernel : device.load("mutant.ptx", ptx).kernels()) {
        Object[] arguments = kernel.parameters().stream().map(p -> argument(p, data)).toArray();
        try {
          device.launch(kernel, LaunchConfig.of(Dim3.of(2), Dim3.of(40)), arguments);
        } catch (SimulationException e) {
          outcome = Outcome.FAULTED;
        }
      }
    } catch (BadInputException e) {
      return Outcome.REFUSED;
    }
    return outcome;
  }

  private static Object argument(Parameter parameter, Buffer data) {
    if (parameter.isAggregate()) {
      return new byte[parameter.bytes()];
    }
    return parameter.bytes() == Long.BYTES && !parameter.type().isFloat() ? data : 50;
  }
}
