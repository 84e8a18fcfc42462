package dev.margay.systems.internal;

import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.util.function.IntFunction;

/** Recycles objects that each have a number, by which a request's {@code token} can name one. */
public final class NumberedPool<T> {
  private final IntFunction<T> maker;
  private final ObjectArrayList<T> all = new ObjectArrayList<>();
  private final ObjectArrayList<T> free = new ObjectArrayList<>();

  /** {@code maker} is given the new object's number. */
  public NumberedPool(IntFunction<T> maker) {
    this.maker = maker;
  }

  /** An object whose fields are stale until the caller sets them. */
  public T take() {
    if (!free.isEmpty()) {
      return free.pop();
    }
    T made = maker.apply(all.size());
    all.add(made);
    return made;
  }

  public void release(T object) {
    free.push(object);
  }

  public T get(int number) {
    return all.get(number);
  }
}
