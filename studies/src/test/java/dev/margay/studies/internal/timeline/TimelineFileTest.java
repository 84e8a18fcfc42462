package dev.margay.studies.internal.timeline;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.margay.engine.internal.stats.Timeline;
import dev.margay.studies.internal.Results;
import dev.margay.studies.internal.result.LaunchResult;
import dev.margay.studies.internal.result.Result;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TimelineFileTest {
  @Test
  void tooManyLaunchesShareSlicesAndWindows() throws IOException {
    int count = TimelineFile.MOST_SLICES + 2;
    Map<String, Number> each = Map.of("seconds", 1e-6, "cycles", 1000L, "warp_instructions", 500L);
    List<LaunchResult> launches =
        IntStream.range(0, count)
            .mapToObj(i -> new LaunchResult(i, "k", true, true, each, List.of()))
            .toList();
    Result result =
        Results.of(
            Map.of(
                "seconds",
                count * 1e-6,
                "cycles",
                count * 1000L,
                "warp_instructions",
                count * 500L),
            launches);
    StringWriter out = new StringWriter();

    TimelineFile.write(result, new Timeline(), out);

    JsonNode events = new ObjectMapper().readTree(out.toString()).get("traceEvents");
    assertThat(events.findValuesAsText("dur")).hasSize(count / 2).containsOnly("2.0");
    // A 4,096th of the run is 13 launches. One more window takes the rest, and one ends the track.
    assertThat(events.findValuesAsText("IPC")).hasSize(count / 13 + 2).containsOnly("0.5", "0.0");
  }
}
