package dev.margay.systems.internal.cpu;

import static dev.margay.systems.internal.cpu.InstructionStream.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** The first instruction is dispatched in cycle 0 and starts in cycle 1. */
class CoreTest {
  private static final long A = 0x1000;
  private static final long B = 0x1040;

  /** With A owned and B readable in L1. */
  private static Rig warm(String... changes) {
    Rig rig = new Rig(changes);
    rig.run(out -> out.store(0, A, NONE, NONE));
    rig.load(0, B);
    return rig;
  }

  private static Consumer<InstructionStream> times(int count, Consumer<InstructionStream> code) {
    return out -> {
      for (int i = 0; i < count; i++) {
        code.accept(out);
      }
    };
  }

  @Test
  void aDependentChainTakesTheSumOfItsLatencies() {
    long cycles =
        new Rig()
            .run(
                out -> {
                  long last = NONE;
                  for (int i = 0; i < 1000; i++) {
                    last = out.compute(3, last, NONE);
                  }
                });

    assertThat(cycles).isEqualTo(1 + 3000);
  }

  @Test
  void independentInstructionsGoAtTheNarrowerOfTheWidths() {
    var code = times(400, out -> out.compute(NONE, NONE));

    assertThat(new Rig().run(code)).isEqualTo(1 + 100);
    assertThat(new Rig("cpu.width=2").run(code)).isEqualTo(1 + 200);
    assertThat(new Rig("cpu.issue_width=1").run(code)).isEqualTo(1 + 400);
  }

  @Test
  void aFullReorderBufferAdmitsOneBatchInEachLatency() {
    var code = times(40, out -> out.compute(100, NONE, NONE));

    assertThat(new Rig("cpu.rob=4").run(code)).isEqualTo(10 * 101);
    assertThat(new Rig("cpu.rob=40").run(code)).isEqualTo(9 + 101);
  }

  @Test
  void aFullReservationStationKeepsOutIndependentWork() {
    Consumer<InstructionStream> code =
        out -> {
          long slow = out.compute(100, NONE, NONE);
          out.compute(slow, NONE);
          out.compute(slow, NONE);
          out.compute(200, NONE, NONE);
        };

    assertThat(new Rig("cpu.reservation_station=3").run(code)).isEqualTo(1 + 201);
    assertThat(new Rig("cpu.reservation_station=2").run(code)).isEqualTo(101 + 201);
  }

  @Test
  void loadsAreLimitedByTheirPortsAndTheirQueue() {
    var code = times(100, out -> out.load(0, B, NONE, NONE));

    assertThat(warm().run(code)).isEqualTo(50 + 4);
    assertThat(warm("cpu.load_queue=2").run(code)).isEqualTo(50 * 5);
  }

  @Test
  void aStoreHoldsItsEntryUntilTheCycleAfterItRetires() {
    var code = times(10, out -> out.store(0, A, NONE, NONE));

    assertThat(warm("cpu.store_queue=1").run(code)).isEqualTo(9 * 3 + 2);
    assertThat(warm().run(code)).isEqualTo(2 + 2);
  }

  @Test
  void aLoadTakesItsDataFromAnOlderStoreThatHasNotReachedTheCache() {
    Rig rig = new Rig();

    rig.run(
        out -> {
          out.store(0, A, out.compute(20, NONE, NONE), NONE);
          out.load(0, A, NONE, NONE);
          out.watch();
        });

    assertThat(rig.executed).containsExactly(1L + 20 + 1 + 4);
    assertThat(rig.stat("cpu.forwarded_loads")).isEqualTo(1);
    assertThat(rig.stat("l1.accesses")).isEqualTo(1);
  }

  @Test
  void aMispredictionStopsDispatchUntilItsLoadHasArrived() {
    // An unseen branch is predicted taken.
    Consumer<InstructionStream> code =
        out -> {
          out.branch(7, false, out.load(0, B, NONE, NONE), NONE);
          out.compute(NONE, NONE);
        };

    assertThat(warm().run(code)).isEqualTo(1 + 4 + 1 + 14 + 2);
    assertThat(warm("cpu.prediction=perfect").run(code)).isEqualTo(1 + 4 + 1);
  }

  @Test
  void anAtomicWaitsForOlderWorkAndHoldsYoungerLoads() {
    Consumer<InstructionStream> code =
        out -> {
          out.compute(50, NONE, NONE);
          out.atomic(0, A, NONE, NONE);
          out.watch();
          out.load(0, B, NONE, NONE);
          out.watch();
        };
    Rig fenced = warm();
    Rig free = warm("cpu.fences=false");

    fenced.run(code);
    free.run(code);

    assertThat(fenced.executed).containsExactly(51L + 18, 51L + 18 + 4);
    assertThat(free.executed).containsExactly(1L + 4, 1L + 17);
  }

  @Test
  void aFenceWaitsUntilAStoreThatMissesIsVisible() {
    Rig rig = warm();

    rig.run(
        out -> {
          out.store(0, 0x9000, NONE, NONE);
          out.watch();
          out.fence();
          out.load(0, B, NONE, NONE);
          out.watch();
        });

    assertThat(rig.executed.get(0)).isGreaterThan(100);
    assertThat(rig.executed.get(1)).isEqualTo(rig.executed.get(0) + 1 + 4);
  }

  @Test
  void withoutMissesLookingAheadChangesNoTime() {
    for (int seed = 0; seed < 20; seed++) {
      long seeded = seed;
      Consumer<InstructionStream> code =
          out -> {
            Random random = new Random(seeded);
            long last = NONE;
            for (int i = 0; i < 200; i++) {
              last =
                  switch (random.nextInt(4)) {
                    case 0 -> out.load(0, B, last, NONE);
                    case 1 -> out.store(0, A, last, NONE);
                    case 2 -> out.branch(4, random.nextBoolean(), last, NONE);
                    default -> out.compute(1 + random.nextInt(5), last, NONE);
                  };
            }
          };

      assertThat(warm("cpu.store_queue=2").run(code))
          .isEqualTo(warm("cpu.store_queue=2", "cpu.lookahead_cycles=0").run(code));
    }
  }

  @Test
  void aCallIsMadeWhenItIsOldestAndEndsWhenItsUnitSays() {
    Rig rig = new Rig();
    Core core = rig.processor.cores().get(0);
    List<Long> seen = new ArrayList<>();
    core.attach(
        (operation, argument) -> {
          seen.addAll(List.of(rig.engine.now(), (long) operation, argument));
          core.endCall(rig.engine.now() + 10);
        });

    long cycles =
        rig.run(
            out -> {
              out.compute(30, NONE, NONE);
              out.compute(out.call(2, 99, NONE, NONE), NONE);
            });

    assertThat(seen).containsExactly(31L, 2L, 99L);
    assertThat(cycles).isEqualTo(31 + 10 + 1);
  }

  @Test
  void everyCycleGoesToThePartOfTheOldestInstruction() {
    Rig rig = new Rig("minnow.cores=2");
    long[] last = new long[1];

    rig.run(
        out -> {
          last[0] = out.compute(10, NONE, NONE);
          out.activity(Activity.WORKLIST);
          last[0] = out.compute(20, last[0], NONE);
          out.activity(Activity.TASK);
          out.load(0, A, last[0], NONE);
          out.watch();
          out.atomic(0, A, NONE, NONE);
        });
    rig.processor.finish();

    assertThat(rig.stat("core.cycles.useful")).isEqualTo(11);
    assertThat(rig.stat("core.cycles.worklist")).isEqualTo(20);
    assertThat(rig.stat("core.cycles.load_miss")).isEqualTo(rig.executed.get(0) - 31.0);
    assertThat(rig.stat("core.cycles.store")).isEqualTo(18);
    assertThat(rig.stat("core.cycles.idle")).isEqualTo(rig.stat("cycles") + 1);
  }

  @Test
  void aSleepWithinAWorklistOperationIsNotIdle() {
    Rig rig = new Rig();
    rig.run(
        out -> {
          out.activity(Activity.WORKLIST);
          out.compute(NONE, NONE);
        });
    // It retired in cycle 2, and the next is dispatched in cycle 3 and retires in cycle 5.
    rig.run(out -> out.compute(NONE, NONE));
    rig.processor.finish();

    assertThat(rig.stat("core.cycles.worklist")).isEqualTo(6);
    assertThat(rig.stat("core.cycles.idle")).isZero();
  }
}
