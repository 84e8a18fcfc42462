package dev.margay.studies.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.margay.engine.SimulationException;
import dev.margay.graphs.internal.GraphSpec;
import dev.margay.graphs.internal.answer.Answer;
import dev.margay.graphs.internal.answer.VertexValues;
import dev.margay.studies.internal.Results;
import dev.margay.studies.internal.result.Result;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AgreementTest {
  private static Result result(String workload, String machine, long number, int... values) {
    VertexValues byVertex = VertexValues.distances(GraphSpec.of("grid:2").load(), values);
    return Results.of(
        new Result.Subject(workload, Map.of(), new Answer(true, number, "reached", byVertex)),
        machine,
        Map.of(),
        Map.of(),
        List.of());
  }

  @Test
  void machinesThatDifferAtOneVertexFailTheComparison() {
    Result gpu = result("sssp:topology", "fermi", 2, 0, 7);

    assertThat(Agreement.verdict(List.of(gpu, result("sssp", "pim", 2, 0, 7))))
        .contains("Every answer is verified: 2 reached. The machines agree at every vertex.");
    assertThatThrownBy(() -> Agreement.verdict(List.of(gpu, result("sssp", "pim", 2, 0, 8))))
        .isInstanceOf(SimulationException.class)
        .hasMessage("fermi and pim disagree on vertex 1: 7 and 8");
    assertThatThrownBy(() -> Agreement.verdict(List.of(gpu, result("sssp", "pim", 1, 0, -1))))
        .hasMessage("fermi and pim disagree on the answer: 2 and 1");
  }

  @Test
  void aWorkloadWithSeveralRightAnswersNeedNotAgree() {
    List<Result> colorings =
        List.of(result("bipartite", "minnow", 0, 0, 1), result("bipartite", "fpga-tm", 0, 0, 0));

    assertThat(Agreement.verdict(colorings)).contains("Every answer is verified: 0 reached.");
  }
}
