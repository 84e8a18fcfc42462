package dev.margay.cli.internal;

import static dev.margay.cli.internal.Invocation.ROOT;
import static dev.margay.cli.internal.Invocation.margay;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HelpTest {
  @ParameterizedTest
  @ValueSource(strings = {"run", "emulate", "exec", "replay", "inspect", "passes", "list"})
  void eachCommandHasExamplesAndTheManualHasItsOptions(String command) throws IOException {
    String help = margay(command, "--help").succeeded().out();
    List<String> options =
        Pattern.compile("--[a-z-]+").matcher(help).results().map(MatchResult::group).toList();

    assertThat(help).contains("Examples:\n  margay " + command);
    assertThat(Files.readString(ROOT.resolve("docs/commands.md"))).contains(options);
    assertThat(margay("--help").succeeded().out()).contains("\n  " + command + " ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"compare", "sweep", "reproduce"})
  void soDoTheCommandsThatRunStudies(String command) throws IOException {
    String help = margay(command, "--help").succeeded().out();
    StringBuilder manual = new StringBuilder();
    for (String page : List.of("commands", "studies", "slurm")) {
      manual.append(Files.readString(ROOT.resolve("docs/" + page + ".md")));
    }

    assertThat(help).contains("Examples:\n  margay " + command);
    assertThat(manual)
        .contains(
            Pattern.compile("--[a-z-]+").matcher(help).results().map(MatchResult::group).toList());
  }

  @Test
  void settingsAreListedWithTheValuesChosen() {
    assertThat(margay("list settings --set sm.count=15").succeeded().out())
        .containsPattern("\nsm\\.count +15 ")
        .containsPattern("\nl1\\.size +48KB ")
        .contains("emulator.instruction_limit", "round-robin, gto, two-level");
  }

  @Test
  void theReferenceIsUpToDate() {
    assertThat(ROOT.resolve("docs/reference.md"))
        .as("run ./margay list --markdown > docs/reference.md")
        .hasContent(margay("list --markdown").succeeded().out());
  }

  @Test
  void onlyTheCommandsWithOneAnswerOfferItsValues() {
    assertThat(margay("run --help").out()).contains("--values=FILE");
    assertThat(margay("compare --help").succeeded().out()).doesNotContain("--values");
  }

  @Test
  void theReferenceHasThePoliciesOwnStatistics() {
    assertThat(ROOT.resolve("docs/reference.md"))
        .content()
        .containsPattern("`prefetch.head_moves` .* `prefetch.policy`: spref1, ")
        .containsPattern("`imp.patterns` .* `prefetch.policy`: imp ");
  }
}
