package dev.margay.studies.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.margay.engine.BadInputException;
import dev.margay.studies.internal.compare.Comparison;
import dev.margay.studies.internal.pipeline.Control;
import dev.margay.studies.internal.result.Result;
import dev.margay.studies.internal.result.Summary;
import dev.margay.studies.internal.study.StudyText;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirectRunTest {
  private static final Machines MACHINES = Machines.installed();
  private static final Configuration MINNOW =
      MACHINES.resolve("minnow").withAssignments(List.of("minnow.cores=2", "l3.size=1MB"));

  private final Simulator simulator = new Simulator(Control.of(1));

  @Test
  void aRunGivesAVerifiedAnswerAndASummaryOfTheCycles() {
    Result result = simulator.run(Job.of("cc", "grid:16"), MINNOW);

    assertThat(result.subject().answer().values().valueOf().apply(15)).isEqualTo("0");
    assertThat(Summary.of(result))
        .contains("cc on minnow", "1 component, verified", "work efficiency", "% worklist", "DRAM");
  }

  @Test
  void machinesOfBothKindsShareATable() {
    Comparison comparison =
        new Comparison(
            Job.of("bfs", "grid:16"),
            MACHINES,
            "fermi",
            List.of("minnow.cores=2", "l3.size=1MB"),
            List.of("machine=fermi,minnow"));

    assertThat(StudyText.comparison(comparison.run(Control.of(1))))
        .contains("minnow", "Every answer is verified: 16 vertices reached");
  }

  @Test
  void anInterruptedRunKeepsItsStatisticsAndHasNoAnswer() {
    AtomicBoolean stop = new AtomicBoolean();
    Control.Observer impatient =
        new Control.Observer() {
          @Override
          public void progress(Control.Progress progress) {
            stop.set(progress.doing().endsWith("cycles"));
          }
        };

    Result result =
        new Simulator(new Control(1, impatient, stop::get)).run(Job.of("bfs", "grid:4k"), MINNOW);

    assertThat(result.ending()).isEqualTo(Result.Ending.INTERRUPTED);
    assertThat(result.subject().answer().verified()).isFalse();
    assertThat(result.totals().get("cycles").longValue()).isPositive();
    assertThat(Summary.of(result)).contains("tasks").doesNotContain("work efficiency");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "minnow | mst | for mst, pass --machine fermi",
        "minnow | bfs:topology | write bfs",
        "minnow | pagerenk | did you mean 'pagerank'",
        "minnow | saxpy.toml | does not run GPU kernels",
        "fermi | pagerank | for pagerank, pass --machine haswell or minnow"
      })
  void aWorkloadThatTheMachineLacksIsRefusedBeforeTheGraphIsRead(
      String machine, String workload, String cure) {
    assertThatThrownBy(
            () -> simulator.run(Job.of(workload, "absent.txt"), MACHINES.resolve(machine)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cure);
  }

  @Test
  void whatNeedsATraceOrKernelsIsRefused() {
    Job job = Job.of("bfs", "grid:4");
    Simulator profiler = new Simulator(Control.of(1), new Instruments(true, null));

    assertThatThrownBy(() -> simulator.emulate(job, MINNOW, null))
        .hasMessageContaining("no traces");
    assertThatThrownBy(() -> simulator.replay(Path.of("absent"), MINNOW, Selection.ALL, 1))
        .hasMessageContaining("no traces");
    assertThatThrownBy(() -> profiler.run(job, MINNOW)).hasMessageStartingWith("--profile");
  }
}
