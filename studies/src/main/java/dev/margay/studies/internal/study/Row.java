package dev.margay.studies.internal.study;

import dev.margay.studies.internal.result.LaunchResult;
import dev.margay.studies.internal.result.Result;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * One run of a study.
 *
 * @param series what the run is an instance of: its setting, and its variant where variants are
 *     compared. Means are taken over a series, and a chart gives it one colour
 * @param reason why it failed; otherwise empty
 * @param result null unless the status is {@code OK}
 * @param baseline the row that this one is measured against; null if it is that row itself
 */
public record Row(
    Point point,
    String series,
    Status status,
    String reason,
    @Nullable Result result,
    @Nullable Row baseline) {
  /** A run is missing while it is queued, or after an interruption. */
  public enum Status {
    OK,
    FAILED,
    MISSING
  }

  /** The row that this one is measured against, which may be itself. */
  public Row reference() {
    return baseline == null ? this : baseline;
  }

  /** A total. Empty if the run has no result, or its machine lacks the statistic. */
  public OptionalDouble stat(String name) {
    Number value = result == null ? null : result.totals().get(name);
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value.doubleValue());
  }

  /** The same run, measured against another. */
  public Row against(Row other) {
    return new Row(point, series, status, reason, result, other);
  }

  /** None if the run has no result. */
  public List<LaunchResult> launches() {
    return result == null ? List.of() : result.launches();
  }

  /** The baseline's simulated seconds over this run's, so it holds across clocks and machines. */
  public OptionalDouble speedup() {
    double speedup = reference().stat("seconds").orElse(0) / stat("seconds").orElse(0);
    return speedup > 0 && Double.isFinite(speedup)
        ? OptionalDouble.of(speedup)
        : OptionalDouble.empty();
  }
}
