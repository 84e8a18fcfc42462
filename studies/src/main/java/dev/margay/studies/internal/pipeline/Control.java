package dev.margay.studies.internal.pipeline;

import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;

/**
 * How a simulation uses the host. None of it changes a result that is complete.
 *
 * @param jobs the threads that may work at once
 * @param interrupted is asked often; once true, the simulation ends with what it has
 * @param lentJobs is asked often, for the threads that may now work beside those; it never falls
 */
public record Control(
    int jobs, Observer observer, BooleanSupplier interrupted, IntSupplier lentJobs) {

  public Control(int jobs, Observer observer, BooleanSupplier interrupted) {
    this(jobs, observer, interrupted, () -> 0);
  }

  /** Hears about a simulation while it runs. */
  public interface Observer {
    /** Something that the user should know. It may come from any thread. */
    default void warn(String text) {}

    /** News of a batch, such as that one of its runs has ended. */
    default void tell(String text) {}

    /** What a kernel has printed. It comes from the thread that emulates. */
    default void print(String text) {}

    /** Comes several times a second, on the thread that asked for the simulation. */
    default void progress(Progress progress) {}
  }

  /**
   * How far a simulation has come.
   *
   * @param knownBlocks grows while a program runs, because its later launches are not yet known; 0
   *     if blocks are not counted
   * @param doing such as "launch 3, expand"
   */
  public record Progress(long finishedBlocks, long knownBlocks, String doing) {}

  /** Runs to the end, unobserved. */
  public static Control of(int jobs) {
    return new Control(jobs, new Observer() {}, () -> false);
  }
}
