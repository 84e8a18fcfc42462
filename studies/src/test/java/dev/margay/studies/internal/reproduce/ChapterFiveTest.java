package dev.margay.studies.internal.reproduce;

import static org.assertj.core.api.Assertions.assertThat;

import dev.margay.graphs.internal.answer.Answer;
import dev.margay.studies.internal.Results;
import dev.margay.studies.internal.plan.Design;
import dev.margay.studies.internal.result.Result;
import dev.margay.studies.internal.study.Outline.Outcome;
import dev.margay.studies.internal.study.Point;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The real study files and published figures, with made-up results. */
class ChapterFiveTest {

  @TempDir Path folder;

  private static List<Design> designs(String name, Scale scale) {
    return List.copyOf(new Attempt(Reproductions.find(name), scale, List.of()).designs().values());
  }

  /** A second of it goes to launches. */
  private static Outcome took(double seconds, String graph) {
    Map<String, Number> totals =
        Map.of(
            "seconds",
            seconds,
            "launch.overhead_seconds",
            1.0,
            "launch.count",
            8L,
            "warp_instructions",
            (long) (100 * seconds),
            "thread_instructions",
            900L,
            "dram.reads",
            30L,
            "dram.writes",
            (long) (10 * seconds),
            "energy.watts",
            60 / seconds,
            "energy.joules",
            60.0);
    Answer answer = Answer.NOT_CHECKED.withFrontiers(List.of(1, 9, 2));
    return Outcome.of(
        Results.of(
            new Result.Subject("", Map.of("graph", graph, "vertices", "6"), answer),
            "fermi",
            Map.of(),
            totals,
            List.of()));
  }

  private String page(String name, Function<Point, Outcome> outcome) {
    return Pages.print(name, folder, outcome);
  }

  @ParameterizedTest
  @CsvSource({"strategies, 50", "software-prefetch, 35", "bfs-advice, 87"})
  void thePapersScalePlansEveryRunOnTheWholeGpu(String name, int runs) {
    assertThat(Pages.runsAtPapersScale(name)).isEqualTo(runs);
    assertThat(designs(name, Scale.PAPER))
        .extracting(Design::common)
        .containsOnly(Map.of("l2.between_launches", "keep", "launch.overhead_us", "9"));
  }

  @Test
  void strategiesStandBesideTheThesis() {
    Map<String, Double> seconds =
        Map.of("topology", 3.0, "data-driven", 2.0, "warp-centric", 1.5, "kernel-unrolled", 6.0);

    String page =
        page("strategies", point -> took(seconds.get(point.workload().split(":")[1]), ""));

    String here = "warp-centric > data-driven > topology > kernel-unrolled";
    assertThat(page.lines())
        .contains(
            "bfs on web|"
                + here
                + "|warp-centric > topology > data-driven > kernel-unrolled|5 of 6",
            "bfs on road|"
                + here
                + "|data-driven > topology > kernel-unrolled > warp-centric|3 of 6",
            "bfs on web|2.00|2.88|117.28|40.76",
            "sssp on road|3|6,432|4|9|2.00|1 9 2",
            "road|data-driven|2 s|50%|1.50|2.00|200|900|50|30 W|60 J",
            "social|" + here + "|data-driven highest");
  }

  @Test
  void aFailedRunLeavesNoOrderAndNoFrontier() {
    String page =
        page(
            "strategies",
            point ->
                point.workload().equals("sssp:data-driven") ? Outcome.failed("hung") : took(2, ""));

    assertThat(page.lines())
        .contains(
            "sssp on web|-|warp-centric > topology, data-driven|-", "sssp on web|-|64|-|-|-|-");
  }

  @Test
  void prefetchingIsAChangeFromTheBaseOnTheSameGraph() {
    String page =
        page(
            "software-prefetch",
            point -> took(point.input().equals("bfs:swp on social") ? 4 : 2, ""));

    String others = "|+0.0%|+0.0%|+0.0%";
    assertThat(page.lines())
        .contains(
            "bfs:swp|+0.0%|-50.0%" + others + "|slower on web, else no change",
            "bfs:swp|+0.0%|-66.7%" + others,
            "bfs:swp|+0.0%|+100.0%" + others + "|many more, except on road",
            "bfs:swp|+0.0%|+40.0%" + others + "|no change",
            "web|4|2 s|50%|200|50|30 W|60 J");
  }

  @Test
  void heldOutGraphsAreScoredAndDoNotMoveTheFit() {
    // The lattices have diameters of 2 and 8. Every held-out one is short, yet data-driven wins
    // there.
    String page =
        page(
            "bfs-advice",
            point -> {
              boolean far = point.graph().equals("fit-1");
              boolean queue = far || point.graph().startsWith("test");
              boolean wins = point.workload().equals(queue ? "bfs:data-driven" : "bfs:topology");
              return took(wins ? 2 : 3, far ? "grid:25" : "grid:4");
            });

    assertThat(page).containsPattern("this fit\\|\\d\\|5\n");
    assertThat(page.lines())
        .contains(
            "fitted on, sixth|the advice|17 of 17|1.00|1.00",
            "held out, whole|the advice|0 of 12|1.50|1.50",
            "held out, whole|always bfs:data-driven|12 of 12|1.00|1.00");
  }

  @Test
  void aUsersGraphIsReadWhereItIsNowAndNotWhereItsStoredResultSays() throws IOException {
    Path moved = Files.writeString(folder.resolve("moved.txt"), "0 1\n1 2\n2 3\n");
    String page =
        Pages.print(
            "bfs-advice",
            folder,
            point -> took(2, point.graph().equals("fit-1") ? "gone.txt" : "grid:4"),
            "fit-1=" + moved);
    assertThat(page).contains("\nmoved.txt|0.8|3|");
  }

  @Test
  void thereIsNoFitOnPartOfTheGraphs() {
    String page =
        page(
            "bfs-advice",
            point -> point.graph().equals("fit-2") ? Outcome.MISSING : took(2, "grid:4"));

    assertThat(page).contains("There is no fit").doesNotContain("this fit");
  }

  @ParameterizedTest
  @EnumSource
  void noGraphIsBothFittedOnAndHeldOut(Scale scale) {
    List<List<String>> graphs =
        designs("bfs-advice", scale).stream()
            .map(design -> design.graphs().stream().map(graph -> graph.spec().graph()).toList())
            .toList();

    assertThat(graphs.get(0)).doesNotContainAnyElementsOf(graphs.get(1));
  }
}
