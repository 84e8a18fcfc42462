package dev.margay.engine.internal.time;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The components that wait for one resource. There is seldom more than one. */
public final class Waiters {
  private @Nullable Component first;
  private Component[] others = {};
  private int otherCount;

  public void add(Component component) {
    if (first == null) {
      first = component;
    } else if (first != component) {
      addOther(component);
    }
  }

  /** Wakes them all and forgets them. One that still cannot go on adds itself again. */
  public void wakeAll() {
    if (first != null) {
      first.wake();
      first = null;
      while (otherCount > 0) {
        others[--otherCount].wake();
      }
    }
  }

  private void addOther(Component component) {
    for (int i = 0; i < otherCount; i++) {
      if (others[i] == component) {
        return;
      }
    }
    if (otherCount == others.length) {
      others = Arrays.copyOf(others, 2 * otherCount + 1);
    }
    others[otherCount++] = component;
  }
}
