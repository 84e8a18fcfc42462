package dev.margay.cachehierarchy.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

import dev.margay.cachehierarchy.internal.Neighbour;
import dev.margay.cachehierarchy.internal.network.Crossbar.Direction;
import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.memory.Request.Kind;
import dev.margay.engine.internal.memory.RequestPool;
import dev.margay.engine.internal.stats.Statistics;
import dev.margay.engine.internal.time.Engine;
import dev.margay.engine.internal.time.EngineSettings;
import dev.margay.engine.internal.time.Sink;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Three inputs and two outputs, ten cycles across. An address's low bit is its output. */
class CrossbarTest {
  private final Engine engine = new Engine(new EngineSettings(true, 1000));
  private final Statistics statistics = new Statistics();
  private final Crossbar crossbar =
      new Crossbar(
          engine,
          Direction.REQUESTS,
          new NetworkSettings(32, 10, 4),
          r -> (int) r.address & 1,
          statistics);
  private final List<Sink<Request>> inputs =
      new ArrayList<>(List.of(crossbar.addInput(0), crossbar.addInput(0), crossbar.addInput(0)));
  private final Neighbour even = output(16);
  private final Neighbour odd = output(1);

  private Neighbour output(int capacity) {
    Neighbour neighbour = new Neighbour(engine, capacity);
    crossbar.addOutput(List.of(neighbour.input));
    return neighbour;
  }

  private void send(int input, Kind kind, long... addresses) {
    for (long address : addresses) {
      Request request = new RequestPool().take(kind);
      request.address = address;
      request.bytes = 128;
      inputs.get(input).push(request, 0);
    }
  }

  @Test
  void aPacketWithALineIsFiveFlitsAndOneWithoutIsOne() {
    send(0, Kind.WRITE, 0);
    send(1, Kind.READ, 1);
    engine.drain();

    assertThat(even.cycles).containsExactly(15L);
    assertThat(odd.cycles).containsExactly(11L);
    assertThat(statistics.snapshot().count("network.flits")).isEqualTo(6);
  }

  @Test
  void anOutputServesItsInputsInTurn() {
    send(0, Kind.WRITE, 0x00, 0x02);
    send(1, Kind.WRITE, 0x10, 0x12);
    send(2, Kind.WRITE, 0x20);
    engine.drain();

    assertThat(even.seen)
        .containsExactly("WRITE 0x0", "WRITE 0x10", "WRITE 0x20", "WRITE 0x2", "WRITE 0x12");
    assertThat(even.cycles).containsExactly(15L, 20L, 25L, 30L, 35L);
  }

  @Test
  void turnsGoRoundAnyNumberOfInputs() {
    while (inputs.size() < 128) {
      inputs.add(crossbar.addInput(0));
    }
    send(127, Kind.READ, 0x70, 0x72);
    send(64, Kind.READ, 0x40, 0x42);
    send(1, Kind.READ, 0x10, 0x12);
    engine.drain();

    assertThat(even.seen)
        .containsExactly(
            "READ 0x10", "READ 0x40", "READ 0x70", "READ 0x12", "READ 0x42", "READ 0x72");
  }

  @Test
  void anInputSendsOnePacketAtATime() {
    send(0, Kind.WRITE, 0, 1);
    engine.drain();

    assertThat(odd.cycles).containsExactly(20L);
  }

  @Test
  void aFullDestinationHoldsUpWhatIsBehindItsPacket() {
    odd.closedUntil = 100;
    send(0, Kind.READ, 1, 3, 0);
    engine.drain();

    // Room is made in cycle 100; the second packet leaves then, and the third a cycle later.
    assertThat(odd.cycles).containsExactly(100L, 111L);
    assertThat(even.cycles).containsExactly(112L);
  }
}
