package dev.margay.studies.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import dev.margay.studies.internal.Results;
import dev.margay.studies.internal.result.LaunchResult;
import dev.margay.studies.internal.study.Outline.Outcome;
import dev.margay.studies.internal.study.Outline.Slot;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StudyTest {
  private static LaunchResult launch(int index, boolean measured, long instructions, double ipc) {
    Map<String, Number> stats = Map.of("warp_instructions", instructions, "ipc", ipc);
    return new LaunchResult(index, "k", measured, true, stats, List.of());
  }

  private static Outcome ran(Map<String, Number> totals, LaunchResult... launches) {
    return Outcome.of(Results.of(totals, List.of(launches)));
  }

  private static Outcome took(double seconds, LaunchResult... launches) {
    return ran(Map.of("seconds", seconds), launches);
  }

  /** The outcomes alternate between the baseline and {@code config}, a graph for each pair. */
  private static Study study(String config, LaunchFilter filter, Outcome... outcomes) {
    List<Slot> slots = new ArrayList<>();
    for (int i = 0; i < outcomes.length; i++) {
      String name = i % 2 == 0 ? "base" : config;
      slots.add(new Slot(new Point("w", "g" + i / 2, name, Map.of()), name, i / 2 * 2));
    }
    return new Outline("t", List.of(), filter, slots, List.of()).fill(List.of(outcomes));
  }

  private static String csv(Study study) throws IOException {
    StringWriter out = new StringWriter();
    Csv.results(study, out);
    return out.toString();
  }

  @Test
  void aSampleTakesTheMiddleOfEachShare() {
    List<Integer> sizes = List.of(1, 2, 3, 4, 5, 6, 7, 8, 9);

    assertThat(new LaunchFilter(true, 0, 1).sampleOf(sizes)).containsExactly(5);
    assertThat(new LaunchFilter(true, 0, 3).sampleOf(sizes)).containsExactly(2, 5, 8);
    assertThat(new LaunchFilter(true, 0, 20).sampleOf(sizes)).isEqualTo(sizes);
  }

  @Test
  void meansOfSpeedupsLeaveOutAFailedRun() {
    Series series =
        study(
                "new",
                LaunchFilter.ALL,
                took(4),
                took(1),
                took(3),
                took(3),
                took(1),
                Outcome.failed("no"))
            .series()
            .get(1);

    assertThat(series.geometric()).contains(new Mean(2, 1, 4, 2));
    assertThat(series.harmonic()).contains(new Mean(1.6, 1, 4, 2));
  }

  @Test
  void theMeanOfIpcRatiosWeighsEachLargeMeasuredLaunchTheSame() {
    Study study =
        study(
            "new",
            new LaunchFilter(true, 100, 0),
            took(1, launch(0, true, 100, 1), launch(1, false, 500, 1), launch(2, true, 99, 1)),
            took(1, launch(0, true, 100, 2), launch(1, false, 500, 9), launch(2, true, 99, 9)),
            took(1, launch(0, true, 900, 2), launch(1, true, 200, 1)),
            took(1, launch(0, true, 900, 1), launch(1, true, 200, 2)));

    // 3 / (1/2 + 2 + 1/2)
    assertThat(study.series().get(1).ipc()).contains(new Mean(1, 0.5, 2, 3));
  }

  @Test
  void differentProgramsHaveNoMeanOfIpcRatios() {
    Study study =
        study(
            "new",
            LaunchFilter.ALL,
            took(1, launch(0, true, 5, 1)),
            took(1, launch(0, true, 5, 2)),
            took(1, launch(0, true, 5, 1)),
            took(1, launch(0, true, 6, 2)));

    assertThat(study.series().get(1).ipc()).isEmpty();
  }

  @Test
  void aStatisticThatAMachineLacksIsBlankAndAFailureGivesItsReason() throws IOException {
    Study study =
        study(
            "new",
            LaunchFilter.ALL,
            ran(Map.of("seconds", 1.0, "hits", 7L)),
            ran(Map.of("seconds", 0.5, "steals", 2L)),
            Outcome.failed("hung, badly\nwho waits"),
            took(2));

    assertThat(csv(study))
        .isEqualTo(
            """
            workload,graph,config,status,speedup,hits,seconds,steals
            w,g0,base,ok,1.0,7,1.0,
            w,g0,new,ok,2.0,,0.5,2
            w,g1,base,"failed: hung, badly",,,,
            w,g1,new,ok,,,2.0,
            """);
  }

  @Test
  void aNameIsNeverAFormula() throws IOException {
    assertThat(csv(study("=SUM(\"a\",1)", LaunchFilter.ALL, took(1), took(1))))
        .contains("w,g0,\"'=SUM(\"\"a\"\",1)\",ok");
    assertThat(csv(study(" @x", LaunchFilter.ALL, took(1), took(1)))).contains(",' @x,");
    assertThat(csv(study("-1+2", LaunchFilter.ALL, took(1), took(1)))).contains(",'-1+2,");
    assertThat(csv(study("-1", LaunchFilter.ALL, took(1), took(1)))).contains(",-1,");
  }
}
