package dev.margay.studies.internal.study;

import dev.margay.studies.internal.result.LaunchResult;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The launches that count in the harmonic mean of IPC ratios. Lakshminarayana's thesis (section
 * 3.5) counts those of the main kernel with about a million warp instructions or more.
 *
 * @param sample how many of those launches to time, or 0 for all
 */
public record LaunchFilter(boolean measuredOnly, long minWarpInstructions, int sample) {
  public static final LaunchFilter ALL = new LaunchFilter(false, 0, 0);

  /** The sample of launches that are in order of size: the middle one of each equal share. */
  public <T> List<T> sampleOf(List<T> bySize) {
    int count = sample == 0 ? bySize.size() : Math.min(sample, bySize.size());
    return IntStream.range(0, count)
        .mapToObj(share -> bySize.get((int) ((2L * share + 1) * bySize.size() / (2L * count))))
        .toList();
  }

  boolean passes(LaunchResult launch) {
    return passes(launch.measured(), instructions(launch));
  }

  public boolean passes(boolean measured, long warpInstructions) {
    return (measured || !measuredOnly) && warpInstructions >= minWarpInstructions;
  }

  /**
   * The harmonic mean of IPC ratios over every launch that counts, in the rows that have a speedup.
   * Empty if any of them made other launches than its baseline.
   */
  public Optional<Mean> ipcMean(Collection<Row> rows) {
    List<Row> timed = rows.stream().filter(row -> row.speedup().isPresent()).toList();
    return timed.stream().allMatch(this::hasSameLaunches)
        ? Mean.harmonic(
            timed.stream().flatMapToDouble(row -> Arrays.stream(ipcRatios(row))).toArray())
        : Optional.empty();
  }

  /**
   * The IPC of each launch that counts over its IPC in the baseline. There are none unless both
   * runs made the same launches, because the IPCs of different programs say nothing of their speed.
   */
  public double[] ipcRatios(Row row) {
    List<LaunchResult> own = launches(row);
    List<LaunchResult> base = launches(row.reference());
    return IntStream.range(0, hasSameLaunches(row) ? own.size() : 0)
        .mapToDouble(i -> ipc(own.get(i)) / ipc(base.get(i)))
        .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
        .toArray();
  }

  private boolean hasSameLaunches(Row row) {
    return identities(row).equals(identities(row.reference()));
  }

  private List<String> identities(Row row) {
    return launches(row).stream()
        .map(launch -> launch.index() + " " + launch.kernel() + " " + instructions(launch))
        .toList();
  }

  private List<LaunchResult> launches(Row row) {
    return row.launches().stream().filter(this::passes).toList();
  }

  private static long instructions(LaunchResult launch) {
    return launch.stat("warp_instructions").longValue();
  }

  private static double ipc(LaunchResult launch) {
    return launch.stat("ipc").doubleValue();
  }
}
