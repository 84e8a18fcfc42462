package dev.margay.systems.internal.pim;

/** An enqueue, or a dequeue and then its reply. */
final class Message {
  /** In a reply: the queue was empty by the time the dequeue was served. */
  static final int NO_VERTEX = -1;

  final int id;
  boolean enqueue;
  int vertex;
  long label;

  @SuppressWarnings("NullAway.Init") // Set whenever the message is sent.
  MemoryPort sender;

  Message(int id) {
    this.id = id;
  }
}
