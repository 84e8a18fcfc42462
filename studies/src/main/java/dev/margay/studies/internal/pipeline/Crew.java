package dev.margay.studies.internal.pipeline;

import dev.margay.engine.MargayException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one simulation. A thread works only while it holds one of {@code jobs} turns, and
 * gives its turn up while it waits. This object's monitor guards all that the threads share.
 *
 * <p>Each piece of work has a rank: the emulator first, then the timing of each launch in the
 * program's order. A failure ends all work of a higher rank at once. Work of a lower rank goes on,
 * since it may fail too, and the failure of the lowest rank is the one reported.
 */
final class Crew {
  /**
   * The rank of the emulator. It is far the faster, and far the likelier to fail, so timing waits
   * for its verdict and not the other way round.
   */
  static final long SOURCE = -1;

  private static final long POLL_MILLIS = 50;
  private static final long SOURCE_GRACE_MILLIS = 200;

  private final Control control;
  private final Semaphore turns;
  private final Semaphore threadEnded = new Semaphore(0);
  private @Nullable Thread source;
  private int runningWorkers;
  private int jobs;
  private boolean sourceRunning;
  private @Nullable Throwable failure;
  private volatile long firstUnwantedRank = Long.MAX_VALUE;
  private volatile boolean interrupted;

  Crew(Control control) {
    this.control = control;
    jobs = control.jobs();
    turns = new Semaphore(jobs, true);
  }

  synchronized int jobs() {
    return jobs;
  }

  /** Adds a turn for each job that has been lent since the last call. */
  synchronized void takeLentJobs() {
    int more = control.jobs() + control.lentJobs().getAsInt() - jobs;
    jobs += more;
    turns.release(more);
  }

  boolean wants(long rank) {
    return rank < firstUnwantedRank;
  }

  boolean stopped() {
    return !wants(SOURCE);
  }

  boolean interrupted() {
    return interrupted;
  }

  synchronized void startWorker(Runnable work) {
    start("margay-replay", work, () -> runningWorkers--);
    runningWorkers++;
  }

  /** Starts the thread that produces launches. It is not waited for once it is unwanted. */
  synchronized void startSource(Runnable work) {
    source = start("margay-emulator", work, () -> sourceRunning = false);
    sourceRunning = true;
  }

  private Thread start(String name, Runnable work, Runnable onEnd) {
    Runnable body =
        () -> {
          turns.acquireUninterruptibly();
          try {
            work.run();
          } catch (RuntimeException | Error e) {
            fail(SOURCE, e);
          } finally {
            turns.release();
            synchronized (this) {
              onEnd.run();
            }
            threadEnded.release();
          }
        };
    Thread thread = new Thread(body, name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /**
   * Waits, without a turn, until {@code ready} holds or all work is unwanted. The caller must not
   * hold the monitor.
   */
  void await(BooleanSupplier ready) {
    synchronized (this) {
      if (ready.getAsBoolean() || stopped()) {
        return;
      }
    }
    turns.release();
    try {
      synchronized (this) {
        while (!ready.getAsBoolean() && !stopped()) {
          wait();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } finally {
      turns.acquireUninterruptibly();
    }
  }

  /** Lets a thread that waits for a turn go first. */
  void giveWay() {
    turns.release();
    turns.acquireUninterruptibly();
  }

  synchronized void fail(long rank, Throwable cause) {
    if (wants(rank)) {
      failure = cause;
      // Running out of memory, or a bug, has no place in the program's order.
      unwant(cause instanceof MargayException ? rank : SOURCE);
    }
  }

  private void unwant(long rank) {
    if (source != null && !stopped() && rank == SOURCE) {
      source.interrupt();
      // Building a graph heeds no interruption, and others must not wait for the turn it holds.
      turns.release();
    }
    firstUnwantedRank = rank;
    notifyAll();
  }

  /** Calls {@code poll} often until the threads have ended, then throws their failure, if any. */
  void supervise(Runnable poll) {
    try {
      while (hasWork()) {
        poll.run();
        if (control.interrupted().getAsBoolean()) {
          interrupt();
        }
        if (threadEnded.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
          threadEnded.drainPermits();
        }
      }
      if (source != null) {
        source.join(SOURCE_GRACE_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the thread that ran the simulation was interrupted");
    } finally {
      synchronized (this) {
        unwant(SOURCE);
      }
    }
    rethrow();
  }

  private synchronized boolean hasWork() {
    return runningWorkers > 0 || (sourceRunning && !stopped());
  }

  private synchronized void interrupt() {
    interrupted = true;
    unwant(SOURCE);
  }

  synchronized void rethrow() {
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }
}
