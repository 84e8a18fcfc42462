package dev.margay.systems.internal.emu.hardware;

import dev.margay.dram.internal.DramChannel;
import dev.margay.engine.internal.memory.Interleave;
import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.time.Component;
import dev.margay.engine.internal.time.Port;
import dev.margay.engine.internal.time.Sink;
import dev.margay.systems.internal.emu.program.Operator;
import org.jspecify.annotations.Nullable;

/**
 * Performs a nodelet's accesses, its own threads' and remote updates alike, in the order in which
 * it accepts them. An atomic costs the DRAM a read and a write.
 */
final class MemoryFrontEnd {
  /** The token of a read for which no thread waits. */
  static final int NOBODY = -1;

  private static final Operator[] OPERATORS = Operator.values();

  private final Shared shared;
  private final Component nodelet;
  private final DramChannel[] channels;
  private final Interleave interleave;
  private final Port<Request> updates;
  private final Sink<Request> acks;

  /** The write of an atomic whose read took the channel's last entry. */
  private @Nullable Request held;

  MemoryFrontEnd(Shared shared, Component nodelet, Sink<Request> answers, Sink<Request> acks) {
    this.shared = shared;
    this.nodelet = nodelet;
    this.acks = acks;
    EmuSettings settings = shared.settings();
    updates = new Port<>(nodelet, settings.queues().update());
    interleave = settings.dram().channelInterleave();
    channels = new DramChannel[settings.dram().channels()];
    for (int i = 0; i < channels.length; i++) {
      channels[i] =
          new DramChannel(
              shared.engine(),
              nodelet.name() + " channel " + i,
              settings.dram(),
              settings.shape().clock(),
              shared.pool(),
              shared.statistics(),
              answers,
              settings.gossamer().memoryCycles());
    }
  }

  Port<Request> updates() {
    return updates;
  }

  /** Whether it can take an access now. If not, the nodelet is woken when it can. */
  boolean isReady() {
    for (DramChannel channel : channels) {
      if (!channel.input().admits(nodelet)) {
        return false;
      }
    }
    return held == null;
  }

  long load(long place, int token, long now) {
    send(request(Request.Kind.READ, place, token), now);
    return shared.memory().read(place);
  }

  /** Gives the word's old value. A store that nobody waits for needs no read. */
  long update(long place, Operator operator, long operand, int token, long now) {
    long old = shared.memory().read(place);
    shared.memory().write(place, operator.apply(old, operand));
    if (operator != Operator.REPLACE || token != NOBODY) {
      send(request(Request.Kind.READ, place, token), now);
    }
    send(request(Request.Kind.WRITE, place, NOBODY), now);
    return old;
  }

  /** Moves on the held write, and then a remote update. */
  void tick(long now) {
    if (held != null) {
      Request write = held;
      held = null;
      send(write, now);
    }
    Request packet = updates.peek(now);
    if (packet != null && isReady() && acks.admits(nodelet)) {
      updates.pop();
      update(packet.address, OPERATORS[packet.pc], packet.value, NOBODY, now);
      packet.kind = Fabric.ACK;
      packet.core = packet.replyTo;
      acks.push(packet, now);
    }
  }

  private Request request(Request.Kind kind, long place, int token) {
    Request request = shared.pool().take(kind);
    request.address = (long) GlobalMemory.offsetOf(place) * GlobalMemory.WORD_BYTES;
    request.bytes = GlobalMemory.WORD_BYTES;
    request.token = token;
    return request;
  }

  private void send(Request request, long now) {
    Sink<Request> channel =
        channels[channels.length == 1 ? 0 : interleave.partOf(request.address)].input();
    if (channel.admits(nodelet)) {
      channel.push(request, now);
    } else {
      held = request;
    }
  }
}
