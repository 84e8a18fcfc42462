package dev.margay.cudaruntime.internal.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.margay.cudaruntime.internal.FakeMemory;
import dev.margay.engine.BadInputException;
import dev.margay.engine.SimulationException;
import dev.margay.traces.internal.Launch;
import dev.margay.traces.internal.Region;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Codes and offsets are those of CUDA's headers. */
@Timeout(60)
class ConversationTest {
  private static final String PTX =
      """
      .version 8.0
      .target sm_61
      .address_size 64
      .const .align 4 .u32 step = 3;
      .visible .entry add(.param .u64 values) .maxntid 48, 2 {
        .reg .b64 %rd0;
        .reg .b32 %r0;
        ld.param.u64 %rd0, [values];
        ld.const.u32 %r0, [step];
        red.global.add.u32 [%rd0], %r0;
        ret;
      }
      """;
  private static final long ADD = 0x401000;
  private static final long STEP = 0x402000;
  private static final long ONE_BY_ONE = 1L << 32 | 1;
  private static final int TO_DEVICE = 1;
  private static final int TO_HOST = 2;

  private final FakeProgram program = new FakeProgram(13);
  private final FakeMemory memory = program.memory;

  ConversationTest() throws IOException {
    long module =
        program.call(
            "__cudaRegisterFatBinary",
            memory.wrapper(
                memory.container(FakeMemory.entry(FakeMemory.PTX, 61, FakeMemory.ZSTD, PTX))));
    program.call("__cudaRegisterFunction", module, ADD, 0, memory.text("add"));
    program.call("__cudaRegisterVar", module, STEP, 0, memory.text("step"));
  }

  @AfterEach
  void end() throws IOException {
    program.close();
  }

  private long malloc(long bytes) {
    return program.result("cudaMalloc", bytes).getLong();
  }

  private long add(long values, long threads) {
    return program.call(
        "cudaLaunchKernel_ptsz",
        ADD,
        ONE_BY_ONE,
        1,
        1L << 32 | threads,
        1,
        memory.words(memory.words(values)),
        0,
        0);
  }

  private int peek(long address) {
    return program.result("cudaMemcpy", address, 4, TO_HOST).getInt();
  }

  private Launch launch(int index) {
    return program.trace.open(index).launch();
  }

  @Test
  void theChannelIsInAFolderThatOnlyItsUserMayEnterAndThatGoesAfterwards() throws IOException {
    assertThat(Files.getPosixFilePermissions(program.door.folder))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    try (Door other = new Door()) {
      assertThat(other.folder).isNotEqualTo(program.door.folder);
    }
    program.close();
    assertThat(program.door.folder).doesNotExist();
  }

  @Test
  void aCopyLargerThanEveryBufferComesBackTheSame() {
    byte[] out = new byte[1_000_003];
    byte[] back = new byte[out.length];
    new Random(1).nextBytes(out);
    long device = malloc(out.length + 5);

    program.call("cudaMemcpy", device + 5, memory.put(out), out.length, TO_DEVICE);
    program.call("cudaMemcpyAsync", memory.put(back), device + 5, out.length, 4, 0);

    assertThat(back).isEqualTo(out);
  }

  @Test
  void aLaunchSeesSymbolsAndIsRecordedWithTheLiveAllocations() {
    long gone = malloc(8);
    long values = malloc(4);
    program.result("cudaMallocHost", 64);
    program.call("cudaFree", gone);

    add(values, 2);
    program.call("cudaMemcpyToSymbol", STEP, memory.words(100), 4, 0, TO_DEVICE);
    program.call("cudaFuncSetCacheConfig", ADD, 1);
    add(values, 5);

    assertThat(peek(values)).isEqualTo(2 * 3 + 5 * 100);
    assertThat(launch(0).regions()).containsExactly(new Region("device#1", values, 4));
    assertThat(launch(0).resources().prefersShared()).isFalse();
    assertThat(launch(1).resources().prefersShared()).isTrue();
  }

  @Test
  void pinnedMemoryBecomesARegionWhenAKernelIsGivenIt() {
    long pinned = program.result("cudaMallocHost", 64).getLong();
    long later = malloc(4);
    memory.at(pinned).putInt(8, 10);

    add(pinned + 8, 1);

    assertThat(memory.at(pinned).getInt(8)).isEqualTo(13);
    assertThat(launch(0).regions()).extracting(Region::base).containsExactly(pinned, later);
  }

  @Test
  void aKernelDoesNotUndoWhatTheHostWritesBesideItInManagedMemory() {
    long managed = program.result("cudaMallocManaged", 8, 1).getLong();
    memory.at(managed).putInt(0, 1000);
    program.meanwhile = () -> memory.at(managed).putInt(4, 55);

    add(managed, 1);

    assertThat(peek(managed)).isEqualTo(1003);
    assertThat(peek(managed + 4)).isEqualTo(55);
  }

  @Test
  void misuseGivesCudasCodes() {
    long device = malloc(16);
    long host = memory.put(new byte[64]);

    assertThat(program.call("cudaMemcpy", device + 8, host, 9, TO_DEVICE)).isEqualTo(1);
    assertThat(program.call("cudaMemcpy", host, device, 8, TO_DEVICE)).isEqualTo(1);
    assertThat(program.call("cudaMemcpy", device, 0, 8, TO_DEVICE)).isEqualTo(1);
    assertThat(program.call("cudaMemcpy", device, host, -1, TO_DEVICE)).isEqualTo(1);
    assertThat(program.call("cudaMemset", host, 0, 8)).isEqualTo(1);
    assertThat(program.call("cudaMemcpyToSymbol", STEP, host, 4, 1, TO_DEVICE)).isEqualTo(1);
    assertThat(program.call("cudaMalloc", host, -1)).isEqualTo(2);
    assertThat(program.call("cudaMallocPitch", host, host + 8, 1L << 40, 1L << 40)).isEqualTo(2);
    assertThat(add(device, 0)).isEqualTo(9);
    assertThat(add(device, 1025)).isEqualTo(9);
    assertThat(program.call("cudaMemcpy2D", device, 4, host, 8, 8, 2, TO_DEVICE)).isEqualTo(12);
    assertThat(program.call("cudaMemcpyToSymbol", host, host, 4, 0, TO_DEVICE)).isEqualTo(13);
    assertThat(program.call("cudaMemcpy", device, host, 8, 5)).isEqualTo(21);
    assertThat(program.call("cudaFuncSetCacheConfig", host, 1)).isEqualTo(98);
    assertThat(program.call("cudaSetDevice", 1)).isEqualTo(101);
    assertThat(program.call("cudaStreamSynchronize", 99)).isEqualTo(400);
    assertThat(program.call("cudaHostUnregister", host)).isEqualTo(713);
    assertThat(program.call("cudaLaunchCooperativeKernel", ADD, 1L << 32 | 25, 1, ONE_BY_ONE, 1))
        .isEqualTo(720);
    assertThat(program.call("cudaFree", 0)).isZero();
    assertThat(program.call("cudaFree", device)).isZero();
    assertThat(program.call("cudaFree", device)).isEqualTo(1);
  }

  @Test
  void theLastErrorIsEachThreadsOwnAndIsWarnedOfOnce() {
    program.call("cudaSetDevice", 1);
    program.call("cudaSetDevice", 2);
    program.call("cudaDeviceSynchronize");

    program.thread = 2;
    assertThat(program.call("cudaGetLastError")).isZero();
    program.thread = 1;
    assertThat(program.call("cudaPeekAtLastError")).isEqualTo(101);
    assertThat(program.call("cudaGetLastError")).isEqualTo(101);
    assertThat(program.call("cudaGetLastError")).isZero();
    assertThat(memory.textAt(program.call("cudaGetErrorName", 101)))
        .isEqualTo("cudaErrorInvalidDevice");
    assertThat(program.warnings).singleElement().asString().startsWith("cudaSetDevice failed");
  }

  @Test
  void eventsMeasureTheLaunchesBetweenThem() {
    long values = malloc(4);
    long start = program.result("cudaEventCreate").getLong();
    long stop = program.result("cudaEventCreate").getLong();
    add(values, 1);
    program.call("cudaEventRecord", start);
    assertThat(program.call("cudaEventElapsedTime", memory.words(0), start, stop)).isEqualTo(400);
    add(values, 1);
    add(values, 1);
    program.call("cudaEventRecord", stop);
    add(values, 1);

    assertThat(program.result("cudaEventElapsedTime_v2", start, stop).getFloat()).isEqualTo(2 + 3);
  }

  @Test
  void propertiesAreTheMachinesInEachVersionsLayout() throws IOException {
    ByteBuffer thirteen = program.result("cudaGetDeviceProperties", 0);
    assertThat(thirteen.getInt(360) * 10 + thirteen.getInt(364)).as("capability").isEqualTo(61);
    assertThat(thirteen.getInt(384)).as("SMs").isEqualTo(3);
    assertThat(program.result("cudaDeviceGetAttribute", 36, 0).getInt())
        .as("kHz of DRAM")
        .isEqualTo(1_000_000);
    assertThat(program.result("cudaDeviceGetAttribute", 4, 0).getInt())
        .as("threads in z")
        .isEqualTo(64);
    try (FakeProgram older = new FakeProgram(12)) {
      ByteBuffer twelve = older.result("cudaGetDeviceProperties_v2", 0);
      assertThat(twelve.getInt(348)).as("kHz").isEqualTo(700_000);
      assertThat(twelve.getInt(388)).as("SMs").isEqualTo(3);
    }
  }

  @Test
  void occupancyFollowsTheMachinesRule() {
    assertThat(
            program
                .result("cudaOccupancyMaxActiveBlocksPerMultiprocessorWithFlags", ADD, 64, 5000)
                .getInt())
        .isEqualTo(3);
    assertThat(program.result("cudaOccupancyAvailableDynamicSMemPerBlock", ADD, 4, 64).getLong())
        .isEqualTo(4096);
  }

  @Test
  void aLaunchBoundLimitsTheBlockAndShowsAmongTheAttributes() {
    long values = malloc(4);

    assertThat(add(values, 96)).isZero();
    assertThat(add(values, 97)).isEqualTo(1);
    assertThat(program.result("cudaFuncGetAttributes", ADD).getInt(24)).isEqualTo(96);
  }

  @Test
  void aCallThatIsNotCoveredEndsTheRunWithItsCure() {
    assertThatThrownBy(() -> program.call("cudaGraphLaunch"))
        .isInstanceOf(UncheckedIOException.class);
    assertThatThrownBy(program.ending::get)
        .cause()
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("cudaGraphLaunch", "without a CUDA graph");
  }

  @Test
  void aFaultEndsTheRun() {
    long values = malloc(4);
    assertThatThrownBy(() -> add(values + 4, 1)).isInstanceOf(UncheckedIOException.class);
    assertThatThrownBy(program.ending::get)
        .cause()
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining("past the end of buffer 'device#0'");
  }

  @Test
  void anExitIsToldFromADeath() throws Exception {
    program.call("goodbye");
    program.socket.close();
    assertThat(program.ending.get()).isEqualTo(new Conversation(FakeProgram.PID, true));

    try (FakeProgram dying = new FakeProgram(13)) {
      // It has no memory at this address, so it stops answering in the middle of the call.
      assertThatThrownBy(() -> dying.call("cudaMemcpy3D", 8)).isInstanceOf(RuntimeException.class);
      dying.socket.close();
      assertThat(dying.ending.get()).isEqualTo(Conversation.CUT_SHORT);
    }
  }
}
