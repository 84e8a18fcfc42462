package dev.margay.studies.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.margay.engine.SimulationException;
import dev.margay.studies.internal.pipeline.Control;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Phaser;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class PoolTest {
  private final List<String> log = new CopyOnWriteArrayList<>();

  private record Fake(
      String label, long heapBytes, Consumer<Control> body, List<Task> followers, List<String> log)
      implements Task {
    @Override
    public double work() {
      return (double) heapBytes;
    }

    @Override
    public void run(Control control) {
      log.add("+" + label);
      body.accept(control);
      log.add("-" + label);
    }

    @Override
    public void fail(Throwable cause) {
      log.add(label + ": " + cause.getMessage());
    }
  }

  private Task task(String label, long bytes, Consumer<Control> body, Task... followers) {
    return new Fake(label, bytes, body, List.of(followers), log);
  }

  private static void run(int jobs, Task... tasks) {
    new Pool(List.of(tasks), Control.of(jobs), 100).run();
  }

  @Test
  void tasksThatFitRunTogether() {
    Phaser both = new Phaser(2);
    run(
        2,
        task("a", 50, c -> both.arriveAndAwaitAdvance()),
        task("b", 50, c -> both.arriveAndAwaitAdvance()));

    assertThat(log.subList(0, 2)).containsExactlyInAnyOrder("+a", "+b");
  }

  @Test
  void tasksThatDoNotFitTakeTurnsAndGetTheSpareCores() {
    Consumer<Control> body = control -> log.add(control.jobs() + " threads");
    run(4, task("a", 500, body), task("b", 60, body));

    assertThat(log).containsExactly("+a", "4 threads", "-a", "+b", "4 threads", "-b");
  }

  @Test
  void theLargestStartsFirstCountingItsFollowersUnlessThereIsOneJob() {
    Task[] tasks = {
      task("a", 60, c -> {}),
      task("b", 70, c -> {}, task("b1", 70, c -> {})),
      task("c", 90, c -> {})
    };
    run(2, tasks);
    run(1, tasks);
    assertThat(log)
        .filteredOn(line -> line.startsWith("+"))
        .containsExactly("+b", "+b1", "+c", "+a", "+a", "+b", "+b1", "+c");
  }

  @Test
  void theLastTaskIsLentTheCoreThatFallsFree() {
    Consumer<Control> last =
        control -> {
          while (control.lentJobs().getAsInt() == 0) {
            LockSupport.parkNanos(100_000);
          }
          log.add(control.jobs() + " and " + control.lentJobs().getAsInt());
        };
    run(2, task("long", 1, last), task("b", 1, c -> {}), task("c", 1, c -> {}));
    assertThat(log).endsWith("-c", "1 and 1", "-long");
  }

  @Test
  void followersGoFirstAndShareTheirLeadersFailure() {
    Consumer<Control> fault =
        control -> {
          throw new SimulationException("fault");
        };
    run(
        1,
        task("a", 1, c -> {}, task("a1", 1, c -> {})),
        task("b", 1, fault, task("b1", 1, c -> {})),
        task("c", 1, c -> {}));

    assertThat(log)
        .containsExactly("+a", "-a", "+a1", "-a1", "+b", "b: fault", "b1: fault", "+c", "-c");
  }

  @Test
  void aTaskThatRunsOutOfMemoryGetsOneMoreTry() {
    run(
        2,
        task(
            "a",
            1,
            control -> {
              throw new OutOfMemoryError("full");
            }));

    assertThat(log).containsExactly("+a", "+a", "a: full");
  }
}
