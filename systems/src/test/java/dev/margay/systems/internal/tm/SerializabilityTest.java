package dev.margay.systems.internal.tm;

import static dev.margay.systems.internal.Testbed.any;
import static org.assertj.core.api.Assertions.assertThat;

import dev.margay.engine.internal.stats.Counts;
import dev.margay.graphs.internal.answer.Input;
import dev.margay.systems.internal.Algorithm;
import dev.margay.systems.internal.tm.Accelerator.Job;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SerializabilityTest {
  private static final String RELAX = " operator.form=relax";

  private static final ConflictDetector BLIND =
      new ConflictDetector() {
        @Override
        public Verdict lock(int thread, long address, boolean write) {
          return Verdict.HELD;
        }

        @Override
        public void unlock(int thread, long address) {}
      };

  private record Outcome(Counts counts, List<String> faults, Job job) {}

  private static Outcome replay(String changes, Function<Design, Job> jobs, boolean detects) {
    Design design = new Design(Rig.settings(changes));
    Job job = jobs.apply(design);
    SerialReplay checker = new SerialReplay(jobs.apply(design).program());
    Supplier<ConflictDetector> tables =
        () -> detects ? new SignatureTable(design.astSets(), design.ast.ways()) : BLIND;
    Accelerator machine = new Accelerator(design, job, tables, checker);
    Counts counts = machine.execution().finish();
    assertThat(machine.requestsInFlight()).isZero();
    return new Outcome(counts, checker.faults(job.program().memory()), job);
  }

  private static Function<Design, Job> transfers(Input input) {
    return design -> new Job(new Transfers(input), Design.Policy.FIFO, 1);
  }

  private static Input anyGraph(Random random) {
    String shape = any(random, "rmat:5,degree=4", "uniform:40,degree=3", "regular:30", "grid:36");
    return Rig.generated(shape + ",seed=" + random.nextInt(1000));
  }

  private static String anyMachine(Random random) {
    return String.join(
        " ",
        "throttle.interval=256",
        "tm.threads=" + any(random, "3", "16", "40", "150"),
        "ast.size=" + any(random, "64", "640KB"),
        "worklist.policy=" + any(random, "auto", "fifo", "lifo"),
        "worklist.balancing=" + any(random, "true", "true", "false"),
        "tm.scratchpad_size=" + any(random, "0", "40", "1KB"),
        any(random, "work_cache.mode=off", "work_cache.size=1KB", ""),
        any(random, "l2.mode=on l2.size=512", ""),
        any(random, "network.queue=1 worklist.queue=1 dram.input_entries=1", ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tm.versioning=none",
        "tm.versioning=eager ast.ways=2",
        "tm.versioning=lazy ast.ways=2",
        "tm.versioning=eager" + RELAX,
        "tm.versioning=lazy" + RELAX,
        "tm.versioning=eager ast.ways=4" + RELAX,
        "tm.versioning=lazy ast.ways=4" + RELAX
      })
  void everyWorkloadEqualsItsCommitsRunOneByOne(String mode) {
    Random random = new Random(mode.hashCode());
    double trueConflicts = 0;
    double falseConflicts = 0;
    for (int round = 0; round < 2; round++) {
      for (Algorithm workload : Rig.MACHINE.workloads()) {
        Input input = anyGraph(random);
        String changes = mode + " operator.closure_vertices=16 " + anyMachine(random);

        Outcome outcome = replay(changes, design -> FpgaTm.job(design, workload, input), true);

        assertThat(outcome.faults()).as(workload.name() + " with " + changes).isEmpty();
        assertThat(outcome.job().program().answer().verified()).isTrue();
        trueConflicts += outcome.counts().value("tm.true_conflicts");
        falseConflicts += outcome.counts().value("tm.false_conflicts");
      }
    }
    assertThat(trueConflicts).isPositive();
    assertThat(falseConflicts).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"eager", "lazy", "eager ast.ways=3", "lazy ast.ways=3"})
  void anAbortLeavesNoTraceOfItsWrites(String mode) {
    Random random = new Random(mode.hashCode());
    for (int round = 0; round < 3; round++) {
      String changes = "tm.versioning=" + mode + " " + anyMachine(random);

      Outcome outcome = replay(changes, transfers(anyGraph(random)), true);

      assertThat(outcome.faults()).as(changes).isEmpty();
      assertThat(outcome.counts().value("tm.aborts")).isPositive();
      assertThat(outcome.counts().count("tm.undone_writes") > 0)
          .isEqualTo(mode.startsWith("eager"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "eager", "lazy", "eager" + RELAX, "lazy" + RELAX})
  void withoutConflictDetectionTheCheckerFails(String mode) {
    Input input = Rig.generated("uniform:60");

    Outcome outcome =
        replay("tm.versioning=" + mode, design -> FpgaTm.job(design, Algorithm.CC, input), false);

    assertThat(outcome.counts().value("tm.aborts")).isZero();
    assertThat(outcome.faults()).contains("a commit made other work than it does alone");
  }

  @ParameterizedTest
  @ValueSource(strings = {"eager", "lazy"})
  void withoutConflictDetectionMemoryDiffers(String mode) {
    Outcome outcome = replay("tm.versioning=" + mode, transfers(Rig.generated("grid:36")), false);

    assertThat(outcome.faults()).containsExactly("memory differs");
  }
}
