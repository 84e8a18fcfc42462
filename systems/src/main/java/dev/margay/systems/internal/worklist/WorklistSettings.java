package dev.margay.systems.internal.worklist;

import dev.margay.engine.Setting;
import java.util.OptionalInt;

/** The settings under {@code worklist}. */
public record WorklistSettings(
    @Setting(doc = "the order of tasks; auto is obim if the workload has priorities, else fifo")
        WorklistPolicy policy,
    @Setting(max = 62, doc = "obim's bucket is the priority shifted right by this; or auto")
        OptionalInt bucketShift,
    @Setting(
            min = 1,
            max = 4096,
            doc =
                "tasks that a thread gathers before it shares them, and the most that a fill takes")
        int chunkTasks,
    @Setting(min = 1, doc = "cores that share a queue in each bucket") int groupCores,
    @Setting(max = 1e6, doc = "the longest pause between one vain search for work and the next")
        int backoffCycles) {
  public static final String PREFIX = "worklist";

  public boolean isOrdered() {
    return policy == WorklistPolicy.OBIM;
  }

  /** Once nothing is {@code auto}. */
  public long bucketOf(long priority) {
    return isOrdered() ? priority >> bucketShift.orElseThrow() : 0;
  }

  public int groupOf(int core) {
    return core / groupCores;
  }

  /** With what is {@code auto} replaced by a workload's own choice. */
  public WorklistSettings orElse(WorklistPolicy usualPolicy, int usualShift) {
    return new WorklistSettings(
        policy == WorklistPolicy.AUTO ? usualPolicy : policy,
        OptionalInt.of(bucketShift.orElse(usualShift)),
        chunkTasks,
        groupCores,
        backoffCycles);
  }
}
