package dev.margay.studies.internal.slurm;

import dev.margay.studies.internal.Machines;
import dev.margay.studies.internal.batch.Failures;
import dev.margay.studies.internal.pipeline.Control;
import dev.margay.studies.internal.plan.Run;
import dev.margay.studies.internal.slurm.Orders.Order;
import dev.margay.studies.internal.slurm.Orders.Stage;
import dev.margay.studies.internal.sweep.Build;
import dev.margay.studies.internal.sweep.FolderLock;
import dev.margay.studies.internal.sweep.Json;
import dev.margay.studies.internal.sweep.Keys;
import dev.margay.studies.internal.sweep.Store;
import dev.margay.studies.internal.sweep.Worker;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** What a Slurm job runs. Its working folder is its submission's, two below the sweep's. */
public final class ClusterJob {
  private final Path submission = Path.of("").toAbsolutePath();
  private final Orders orders = Json.read(submission.resolve(Orders.FILE), Orders.class);
  private final Store store = new Store(submission.resolve("../..").normalize());
  private final Control control;

  private ClusterJob(int cores) {
    Control.Observer log =
        new Control.Observer() {
          @Override
          public void warn(String text) {
            System.err.println("warning: " + text);
          }
        };
    control = new Control(cores, log, () -> false);
  }

  /** Takes the stage, the number of the task in it, and the cores. */
  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    Stage stage = Stage.valueOf(arguments[0].toUpperCase(Locale.ROOT));
    ClusterJob job = new ClusterJob(Integer.parseInt(arguments[2]));
    boolean succeeded =
        stage == Stage.REPORT ? job.report() : job.work(stage, Integer.parseInt(arguments[1]));
    System.exit(succeeded ? 0 : 1);
  }

  private boolean work(Stage stage, int task) {
    Order order = orders.runs().get(orders.tasksOf(stage).get(task));
    List<Order> sharers =
        orders.runs().stream().filter(other -> other.trace().equals(order.trace())).toList();
    System.err.println(stage == Stage.RECORD ? "recording " + order.input() : order.label());
    if (store.hasFailure(order.key())) {
      System.err.println("its recording failed");
      return false;
    }
    try {
      List<Path> plugins = orders.plugins().stream().map(submission::resolve).toList();
      Keys keys = new Keys(Build.running(plugins));
      Run run = order.resolve(Machines.withJars(plugins), keys);
      if (stage == Stage.RECORD) {
        new Worker(store, keys).record(run, control);
      } else {
        new Worker(store, keys).time(run, control);
      }
    } catch (RuntimeException | Error e) {
      String reason = Failures.reason(e);
      System.err.println(reason);
      (stage == Stage.RECORD ? sharers : List.of(order))
          .forEach(lost -> store.saveFailure(lost.key(), reason));
    }
    if (!orders.keepTraces() && sharers.stream().allMatch(other -> store.hasEnded(other.key()))) {
      store.deleteTrace(order.trace());
    }
    return !store.hasFailure(order.key());
  }

  /**
   * A run that Slurm killed keeps its trace, since more time or memory may be all that it needs.
   */
  private boolean report() {
    FolderLock lock = store.lock(control);
    try (lock) {
      for (Order order : orders.runs()) {
        if (!store.hasEnded(order.key())) {
          store.saveFailure(
              order.key(),
              "its job ended without a result, as at a limit of time or memory; see the logs in slurm/"
                  + submission.getFileName());
        }
      }
      orders.sheets().forEach(sheet -> sheet.publish(store, control.observer()));
    }
    return true;
  }
}
