package dev.margay.systems.internal.pim;

import dev.margay.engine.Counter;
import dev.margay.engine.internal.Names;
import dev.margay.engine.internal.time.Component;
import dev.margay.systems.internal.NumberedPool;
import dev.margay.systems.internal.pim.MemoryPort.Access;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The processor of one stack. It works on one vertex at a time, in the steps of {@link Step}. */
final class Core extends Component {
  /** What the core is waiting to be over. */
  private enum Step {
    IDLE,
    START,
    DEQUEUE_ATOMIC,
    DEQUEUE,
    READ_VERTEX,
    READ_LIST,
    COMPUTE,
    CHECK,
    ENQUEUE_ATOMICS,
    ENQUEUE
  }

  /** A hub's checks may last longer than the watchdog allows, so a long wait reports in. */
  private static final int LONGEST_SLEEP = 1 << 16;

  private final int stack;
  private final int stacks;
  private final Levels levels;
  private final Queues queues;
  private final NumberedPool<Message> messages;
  private final PimCounters counters;
  private final MemoryPort memory;
  private final TaskRunner task;
  private final Policy policy;
  private final boolean softwareAtomics;
  private final Pace vertexPace;
  private final Pace checkPace;
  private final Pace atomicPace;
  private final int vertexCycles;
  private final int discardCycles;
  private final int enqueueInterval;
  private final int serviceCycles;

  /** If so, the core serves its own dequeues, which spares the engine an event for each task. */
  private final boolean neverWaitsToDequeue;

  private Step step = Step.IDLE;
  private Counter activity;
  private long accountedTo;
  private long resumeAt;
  private long alarm;
  private int queueStack;
  private boolean needsWork;
  private int enqueued;

  /** The stack that gets the next task's first enqueue, if they go to the stacks in turn. */
  private int turn;

  Core(Wiring wiring, MemorySystem system, Levels levels, int stack) {
    super(wiring.engine(), "stack " + stack + " core");
    this.stack = stack;
    this.levels = levels;
    stacks = wiring.settings().design().stacks();
    turn = (stack + 1) % stacks;
    queues = wiring.queues();
    messages = wiring.messages();
    counters = wiring.counters();
    activity = counters.idleCycles;
    memory = system.port(this, stack);
    task = new TaskRunner(wiring, levels, memory);
    policy = wiring.settings().design().policy();
    softwareAtomics = wiring.settings().design().queue() == PimSettings.QueueKind.SOFTWARE_ATOMICS;
    PimSettings.Timing timing = wiring.settings().timing();
    enqueueInterval = timing.enqueueInterval();
    serviceCycles = timing.serviceCycles();
    neverWaitsToDequeue = wiring.settings().design().pullQueuesAreAlwaysFree();
    vertexPace = new Pace(0, 0, timing.serialAccesses() * timing.overheadCycles());
    checkPace = new Pace(timing.checkInterval(), 0, timing.overheadCycles());
    atomicPace = new Pace(enqueueInterval, timing.localLatency(), timing.remoteCycles());
    vertexCycles = system.computeCycles(timing.vertexCycles());
    discardCycles = system.computeCycles(timing.discardCycles().orElse(timing.vertexCycles()));
  }

  /** Begins a level, in this cycle. */
  void start() {
    step = Step.START;
    wake();
  }

  /** Charges the cycles before {@code cycle} to what the core is doing. */
  void account(long cycle) {
    activity.add(cycle - accountedTo);
    accountedTo = cycle;
  }

  @Override
  protected void tick(long now) {
    while (step != Step.IDLE && now >= resumeAt && memory.isIdle()) {
      if (step == Step.DEQUEUE && memory.replies.frontReadyAt() > now) {
        return;
      }
      engine.progress();
      account(now);
      advance(now);
    }
    if (now < resumeAt && now >= alarm) {
      engine.progress();
      alarm = Math.min(resumeAt, now + LONGEST_SLEEP);
      wakeAt(alarm);
    }
  }

  private void advance(long now) {
    switch (step) {
      case START -> findWork(now);
      case DEQUEUE_ATOMIC -> dequeue(now);
      case DEQUEUE -> receive(now);
      case READ_VERTEX -> readList(now);
      case READ_LIST -> await(Step.COMPUTE, counters.computeCycles, now + computeCycles());
      case COMPUTE -> check(now);
      case CHECK -> reserve(now);
      case ENQUEUE_ATOMICS, ENQUEUE -> enqueue(now);
      case IDLE -> throw new IllegalStateException(name() + " has nothing to do");
    }
  }

  private void await(Step next, Counter counted, long cycle) {
    step = next;
    activity = counted;
    resumeAt = cycle;
  }

  private void findWork(long now) {
    queueStack = queues.pull(stack).size() > 0 ? stack : policy.steals() ? queues.fullest() : -1;
    if (queueStack < 0) {
      await(Step.IDLE, counters.idleCycles, now);
      levels.rest(stack, now);
    } else if (softwareAtomics) {
      memory.begin(now, atomicPace);
      memory.access(Access.UPDATE, queues.pull(queueStack).metadata());
      await(Step.DEQUEUE_ATOMIC, counters.atomicCycles, memory.end());
    } else {
      dequeue(now);
    }
  }

  private void dequeue(long now) {
    task.warmUp(queues.pull(stack));
    Message message = messages.take();
    message.enqueue = false;
    if (neverWaitsToDequeue) {
      message.sender = memory;
      counters.localAccesses.increment();
      counters.metadataHits.add(softwareAtomics ? 0 : 1);
      memory.reply(message, queues.pull(stack).takeInto(message), now + serviceCycles);
    } else {
      memory.send(message, queueStack, now);
    }
    await(Step.DEQUEUE, counters.dequeueCycles, now);
  }

  private void receive(long now) {
    Message reply = Objects.requireNonNull(memory.replies.peek(now));
    memory.replies.pop();
    int vertex = reply.vertex;
    long label = reply.label;
    messages.release(reply);
    if (vertex == Message.NO_VERTEX) {
      counters.emptyDequeues.increment();
      findWork(now);
      return;
    }
    memory.begin(now, vertexPace);
    needsWork = task.readVertex(vertex, label);
    counters.onTask(stack, queueStack != stack, levels.layout.home(vertex) != stack, needsWork);
    await(needsWork ? Step.READ_VERTEX : Step.READ_LIST, counters.vertexReadCycles, memory.end());
  }

  private void readList(long now) {
    memory.begin(now, Pace.FREE);
    task.readList();
    await(Step.READ_LIST, counters.vertexReadCycles, now);
  }

  private int computeCycles() {
    return needsWork ? vertexCycles : discardCycles;
  }

  private void check(long now) {
    if (!needsWork) {
      findWork(now);
      return;
    }
    memory.begin(now, checkPace);
    task.visitNeighbors();
    enqueued = 0;
    await(Step.CHECK, counters.checkCycles, memory.end());
  }

  /** In software each enqueue first needs a place from an atomic. Those of a vertex overlap. */
  private void reserve(long now) {
    memory.begin(now, atomicPace);
    for (int i = 0; softwareAtomics && i < task.vertices.size(); i++) {
      memory.access(Access.UPDATE, queues.push(target(i)).metadata());
    }
    await(Step.ENQUEUE_ATOMICS, counters.atomicCycles, memory.end());
  }

  private void enqueue(long now) {
    if (enqueued == task.vertices.size()) {
      turn = (turn + enqueued) % stacks;
      findWork(now);
      return;
    }
    Message message = messages.take();
    message.enqueue = true;
    message.vertex = task.vertices.getInt(enqueued);
    message.label = task.labels.getLong(enqueued);
    int target = target(enqueued++);
    counters.enqueues.increment();
    counters.remoteEnqueues.add(target == stack ? 0 : 1);
    levels.hold();
    memory.send(message, target, now);
    await(Step.ENQUEUE, counters.enqueueCycles, now + enqueueInterval);
  }

  private int target(int index) {
    return policy.migrates()
        ? levels.layout.home(task.vertices.getInt(index))
        : (turn + index) % stacks;
  }

  @Override
  protected @Nullable String waitingFor() {
    return step == Step.IDLE ? null : "the end of its step " + Names.of(step);
  }
}
