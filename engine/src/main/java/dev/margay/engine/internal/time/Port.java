package dev.margay.engine.internal.time;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A finite first-in, first-out queue into one component. An item holds its place from the push on,
 * so a port also serves as a pipeline.
 *
 * <p>The consumer is woken once for each item, when it is at the front and has arrived. If the
 * consumer leaves it there, whatever blocked the consumer must wake it again.
 */
public final class Port<T> implements Sink<T> {
  private static final int FIRST_STORAGE = 8;

  private final Component consumer;
  private final Engine engine;
  private final int capacity;
  private final Waiters refused = new Waiters();
  private @Nullable T front;
  private long frontReadyAt = Long.MAX_VALUE;

  /** A ring of the items behind the front one. Mostly there are none, and it is not touched. */
  private Object[] items = new Object[FIRST_STORAGE];

  private long[] readyAt = new long[FIRST_STORAGE];
  private int head;
  private int size;

  public Port(Component consumer, int capacity) {
    this.consumer = consumer;
    this.engine = consumer.engine;
    this.capacity = capacity;
  }

  @Override
  public boolean admits(Component sender) {
    if (size >= capacity) {
      refused.add(sender);
    }
    return size < capacity;
  }

  @Override
  public void push(T item, long cycle) {
    if (size >= capacity) {
      throw new IllegalStateException("a port of " + consumer.name() + " overflowed");
    }
    overfill(item, cycle);
  }

  /**
   * Pushes whether or not there is room. It is for a sender that makes a bounded batch at once,
   * holds what does not fit, and starts no other until the port admits it again.
   */
  public void overfill(T item, long cycle) {
    int behind = size++ - 1;
    if (behind < 0) {
      moveToFront(item, cycle);
      return;
    }
    if (behind == items.length) {
      grow();
    }
    int tail = (head + behind) & (items.length - 1);
    items[tail] = item;
    readyAt[tail] = cycle;
  }

  /** The front item if it has arrived by {@code now}. */
  public @Nullable T peek(long now) {
    return frontReadyAt <= now ? front : null;
  }

  /** The cycle in which the front item arrived or will arrive. */
  public long frontReadyAt() {
    return frontReadyAt;
  }

  /** Removes the front item. The consumer is woken for the next one, next cycle at the earliest. */
  public void pop() {
    engine.progress();
    if (size == capacity) {
      refused.wakeAll();
    }
    if (--size == 0) {
      frontReadyAt = Long.MAX_VALUE;
    } else {
      moveToFront(second(), readyAt[head]);
      head = (head + 1) & (items.length - 1);
    }
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  private void moveToFront(T item, long cycle) {
    front = item;
    frontReadyAt = cycle;
    consumer.wakeAt(cycle);
  }

  @SuppressWarnings("unchecked") // Only push stores items.
  private T second() {
    return (T) items[head];
  }

  /** Storage follows the occupancy reached, which keeps deep but mostly empty queues cheap. */
  private void grow() {
    int before = items.length;
    items = Arrays.copyOf(items, 2 * before);
    readyAt = Arrays.copyOf(readyAt, 2 * before);
    System.arraycopy(items, 0, items, before, head);
    System.arraycopy(readyAt, 0, readyAt, before, head);
  }
}
