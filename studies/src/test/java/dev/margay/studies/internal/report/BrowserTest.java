package dev.margay.studies.internal.report;

import static dev.margay.studies.internal.report.Studies.launch;
import static dev.margay.studies.internal.report.Studies.result;
import static dev.margay.studies.internal.report.Studies.row;
import static dev.margay.studies.internal.report.Studies.study;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.margay.engine.internal.SearchPath;
import dev.margay.studies.internal.result.LaunchResult;
import dev.margay.studies.internal.study.Row;
import dev.margay.studies.internal.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrowserTest {
  private static final String NAME = "{a}{b|c}</script><img src=x>";

  @TempDir Path folder;

  /** Five machines, orders of magnitude apart, of which only the first has launches. */
  static Study fiveMachines() {
    List<Row> rows = new ArrayList<>();
    for (String graph : List.of("roads", NAME)) {
      Row base = null;
      double seconds = 1e-3;
      for (String machine : List.of("fermi", "minnow", "pim", "emu", NAME)) {
        Map<String, Number> totals = new HashMap<>();
        totals.put("seconds", seconds *= 4);
        totals.put("energy.joules", 50 * seconds);
        totals.put("dram.read_bytes", 1_000_000L * machine.length());
        totals.put((base == null ? "scheduler" : "core") + ".cycles.busy", 1000L);
        List<LaunchResult> launches =
            IntStream.range(0, base == null ? 3000 : 0)
                .mapToObj(i -> launch(i, Map.of("seconds", 1e-6 * (2 + Math.sin(i / 200.0)))))
                .toList();
        rows.add(row(graph, machine, result(machine, Map.of(), totals, launches), base));
        base = rows.get(rows.size() - 1).reference();
      }
    }
    return study(NAME, rows.toArray(Row[]::new));
  }

  @Test
  void chromiumDrawsEveryChartWithTheNamesAsTheyWereWritten() throws Exception {
    Optional<Path> chromium = SearchPath.of(System.getenv()).find("chromium");
    assumeTrue(chromium.isPresent(), "chromium is not installed");
    Path page = folder.resolve("report.html");
    HtmlReport.write(fiveMachines(), page);

    String document = drawn(chromium.get(), page);

    String body = document.substring(document.indexOf("<main>"), document.indexOf("</main>"));
    assertThat(body.split("<section>"))
        .hasSize(1 + 7)
        .satisfies(
            parts ->
                assertThat(List.of(parts).subList(1, parts.length))
                    .allMatch(chart -> chart.contains("<path") && chart.contains("Download SVG")));
    assertThat(body)
        .contains(">{a}{b|c}&lt;/script&gt;&lt;img src=x&gt;</text>", "href=\"#section-1\"")
        .doesNotContain("<img", "NaN", "Infinity", "undefined");
  }

  private String drawn(Path chromium, Path page) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(chromium.toString()));
    command.addAll(
        List.of(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--user-data-dir=" + folder.resolve("profile"),
            "--dump-dom",
            page.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox"); // Chromium does not start as root otherwise.
    }
    Path out = folder.resolve("drawn.html");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("chromium ended").isTrue();
    } finally {
      process.destroyForcibly();
    }
    return Files.readString(out, UTF_8);
  }
}
