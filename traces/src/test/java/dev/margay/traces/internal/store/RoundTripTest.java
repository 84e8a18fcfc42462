package dev.margay.traces.internal.store;

import static dev.margay.traces.internal.Samples.KERNEL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.margay.traces.internal.Access;
import dev.margay.traces.internal.Async;
import dev.margay.traces.internal.BlockTrace;
import dev.margay.traces.internal.CacheOperator;
import dev.margay.traces.internal.Dim3;
import dev.margay.traces.internal.Instruction;
import dev.margay.traces.internal.Kernel;
import dev.margay.traces.internal.Launch;
import dev.margay.traces.internal.MemoryTrace;
import dev.margay.traces.internal.OpClass;
import dev.margay.traces.internal.Origin;
import dev.margay.traces.internal.Resources;
import dev.margay.traces.internal.Samples;
import dev.margay.traces.internal.Space;
import dev.margay.traces.internal.WarpTrace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundTripTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"1, 1", "5000, 700", "100000, 65536", "4194304, 65536"})
  void launchesComeBackWhateverTheSegmentSizeAndThread(int segmentBytes, int pageBytes) {
    List<Launch> launches =
        List.of(
            Samples.launch(0, KERNEL, 20, 70),
            Samples.launch(1, KERNEL, 2, 64),
            new Launch(
                5,
                KERNEL,
                new Dim3(1, 2, 3),
                new Dim3(4, 3, 2),
                new Resources(63, false, 0, 0, true),
                false,
                List.of()),
            Samples.launch(6, KERNEL, 3, 32));
    int[] records = {4, 1800, 0, 9};
    List<List<String>> lines = new ArrayList<>();
    try (TraceWriter writer = new TraceWriter(folder, segmentBytes, pageBytes)) {
      for (int i = 0; i < records.length; i++) {
        lines.add(Samples.emit(launches.get(i), records[i], new Random(i), writer));
      }
      writer.commit(Traces.named("bfs"));
    }

    StoredTrace trace = StoredTrace.open(folder);

    assertThat(trace.launches()).extracting(StoredLaunch::launch).isEqualTo(launches);
    assertThat(IntStream.range(0, 4).parallel().mapToObj(i -> Samples.read(trace.open(i))).toList())
        .isEqualTo(lines);
  }

  @Test
  void countsAndSizesAreKnownWithoutReadingStreams() throws IOException {
    MemoryTrace memory = new MemoryTrace();
    Launch launch = Samples.launch(0, KERNEL, 2, 33);
    List<String> instructions =
        Samples.emit(launch, 900, new Random(4), memory).stream()
            .filter(line -> Character.isDigit(line.charAt(0)))
            .toList();
    long lanes =
        instructions.stream()
            .mapToLong(line -> Long.bitCount(Long.parseLong(line.split(" ")[1], 16)))
            .sum();
    long streamBytes = 0;
    for (BlockTrace block : memory.blocks(0)) {
      for (WarpTrace warp : block.warps()) {
        streamBytes += IntStream.range(0, warp.chunks()).map(i -> warp.chunk(i).length()).sum();
      }
    }

    long committed;
    try (TraceWriter writer = Traces.writer(folder)) {
      Samples.emit(launch, 900, new Random(4), writer);
      committed = writer.commit(Traces.named("bfs"));
    }

    StoredTrace trace = StoredTrace.open(folder);
    assertThat(trace.launches())
        .containsExactly(new StoredLaunch(launch, instructions.size(), lanes, streamBytes));
    assertThat(trace.open(0).nextBlock().threadInstructions())
        .isEqualTo(memory.blocks(0).get(0).threadInstructions());
    long onDisk = TraceFolder.list(folder).stream().mapToLong(f -> f.toFile().length()).sum();
    assertThat(trace.diskBytes()).isEqualTo(onDisk).isEqualTo(committed);
  }

  @Test
  void theDescriptionKeepsItsTextAndTypes() {
    Map<String, String> inputs = Map.of("graph", "größe \"1\"\n$1\\.txt", "manifest_crc32", "abc");
    Map<String, Object> settings = Map.of("a", 3, "b", 1L << 60, "c", 2.0, "d", true, "e", "12");
    for (Number value : new Number[] {null, (1L << 60) + 1, 0.1, Double.POSITIVE_INFINITY}) {
      Recording recording = new Recording("图 bfs", inputs, settings, value == null, value);
      try (TraceWriter writer = TraceWriter.create(folder)) {
        writer.commit(recording);
      }

      assertThat(StoredTrace.open(folder).recording()).isEqualTo(recording);
      assertThat(StoredTrace.open(folder).launches()).isEmpty();
    }
  }

  @Test
  void everyClassSpaceOperatorAndAsynchronousPartComesBack() {
    List<Instruction> instructions = new ArrayList<>(KERNEL.instructions());
    for (OpClass opClass : OpClass.values()) {
      instructions.add(Samples.plain("op", opClass));
    }
    for (Space space : Space.values()) {
      for (CacheOperator operator : CacheOperator.values()) {
        instructions.add(
            Samples.memory("ld", OpClass.LOAD, 0, new Access(space, 2, operator, false)));
      }
    }
    for (Async.Kind kind : Async.Kind.values()) {
      instructions.add(
          new Instruction(
              "cp.async",
              OpClass.MOVE,
              List.of(),
              List.of(),
              -1,
              -1,
              Access.NONE,
              new Async(kind, 3),
              Origin.UNKNOWN));
    }
    // It has the name and symbol of another kernel, and must not be taken for it.
    Kernel kernel = withInstructions(instructions);
    try (TraceWriter writer = TraceWriter.create(folder)) {
      Traces.fill(writer);
      Samples.emit(Samples.launch(1, kernel, 1, 32), 0, new Random(0), writer);
      writer.commit(Traces.named("bfs"));
    }

    assertThat(StoredTrace.open(folder).launches())
        .extracting(stored -> stored.launch().kernel())
        .containsExactly(KERNEL, kernel);
  }

  @Test
  void thousandsOfLaunchesShareASegmentAndTheirStaticFacts() throws IOException {
    try (TraceWriter writer = TraceWriter.create(folder)) {
      for (int i = 0; i < 3000; i++) {
        Kernel equalKernel = withInstructions(new ArrayList<>(KERNEL.instructions()));
        Samples.emit(Samples.launch(i, equalKernel, 1, 32), 1, new Random(i), writer);
      }
      writer.commit(Traces.named("bfs"));
    }

    assertThat(Traces.names(folder)).containsExactly("manifest.json", "segment-000000.h5");
    assertThat(Files.size(folder.resolve("manifest.json"))).isLessThan(3000 * 25);
    assertThat(Samples.read(StoredTrace.open(folder).open(2999)))
        .isEqualTo(
            Samples.emit(Samples.launch(0, KERNEL, 1, 32), 1, new Random(2999), new MemoryTrace()));
  }

  /** Two bytes of counts for a block of eight empty warps, and a byte for each warp. */
  @Test
  void theIndexCostsAboutAByteAWarp() {
    try (TraceWriter writer = TraceWriter.create(folder)) {
      Samples.emit(Samples.launch(0, KERNEL, 2000, 256), 0, new Random(0), writer);
      assertThat(writer.commit(Traces.named("bfs"))).isBetween(20_000L, 23_000L);
    }
  }

  @Test
  void aLongWarpSpansSegmentsAndStaysOnDisk() throws IOException {
    try (TraceWriter writer = new TraceWriter(folder, 50_000, 1000)) {
      Samples.emit(Samples.launch(0, KERNEL, 1, 32), 8000, new Random(5), writer);
      writer.commit(Traces.named("bfs"));
    }
    assertThat(TraceFolder.list(folder))
        .hasSizeGreaterThan(4)
        .allMatch(file -> file.toFile().length() < 50_000 + 35_000);
    WarpTrace warp = StoredTrace.open(folder).open(0).nextBlock().warps().get(0);
    assertThat(warp.heapBytes()).isLessThan(34_000);
    byte[] first = warp.chunk(0).bytes();

    // Were the segment checked whole for each chunk, this change to its signature would show.
    Path segment = folder.resolve("segment-000000.h5");
    byte[] bytes = Files.readAllBytes(segment);
    bytes[0] ^= 1;
    Files.write(segment, bytes);
    assertThat(warp.chunk(0).bytes()).isEqualTo(first);
  }

  private static Kernel withInstructions(List<Instruction> instructions) {
    return new Kernel(
        KERNEL.name(),
        KERNEL.symbol(),
        KERNEL.ptxFile(),
        instructions,
        KERNEL.blockStarts(),
        KERNEL.registers(),
        KERNEL.loops(),
        KERNEL.sourceFiles());
  }
}
