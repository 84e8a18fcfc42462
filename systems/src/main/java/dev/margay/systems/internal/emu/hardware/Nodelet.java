package dev.margay.systems.internal.emu.hardware;

import dev.margay.engine.internal.memory.Outlet;
import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.time.Component;
import dev.margay.engine.internal.time.Port;
import dev.margay.systems.internal.emu.program.Operator;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cores and their memory. A thread that cannot go on keeps its slot, and waits in turn. */
final class Nodelet extends Component {
  private static final int ID_MASK = (1 << GossamerThread.ID_BITS) - 1;

  final int number;
  final Cores cores;
  final MigrationQueue migrationQueue;
  private final Shared shared;
  private final Threads threads;
  private final GlobalMemory memory;
  private final RunQueue runQueue;
  private final Port<GossamerThread> serviceQueue;
  private final MemoryFrontEnd frontEnd;

  /** The threads that are issuing, as the cycle in which each has done so and then its id. */
  private final LongHeapPriorityQueue issuing = new LongHeapPriorityQueue();

  private final ArrayDeque<GossamerThread> awaitingMemory = new ArrayDeque<>();
  private final ArrayDeque<GossamerThread> awaitingExit = new ArrayDeque<>();
  private final ArrayDeque<GossamerThread> awaitingService = new ArrayDeque<>();

  Nodelet(Shared shared, int number, Fabric requests, Fabric acks, StationaryCore stationary) {
    super(shared.engine(), "nodelet " + number);
    this.shared = shared;
    this.number = number;
    threads = shared.threads();
    memory = shared.memory();
    migrationQueue = new MigrationQueue(shared, this, number, requests.addInput(number));
    runQueue = new RunQueue(shared, this);
    serviceQueue = stationary.addQueue(this);
    cores = new Cores(shared.settings(), shared.statistics());
    // Data and acknowledgements always have room: each goes to a thread that holds a slot.
    frontEnd = new MemoryFrontEnd(shared, this, (Outlet) this::onData, acks.addInput(number));
    requests.addOutput(number, List.of(runQueue, frontEnd.updates()));
    acks.addOutput(number, List.of((Outlet) this::onAck));
  }

  /** Takes a thread whose context is in this nodelet's memory. */
  void resume(GossamerThread thread, long now) {
    runQueue.add(thread, now);
    wake();
  }

  @Override
  protected void tick(long now) {
    frontEnd.tick(now);
    while (!awaitingMemory.isEmpty() && frontEnd.isReady()) {
      step(awaitingMemory.remove(), now);
    }
    while (!awaitingExit.isEmpty() && migrationQueue.hasRoom()) {
      step(awaitingExit.remove(), now);
    }
    while (!awaitingService.isEmpty() && serviceQueue.admits(this)) {
      step(awaitingService.remove(), now);
    }
    while (!issuing.isEmpty() && issuing.firstLong() >>> GossamerThread.ID_BITS <= now) {
      step(threads.get((int) issuing.dequeueLong() & ID_MASK), now);
    }
    while (cores.hasSlot()) {
      GossamerThread thread = runQueue.poll(now);
      if (thread == null) {
        break;
      }
      cores.enter(thread, now);
      step(thread, now);
    }
    if (migrationQueue.send(now) && !awaitingExit.isEmpty()) {
      wake();
    }
  }

  /** Lets the thread's operation take effect if it can. An operation that cannot is tried again. */
  private void step(GossamerThread thread, long now) {
    engine.progress();
    if (!thread.issued) {
      issue(thread, now);
      return;
    }
    switch (thread.operation().opcode) {
      case LOAD, ATOMIC, UPDATE, MIGRATE ->
          access(thread, memory.resolve(thread.address(), number), now);
      case SIGN_OFF ->
          access(thread, memory.resolve(shared.frames(), thread.scope.owner().home), now);
      case SPAWN -> spawn(thread, number, now);
      case SPAWN_AT -> spawn(thread, (int) thread.registers[thread.operation().left], now);
      case ALLOCATE -> requestService(thread, now);
      case CLOSE -> close(thread, now);
      case MARK -> {
        if (isAcknowledged(thread, now)) {
          shared.onMark().run();
          proceed(thread, now);
        }
      }
      case HALT -> {
        if (isAcknowledged(thread, now)) {
          cores.leave(thread, now);
        }
      }
      default -> throw new IllegalStateException("threads do that by themselves");
    }
  }

  private void access(GossamerThread thread, long place, long now) {
    Operation operation = thread.operation();
    int owner = GlobalMemory.nodeletOf(place);
    if (owner == number) {
      accessHere(thread, operation, place, now);
    } else if (operation.opcode == Opcode.UPDATE) {
      if (maySend(thread)) {
        migrationQueue.update(thread, place, now);
        proceed(thread, now);
      }
    } else if (isAcknowledged(thread, now) && maySend(thread)) {
      cores.leave(thread, now);
      migrationQueue.migrate(thread, owner, now);
    }
  }

  private void accessHere(GossamerThread thread, Operation operation, long place, long now) {
    if (operation.opcode == Opcode.MIGRATE) {
      proceed(thread, now);
    } else if (!frontEnd.isReady()) {
      awaitingMemory.add(thread);
    } else if (operation.opcode == Opcode.LOAD) {
      thread.retire(frontEnd.load(place, thread.id, now));
    } else if (operation.opcode == Opcode.SIGN_OFF) {
      frontEnd.update(place, Operator.ADD, 1, thread.id, now);
      thread.retire();
    } else if (operation.opcode == Opcode.ATOMIC) {
      long operand = thread.registers[operation.value];
      thread.retire(frontEnd.update(place, operation.operator, operand, thread.id, now));
    } else {
      long operand = thread.registers[operation.value];
      frontEnd.update(place, operation.operator, operand, MemoryFrontEnd.NOBODY, now);
      proceed(thread, now);
    }
  }

  private void spawn(GossamerThread parent, int where, long now) {
    boolean here = where == number;
    if (isAcknowledged(parent, now) && (here || maySend(parent))) {
      GossamerThread child = threads.spawn(parent, where, !here || runQueue.hasRoom());
      if (child != null && here) {
        runQueue.add(child, now);
      } else if (child != null) {
        migrationQueue.spawn(child, now);
      }
      issue(parent, now);
    }
  }

  private void requestService(GossamerThread thread, long now) {
    if (!isAcknowledged(thread, now)) {
      return;
    }
    if (serviceQueue.admits(this)) {
      cores.leave(thread, now);
      thread.queuedAt = now;
      serviceQueue.push(thread, now);
    } else {
      awaitingService.add(thread);
    }
  }

  private void close(GossamerThread thread, long now) {
    if (!isAcknowledged(thread, now)) {
      return;
    }
    GossamerThread.Scope scope = thread.scope;
    if (scope.owner() != thread) {
      cores.leave(thread, now);
      threads.end(thread);
      if (--scope.children == 0 && scope.awaited) {
        scope.awaited = false;
        runQueue.add(scope.owner(), now);
      }
    } else if (scope.children > 0) {
      cores.leave(thread, now);
      scope.awaited = true;
    } else {
      thread.closeScope();
      proceed(thread, now);
    }
  }

  private boolean maySend(GossamerThread thread) {
    if (!migrationQueue.hasRoom()) {
      awaitingExit.add(thread);
    }
    return migrationQueue.hasRoom();
  }

  /** Whether all its remote updates are done. If not, it steps again when they are. */
  private boolean isAcknowledged(GossamerThread thread, long now) {
    if (thread.missingAcks > 0) {
      thread.awaitsAcks = true;
      return false;
    }
    if (thread.lastAckAt > now) {
      stepAt(thread, thread.lastAckAt);
      return false;
    }
    return true;
  }

  private void onAck(Request ack, long cycle) {
    GossamerThread thread = threads.get(ack.token);
    shared.pool().release(ack);
    thread.lastAckAt = cycle;
    if (--thread.missingAcks == 0 && thread.awaitsAcks) {
      thread.awaitsAcks = false;
      stepAt(thread, cycle);
    }
  }

  private void onData(Request read, long cycle) {
    if (read.token != MemoryFrontEnd.NOBODY) {
      issue(threads.get(read.token), cycle);
    }
    shared.pool().release(read);
  }

  private void proceed(GossamerThread thread, long now) {
    thread.retire();
    issue(thread, now);
  }

  private void issue(GossamerThread thread, long start) {
    stepAt(thread, cores.issue(thread, engine.now(), start));
  }

  private void stepAt(GossamerThread thread, long cycle) {
    issuing.enqueue(cycle << GossamerThread.ID_BITS | thread.id);
    wakeAt(cycle);
  }

  @Override
  protected @Nullable String waitingFor() {
    int updates = frontEnd.updates().size();
    if (cores.residents() + runQueue.size() + migrationQueue.size() + updates == 0) {
      return null;
    }
    return "%s threads in cores, %s in the run queue, %s packets to send and %s updates to do"
        .formatted(cores.residents(), runQueue.size(), migrationQueue.size(), updates);
  }
}
