package dev.margay.engine.internal.time;

import org.jspecify.annotations.Nullable;

/**
 * A piece of hardware. Within a cycle, components tick in the order of their construction.
 *
 * <p>A component must arrange to be woken for every cycle in which it could act, and a tick in any
 * other cycle must change nothing. Then sleeping cannot change a result.
 */
public abstract class Component {
  protected final Engine engine;
  private final String name;
  private final int id;
  private final long[] wheel;

  protected Component(Engine engine, String name) {
    this.engine = engine;
    this.name = name;
    this.id = engine.add(this);
    this.wheel = engine.wheelOf(id);
  }

  /** Does this cycle's work. */
  protected abstract void tick(long now);

  /** The work that this component holds and what holds it up, or null if it has none. */
  protected abstract @Nullable String waitingFor();

  /** Asks for a tick in {@code cycle}, or at the first chance if that turn has passed. */
  public final void wakeAt(long cycle) {
    engine.schedule(wheel, id, Times.later(cycle, engine.nextTurnOf(id)));
  }

  /** Asks for a tick at the first chance: this cycle if its turn is still to come. */
  public final void wake() {
    engine.scheduleNear(wheel, id, engine.nextTurnOf(id));
  }

  public final String name() {
    return name;
  }
}
