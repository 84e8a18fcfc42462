package dev.margay.studies.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.Toml;
import dev.margay.studies.internal.Job;
import dev.margay.studies.internal.Machines;
import dev.margay.studies.internal.study.Outline;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanTest {
  private static final Machines MACHINES = Machines.installed();

  private static Plan plan(String toml) {

    return Plan.of(
        StudyFile.of(Toml.parse(toml.replace(";", "\n"), "s.toml"), Path.of("s.toml")), MACHINES);
  }

  private static List<Integer> baselines(String toml) {
    return plan(toml).outline().slots().stream().map(Outline.Slot::baseline).toList();
  }

  @Test
  void aBaselineDiffersOnlyInWhatItNames() {
    String crossed = "workloads=['bfs'];configs={a={},b={}};axes={l1.size=['16KB','48KB']};";

    assertThat(baselines(crossed)).containsExactly(0, 1, 0, 1);
    assertThat(baselines(crossed + "baseline='b'")).containsExactly(2, 3, 2, 3);
    assertThat(baselines(crossed + "baseline={config='a',axes={'l1.size'='48KB'}}"))
        .containsExactly(1, 1, 1, 1);
    assertThat(baselines("workloads=['bfs'];graphs=['rmat:4','rmat:5'];axes={sm.count=[1,2]}"))
        .containsExactly(0, 0, 2, 2);
  }

  @Test
  void variantsAreMeasuredWithinTheirAlgorithmAndAveragedAcrossAlgorithms() {
    String toml =
        "workloads=['bfs:data-driven','bfs','sssp','sssp:data-driven'];baseline.workloads=['bfs','sssp']";

    assertThat(baselines(toml)).containsExactly(1, 1, 2, 2);
    assertThat(plan(toml).outline().slots())
        .extracting(Outline.Slot::series)
        .containsExactly("data-driven", "topology", "topology", "data-driven");
  }

  @Test
  void aMachineWithoutTracesGetsTheJobAndTheCommonSettingsThatItHas() {
    Plan plan =
        plan(
            "workloads=['bfs'];settings={sm.count=3,pim.stacks=2};configs={gpu={},other={machine='pim'}}");
    Run pim = plan.runs().get(1);

    assertThat(plan.runs().get(0).configuration().settings().asMap()).containsEntry("sm.count", 3);
    assertThat(pim.configuration().settings().asMap())
        .containsEntry("pim.stacks", 2)
        .doesNotContainKey("sm.count");
    assertThat(pim.job()).isEqualTo(Job.of("bfs", "uniform:4k"));
    assertThat(pim.recordable()).isFalse();
    assertThat(plan.outline().notes())
        .contains("pim has no setting sm.count, and runs without it.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          workload=['bfs'] | did you mean 'workloads'
          workloads=[] | workloads: must be a list of at least one
          workloads=['bfs','bfs'] | workloads[2]: 'bfs' is given twice
          workloads=['bsf'] | unknown workload 'bsf'
          workloads=['bfs'];graphs=[{graph='rmat:4',sorce=1}] | did you mean 'source'
          workloads=['bfs'];baseline='bse';configs.base={} | did you mean 'base'
          workloads=['bfs'];configs.a={l1.sise=1} | configs.a: unknown setting 'l1.sise'
          workloads=['bfs'];configs.a=3 | configs.a: must be a table
          workloads=['bfs'];settings.sm.cont=1 | did you mean 'sm.count'
          workloads=['bfs'];axes.l1.size=['16KB','1000'] | with l1.size=1000
          workloads=['bfs'];axes.sm.count=[1];configs.a.sm.count=2 | is also an axis
          workloads=['bfs','sssp'];baseline='bfs' | sssp has 0 variants
          workloads=['bfs'];machine='pim';launches.replay_others=false | pim has no launches
          """)
  void aSlipNamesTheFileAndTheCure(String toml, String message) {
    assertThatThrownBy(() -> plan(toml))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("s.toml: ")
        .hasMessageContaining(message);
  }
}
