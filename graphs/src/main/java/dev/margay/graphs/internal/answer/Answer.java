package dev.margay.graphs.internal.answer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a workload computed. There is no wrong answer: a workload throws instead.
 *
 * @param verified true if it equals the reference's answer; false if nothing checked it
 * @param value the workload's one number, if it has one
 * @param meaning what the number counts, such as {@code vertices reached}
 * @param values the value of each vertex, if the workload has them
 * @param frontiers the vertices queued for each round; empty unless the workload keeps a queue
 */
public record Answer(
    boolean verified,
    @Nullable Number value,
    String meaning,
    @Nullable VertexValues values,
    List<Integer> frontiers) {
  public static final Answer NOT_CHECKED = new Answer(false, null, "", null);

  public Answer(
      boolean verified, @Nullable Number value, String meaning, @Nullable VertexValues values) {
    this(verified, value, meaning, values, List.of());
  }

  /** A verified count of things, of which {@code one} and {@code many} are the names. */
  public static Answer count(long count, String one, String many, @Nullable VertexValues values) {
    return new Answer(true, count, count == 1 ? one : many, values);
  }

  public Answer withFrontiers(List<Integer> sizes) {
    return new Answer(verified, value, meaning, values, List.copyOf(sizes));
  }
}
