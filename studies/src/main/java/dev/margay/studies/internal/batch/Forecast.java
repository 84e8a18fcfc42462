package dev.margay.studies.internal.batch;

import dev.margay.studies.internal.Stopwatch;
import dev.margay.studies.internal.pipeline.Control;
import dev.margay.studies.internal.result.Figures;
import java.util.List;

/** Counts a batch's tasks, and scales the time so far by the work that is left. */
final class Forecast {
  private static final int MINUTE_SECONDS = 60;
  private static final int HOUR_SECONDS = 3600;

  private final Stopwatch watch = new Stopwatch();
  private int tasks;
  private int finished;
  private double work;
  private double finishedWork;
  private double expectedSeconds;

  Forecast(List<Task> all) {
    all.forEach(this::add);
  }

  private void add(Task task) {
    tasks++;
    work += task.work();
    task.followers().forEach(this::add);
  }

  /** Counts the task, and gives the line that reports it. */
  String finish(Task task, String verdict) {
    finished++;
    finishedWork += task.work();
    expectedSeconds = watch.seconds() * work / finishedWork;
    String left = left();
    return "[%s/%s] %s: %s%s"
        .formatted(finished, tasks, task.label(), verdict, left.isEmpty() ? "" : "; " + left);
  }

  Control.Progress progress() {
    return new Control.Progress(finished, tasks, left());
  }

  private String left() {
    long seconds = Math.round(expectedSeconds - watch.seconds());
    return finished == tasks || seconds < 1 ? "" : "about " + duration(seconds) + " left";
  }

  static String duration(long seconds) {
    if (seconds < 2 * MINUTE_SECONDS) {
      return seconds + " s";
    }
    return seconds < 2 * HOUR_SECONDS
        ? Math.round((double) seconds / MINUTE_SECONDS) + " min"
        : Figures.fixed((double) seconds / HOUR_SECONDS, 1) + " h";
  }
}
