package dev.margay.systems.internal.minnow;

import dev.margay.systems.internal.task.TaskProgram;
import dev.margay.systems.internal.worklist.Worklist;
import dev.margay.systems.internal.worklist.WorklistThread;

/** The baseline: the core runs the worklist's code itself. */
final class SoftwareScheduler implements Scheduler {
  private final TaskProgram program;
  private final Worklist worklist;
  private final WorklistThread thread;

  SoftwareScheduler(TaskProgram program, Worklist worklist, CoreRunner core) {
    this.program = program;
    this.worklist = worklist;
    thread = worklist.newThread(core);
  }

  @Override
  public void beginPush(long task, long value) {
    thread.beginPush(task, value, worklist.settings.bucketOf(program.priority(task, value)));
  }

  @Override
  public void beginPop() {
    thread.beginPop();
  }

  @Override
  public boolean step() {
    return thread.step();
  }

  @Override
  public boolean found() {
    return thread.found();
  }

  @Override
  public long task() {
    return thread.task();
  }

  @Override
  public long value() {
    return thread.value();
  }

  @Override
  public boolean mayFind() {
    return thread.mayFind();
  }
}
