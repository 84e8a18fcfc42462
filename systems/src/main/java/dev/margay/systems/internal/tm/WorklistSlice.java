package dev.margay.systems.internal.tm;

import dev.margay.cachehierarchy.internal.Geometry;
import dev.margay.engine.internal.memory.Outlet;
import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.memory.RequestPool;
import dev.margay.engine.internal.time.Component;
import dev.margay.engine.internal.time.Port;
import dev.margay.systems.internal.NumberedPool;
import java.util.List;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One slice of the worklist. Each cycle it stores one item, and gives one out: to a thread that
 * waits, or else to the next slice of the ring, if that has less to do.
 */
final class WorklistSlice extends Component {
  /** What the slices have in common. {@code bucketOf} takes an item's two words. */
  record Plan(
      boolean lastInFirstOut,
      LongBinaryOperator bucketOf,
      Geometry cache,
      NumberedPool<Item> items,
      List<HardwareThread> threads) {}

  final NumberedPool<Item> items;
  final Port<Item> newItems;

  private final Plan plan;
  private final Tally tally;
  private final RequestPool pool;
  private final Design.Work settings;
  private final Buckets buckets;
  private final WorkCache cache;
  private final Port<Item> ring;
  private final Port<HardwareThread> waiting;
  private WorklistSlice next = this;
  private WorklistSlice previous = this;
  private int enabledThreads;

  /** Items that the previous slice has given up, and that are not stored here yet. */
  private int inbound;

  WorklistSlice(Site site, int index, Plan plan, Fabric fabric) {
    super(site.engine(), "worklist slice " + index);
    this.plan = plan;
    items = plan.items();
    tally = site.tally();
    pool = site.pool();
    settings = site.design().worklist;
    buckets = new Buckets(plan.lastInFirstOut());
    newItems = new Port<>(this, settings.queue());
    ring = new Port<>(this, settings.queue());
    waiting = new Port<>(this, site.design().tm.threads());
    cache = new WorkCache(site, index, plan.cache(), fabric, (Outlet) this::deliver);
  }

  void linkTo(WorklistSlice following) {
    next = following;
    following.previous = this;
  }

  /** Puts an item in work memory before the run, and so not in the cache. */
  void preload(long task, long value) {
    buckets.add(plan.bucketOf().applyAsLong(task, value), task, value);
    wake();
  }

  void offer(long task, long value, long now) {
    Item item = items.take();
    item.task = task;
    item.value = value;
    newItems.push(item, now + settings.latency());
  }

  void ask(HardwareThread thread, long now) {
    waiting.push(thread, now + settings.latency());
    alertPrevious();
  }

  void onThreadsEnabled(int change) {
    enabledThreads += change;
    wake();
    previous.wake();
  }

  @Override
  protected void tick(long now) {
    Port<Item> source = ring.peek(now) != null ? ring : newItems;
    Item arrived = source.peek(now);
    if ((arrived == null && !canGive(now)) || !cache.admits(this)) {
      return;
    }
    if (arrived != null) {
      long bucket = plan.bucketOf().applyAsLong(arrived.task, arrived.value);
      cache.write(buckets.add(bucket, arrived.task, arrived.value), now);
      inbound -= source.equals(ring) ? 1 : 0;
      source.pop();
      items.release(arrived);
    }
    if (canGive(now)) {
      give(now);
    }
    if (newItems.peek(now) != null || canGive(now + 1)) {
      wake();
    }
    alertPrevious();
  }

  private boolean canGive(long now) {
    return buckets.size() > 0 && (waiting.peek(now) != null || hasSurplus());
  }

  private void give(long now) {
    Item item = items.take();
    HardwareThread thread = waiting.peek(now);
    if (thread != null) {
      item.thread = thread.id;
      waiting.pop();
    } else {
      item.thread = Item.FOR_THE_RING;
      next.inbound++;
      tally.passed.increment();
      engine.progress();
    }
    cache.read(buckets.remove(item), item.handle, now);
  }

  /**
   * Compares the items of this slice's most urgent bucket with those of the next slice that are as
   * urgent, less its threads that wait. A slice whose threads are all stopped keeps nothing.
   */
  private boolean hasSurplus() {
    if (next.equals(this) || !waiting.isEmpty() || next.inbound >= settings.queue()) {
      return false;
    }
    if (enabledThreads == 0) {
      return true;
    }
    if (!settings.balancing() || next.enabledThreads == 0) {
      return false;
    }
    int spare = next.inbound - next.waiting.size();
    if (spare + next.buckets.size() < 0) {
      return true;
    }
    long key = buckets.frontKey();
    long theirs = next.buckets.frontKey();
    int asUrgent = theirs == key ? next.buckets.frontSize() : 0;
    return theirs >= key && buckets.frontSize() > Math.max(0, spare + asUrgent) + 1;
  }

  /** Whatever changes what {@link #hasSurplus} sees of this slice must come here. */
  private void alertPrevious() {
    if (previous.buckets.size() > 0 && previous.hasSurplus()) {
      previous.wake();
    }
  }

  @Override
  protected @Nullable String waitingFor() {
    int held = buckets.size() + newItems.size() + inbound;
    return held == 0 ? null : held + " items, " + waiting.size() + " threads asking";
  }

  /** Sends an item on once the cache has read it. Room for it was made sure of beforehand. */
  private void deliver(Request answer, long readyAt) {
    Item item = items.get(answer.token);
    Port<Item> port =
        item.thread == Item.FOR_THE_RING ? next.ring : plan.threads().get(item.thread).home.items;
    port.push(item, readyAt + settings.latency());
    pool.release(answer);
  }
}
