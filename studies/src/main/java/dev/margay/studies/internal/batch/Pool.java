package dev.margay.studies.internal.batch;

import dev.margay.studies.internal.pipeline.Control;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Starts each task when it has a core and its memory. Followers go first, so few traces exist at
 * once. Of the rest the largest go first, so that no long one is left to run alone, and once all
 * have started, a core that falls free is lent to one that still runs. A task that runs out of
 * memory beside others gets a second try, alone.
 */
public final class Pool {
  private static final long POLL_MILLIS = 100;
  private static final double USABLE_HEAP = 0.8;

  private record Turn(Task task, boolean alone) {}

  private static final class Running {
    final Turn turn;
    final int threads;
    final AtomicInteger lent = new AtomicInteger();

    Running(Turn turn, int threads) {
      this.turn = turn;
      this.threads = threads;
    }

    int cores() {
      return threads + lent.get();
    }
  }

  private record Ended(Running running, @Nullable Throwable failure) {}

  private final Control control;
  private final long heapBytes;
  private final Deque<Turn> ready = new ArrayDeque<>();
  private final BlockingQueue<Ended> ended = new LinkedBlockingQueue<>();
  private final Set<String> warned = ConcurrentHashMap.newKeySet();
  private final List<Running> running = new ArrayList<>();
  private final Forecast forecast;

  public static void run(List<Task> tasks, Control control) {
    new Pool(tasks, control, (long) (USABLE_HEAP * (double) Runtime.getRuntime().maxMemory()))
        .run();
  }

  Pool(List<Task> tasks, Control control, long heapBytes) {
    this.control = control;
    this.heapBytes = heapBytes;
    List<Task> order = new ArrayList<>(tasks);
    if (control.jobs() > 1) {
      order.sort(Comparator.comparingDouble(Pool::workWithFollowers).reversed());
    }
    order.forEach(task -> ready.add(turn(task)));
    forecast = new Forecast(tasks);
  }

  private static double workWithFollowers(Task task) {
    return task.work() + task.followers().stream().mapToDouble(Pool::workWithFollowers).sum();
  }

  private Turn turn(Task task) {
    return new Turn(task, control.jobs() == 1);
  }

  void run() {
    try {
      for (startReady(); !running.isEmpty(); startReady()) {
        lendFreeCores();
        control.observer().progress(forecast.progress());
        Ended next = ended.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        if (next != null) {
          settle(next);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the thread that ran the batch was interrupted");
    }
  }

  private void startReady() {
    while (!ready.isEmpty() && !control.interrupted().getAsBoolean()) {
      int free = freeCores();
      long freeBytes = heapBytes - running.stream().mapToLong(one -> bytes(one.turn)).sum();
      long bytes = bytes(ready.getFirst());
      if (free == 0 || bytes > freeBytes) {
        return;
      }
      // Cores that no other task could use go to this one's launches.
      long sharers = Math.min(ready.size(), freeBytes / bytes);
      start(ready.removeFirst(), (int) Math.max(1, free / sharers));
    }
  }

  /** A loan is never called back, so there is none while a task may yet want the core. */
  private void lendFreeCores() {
    if (ready.isEmpty()
        && running.stream().allMatch(one -> one.turn.task().followers().isEmpty())) {
      for (int free = freeCores(); free > 0; free--) {
        Collections.min(running, Comparator.comparingInt(Running::cores)).lent.incrementAndGet();
      }
    }
  }

  private int freeCores() {
    return control.jobs() - running.stream().mapToInt(Running::cores).sum();
  }

  private long bytes(Turn turn) {
    return turn.alone() ? heapBytes : Math.max(1, Math.min(turn.task().heapBytes(), heapBytes));
  }

  private void start(Turn turn, int threads) {
    Running own = new Running(turn, threads);
    running.add(own);
    Control.Observer observer =
        new Control.Observer() {
          @Override
          public void warn(String text) {
            if (warned.add(text)) {
              control.observer().warn(text);
            }
          }
        };
    Runnable body =
        () -> {
          Throwable failure = null;
          try {
            turn.task().run(new Control(threads, observer, control.interrupted(), own.lent::get));
          } catch (RuntimeException | Error e) {
            failure = e;
          }
          ended.add(new Ended(own, failure));
        };
    Thread thread = new Thread(body, "margay-task");
    thread.setDaemon(true);
    thread.start();
  }

  private void settle(Ended end) {
    Turn turn = end.running().turn;
    Task task = turn.task();
    running.remove(end.running());
    if (control.interrupted().getAsBoolean()) {
      return;
    }
    if (Failures.isOutOfMemory(end.failure()) && !turn.alone()) {
      control.observer().warn(task.label() + " ran out of memory, and will run again alone");
      ready.addFirst(new Turn(task, true));
    } else if (end.failure() == null) {
      control.observer().tell(forecast.finish(task, "done"));
      List<Task> followers = task.followers();
      for (int i = followers.size() - 1; i >= 0; i--) {
        ready.addFirst(turn(followers.get(i)));
      }
    } else {
      fail(task, end.failure());
    }
  }

  private void fail(Task task, Throwable cause) {
    task.fail(cause);
    control.observer().tell(forecast.finish(task, "failed"));
    task.followers().forEach(follower -> fail(follower, cause));
  }
}
