package dev.margay.systems.internal.task;

import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * Runs a program on one thread with no timing, always taking the most urgent task, and the oldest
 * of those. Its work is the yardstick of work efficiency.
 */
public final class Serial implements Context {
  private record Pending(long priority, long order, long task, long value) {}

  private final TaskProgram program;
  private final Memory memory;
  private final PriorityQueue<Pending> worklist =
      new PriorityQueue<>(
          Comparator.comparingLong(Pending::priority).thenComparingLong(Pending::order));
  private long tasks;
  private long edgeVisits;
  private long loaded;

  private Serial(TaskProgram program) {
    this.program = program;
    memory = program.memory();
  }

  /** Runs {@code program} to its end, which uses it up. */
  public static Serial run(TaskProgram program) {
    Serial serial = new Serial(program);
    program.seed(serial::add);
    Operator operator = program.newOperator();
    while (!serial.worklist.isEmpty()) {
      Pending next = serial.worklist.remove();
      operator.begin(next.task(), next.value());
      boolean more = true;
      while (more) {
        more = operator.step(serial, serial.loaded);
      }
    }
    return serial;
  }

  public long tasks() {
    return tasks;
  }

  public long edgeVisits() {
    return edgeVisits;
  }

  @Override
  public void compute(Code code) {
    edgeVisits += code.touch() == Code.Touch.EDGE ? 1 : 0;
  }

  @Override
  public void branch(Code code, boolean taken) {
    compute(code);
  }

  @Override
  public void load(Code code, long address) {
    compute(code);
    loaded = memory.read(address);
  }

  @Override
  public void store(Code code, long address, long value) {
    compute(code);
    memory.write(address, value);
  }

  @Override
  public void atomic(Code code, Atomic operation, long address, long operand, long expected) {
    compute(code);
    loaded = memory.atomic(operation, address, operand, expected);
  }

  @Override
  public void push(Code code, long task, long value) {
    compute(code);
    add(task, value);
  }

  private void add(long task, long value) {
    worklist.add(new Pending(program.priority(task, value), tasks++, task, value));
  }
}
