package dev.margay.systems.internal.cpu;

/** The thread that runs on one core. The core calls it from its own tick, in simulated order. */
public interface InstructionSource {
  /**
   * Writes the next few instructions. It is called when the front end has taken all earlier ones
   * and is not stalled by a misprediction.
   *
   * <p>A source that writes none is asleep, or finished. It is asked again only after {@link
   * #onExecuted} or {@link Core#resume}.
   */
  void supply(InstructionStream out);

  /**
   * A watched instruction has its result: a load its data, an atomic its line, a call its answer.
   * For a store, it is that it has left the store queue, and other cores can see it.
   */
  default void onExecuted(long handle) {}
}
