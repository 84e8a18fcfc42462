package dev.margay.studies.internal.pipeline;

import dev.margay.studies.internal.pipeline.Control.Progress;
import dev.margay.traces.internal.BlockTrace;
import dev.margay.traces.internal.Launch;
import dev.margay.traces.internal.LaunchTrace;
import dev.margay.traces.internal.TraceSink;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Times one program's launches on any number of targets. Each instance serves once. */
public final class Pipeline {
  private static final long QUEUE_BYTES_PER_JOB = 32 << 20;
  private static final int HEAP_SHARE = 8;

  private final Crew crew;
  private final Control.Observer observer;
  private final List<Target> targets;
  private final List<Replay> replays = new ArrayList<>();
  private final long queueBytes;

  /** A deeper queue lets more launches replay at once, so it grows with the jobs. */
  public Pipeline(List<Target> targets, Control control) {
    this(
        targets,
        control,
        Math.min(
            QUEUE_BYTES_PER_JOB * control.jobs(), Runtime.getRuntime().maxMemory() / HEAP_SHARE));
  }

  Pipeline(List<Target> targets, Control control, long queueBytes) {
    this.targets = List.copyOf(targets);
    this.queueBytes = queueBytes;
    crew = new Crew(control);
    observer = control.observer();
    for (Target target : targets) {
      replays.add(new Replay(crew, target, replays.size(), targets.size()));
    }
  }

  /** Runs work that nothing times, so that it can be interrupted. False if it was. */
  public static boolean untimed(Runnable work, Supplier<Progress> progress, Control control) {
    Crew crew = new Crew(control);
    crew.startSource(work);
    crew.supervise(() -> control.observer().progress(progress.get()));
    return !crew.interrupted();
  }

  /**
   * Times launches while {@code program} emits them. It runs on a thread of its own, which is
   * interrupted if the simulation ends early.
   *
   * @return a timing for each target
   */
  public List<Timing> stream(Consumer<TraceSink> program) {
    TraceSink sink = new FanOut();
    crew.startSource(
        () -> {
          program.accept(sink);
          replays.forEach(Replay::close);
        });
    return finish();
  }

  /**
   * Times launches that were recorded. Each target makes its own pass with {@code open}.
   *
   * @return a timing for each target
   */
  public List<Timing> replay(List<Launch> launches, Function<Launch, LaunchTrace> open) {
    launches.forEach(this::check);
    for (Launch launch : launches) {
      replays.forEach(replay -> replay.submit(new Recorded(launch, open)));
    }
    replays.forEach(Replay::close);
    return finish();
  }

  /**
   * The simulated seconds of launches {@code from} to {@code to - 1} on the first target. The
   * program of {@link #stream} may ask between launches, and waits for their timing.
   */
  public double seconds(int from, int to) {
    return replays.get(0).awaitResults(from, to).stream()
        .mapToDouble(launch -> launch.stat("seconds").doubleValue())
        .sum();
  }

  private void check(Launch launch) {
    targets.forEach(target -> target.replayer().check(launch));
  }

  private List<Timing> finish() {
    crew.supervise(
        () -> {
          crew.takeLentJobs();
          replays.forEach(Replay::hire);
          observer.progress(progress());
        });
    return replays.stream().map(Replay::timing).toList();
  }

  private Progress progress() {
    Progress sum = new Progress(0, 0, "");
    for (Replay replay : replays) {
      Progress one = replay.progress();
      sum =
          new Progress(
              sum.finishedBlocks() + one.finishedBlocks(),
              sum.knownBlocks() + one.knownBlocks(),
              sum.doing().isEmpty() ? one.doing() : sum.doing());
    }
    return sum;
  }

  private record Recorded(Launch launch, Function<Launch, LaunchTrace> opener)
      implements Replay.Pending {
    @Override
    public LaunchTrace open() {
      return opener.apply(launch);
    }
  }

  /** The queues hold the same block objects, so together they take no more memory than one. */
  private final class FanOut implements TraceSink {
    private final List<BlockQueue> queues =
        replays.stream().map(replay -> new BlockQueue(crew, replay, queueBytes)).toList();

    @Override
    public void begin(Launch launch) {
      check(launch);
      toAll(queue -> queue.begin(launch));
    }

    @Override
    public void block(BlockTrace block) {
      toAll(queue -> queue.block(block));
    }

    @Override
    public void end() {
      toAll(BlockQueue::end);
    }

    private void toAll(Consumer<BlockQueue> action) {
      if (crew.stopped()) {
        throw new CancellationException();
      }
      queues.forEach(action);
    }
  }
}
