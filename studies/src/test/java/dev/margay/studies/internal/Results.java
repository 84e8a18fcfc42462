package dev.margay.studies.internal;

import dev.margay.graphs.internal.answer.Answer;
import dev.margay.studies.internal.result.LaunchResult;
import dev.margay.studies.internal.result.Result;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Made-up results of runs that came to their end. */
public final class Results {
  public static final Result.Subject BFS = new Result.Subject("bfs", Map.of(), Answer.NOT_CHECKED);

  private Results() {}

  public static Result of(Map<String, Number> totals, List<LaunchResult> launches) {
    return of(BFS, "fermi", Map.of(), totals, launches);
  }

  public static Result of(
      Result.Subject subject,
      String machine,
      Map<String, Object> settings,
      Map<String, Number> totals,
      List<LaunchResult> launches) {
    return new Result(
        subject,
        machine,
        settings,
        new TreeMap<>(totals),
        launches,
        0,
        Result.Ending.COMPLETE,
        new Result.Host(0, 0, 1, 0));
  }
}
