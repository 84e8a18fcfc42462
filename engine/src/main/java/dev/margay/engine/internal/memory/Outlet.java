package dev.margay.engine.internal.memory;

import dev.margay.engine.internal.time.Component;
import dev.margay.engine.internal.time.Sink;

/** A sink that never refuses, since whatever it is given already has a place: an MSHR, say. */
@FunctionalInterface
public interface Outlet extends Sink<Request> {
  @Override
  default boolean admits(Component sender) {
    return true;
  }
}
