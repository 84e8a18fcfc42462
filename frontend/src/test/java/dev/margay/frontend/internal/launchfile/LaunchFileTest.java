package dev.margay.frontend.internal.launchfile;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.margay.engine.BadInputException;
import dev.margay.engine.SimulationException;
import dev.margay.engine.internal.settings.Plugins;
import dev.margay.engine.internal.settings.Schema;
import dev.margay.frontend.internal.Device;
import dev.margay.frontend.internal.EmulatorSettings;
import dev.margay.frontend.internal.LaunchSummary;
import dev.margay.graphs.internal.GraphSpec;
import dev.margay.graphs.internal.answer.Input;
import dev.margay.traces.internal.Dim3;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LaunchFileTest {
  private static final String IDLE = launch("kernel='idle'");
  private static final String OUT = "[buffers.b]|type='u32'|count=5|save='b.out'|";

  private final Device device = new Device(EmulatorSettings.DEFAULTS, null);
  @TempDir Path folder;
  private Input input;

  @BeforeEach
  void writeInputs() throws IOException {
    Files.copy(getClass().getResourceAsStream("probes.ptx"), folder.resolve("probes.ptx"));
    Files.write(folder.resolve("six.bin"), new byte[] {1, 2, 3, 4, 5, 6});
    Path graph = Files.writeString(folder.resolve("g"), "10 20 7\n20 10 300\n20 30 9\n30 10 1\n");
    input = Input.of(GraphSpec.of(graph.toString()).load(), OptionalLong.empty());
  }

  private static String launch(String keys) {
    return "|[[launch]]|grid=1|block=1|" + keys + "|";
  }

  /** A bar stands for a line end. */
  private LaunchFile read(String toml) throws IOException {
    String text = (toml.startsWith("source") ? "" : "source='probes.ptx'|") + toml;
    return LaunchFile.read(Files.writeString(folder.resolve("l.toml"), text.replace('|', '\n')));
  }

  private void run(String toml) throws IOException {
    read(toml).run(device, input, new Schema(new Plugins(List.of())).defaults());
  }

  private ByteBuffer saved() throws IOException {
    return ByteBuffer.wrap(Files.readAllBytes(folder.resolve("b.out"))).order(LITTLE_ENDIAN);
  }

  private void assertRefusedBeforeAnyLaunch(String toml, String message) {
    assertThatThrownBy(() -> run(toml))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("l.toml")
        .hasMessageContaining(message);
    assertThat(device.launches()).isEmpty();
  }

  @Test
  void theSaxpyExampleComputesSaxpy() throws IOException {
    Path example = Path.of(System.getProperty("margay.root"), "examples/saxpy");
    Files.copy(example.resolve("saxpy.ptx"), folder.resolve("saxpy.ptx"));
    String toml = Files.readString(example.resolve("saxpy.toml"));

    run(toml.substring(toml.indexOf("source")).replace("# save = \"y.bin\"", "save='b.out'"));

    ByteBuffer y = saved();
    assertThat(y.capacity()).isEqualTo(4 * 65536);
    assertThat(IntStream.range(0, 65536)).allMatch(i -> y.getFloat(4 * i) == 2.5f * i + 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      value = {
        "type='u16'|count=2 @ 00000000",
        "type='s8'|count='vertices'|fill=-128 @ 808080",
        "type='u8'|count='arcs'|init='iota' @ 00010203",
        "type='s16'|values=[-2, 0x102] @ feff0201",
        "type='u64'|values=[0xffffffffffffffff] @ ffffffffffffffff",
        "type='s64'|values=[9223372036854775807] @ ffffffffffffff7f",
        "type='s64'|values=[-9223372036854775808] @ 0000000000000080",
        "type='u64'|values=[18446744073709551615] @ ffffffffffffffff",
        "type='s64'|values=[1_000_000_000_000_000_000] @ 000064a7b3b6e00d",
        "type='f32'|values=[1, -2.5, inf] @ 0000803f000020c00000807f",
        "type='f64'|count=1|fill=0.1 @ 9a9999999999b93f",
        "type='u16'|file='six.bin' @ 010203040506",
        "graph='offsets' @ 00000000010000000300000004000000",
        "graph='edges'|type='u8' @ 01000200",
        "graph='weights'|type='u16' @ 07002c0109000100"
      })
  void aBufferHoldsWhatItsTableSays(String keys, String hex) throws IOException {
    run("[buffers.b]|save='b.out'|" + keys + IDLE);

    assertThat(HexFormat.of().formatHex(saved().array())).isEqualTo(hex);
  }

  @Test
  void randomRealsFillTheUnitIntervalAndRepeat() throws IOException {
    String toml = "[buffers.b]|save='b.out'|type='f32'|count=4000|init='random'" + IDLE;
    run(toml);
    ByteBuffer first = saved();
    run(toml);

    var all = IntStream.range(0, 4000).mapToDouble(i -> first.getFloat(4 * i)).summaryStatistics();
    assertThat(all.getMin()).isBetween(0.0, 0.01);
    assertThat(all.getMax()).isStrictlyBetween(0.99, 1.0);
    assertThat(all.getAverage()).isCloseTo(0.5, within(0.02));
    assertThat(saved()).isEqualTo(first);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      value = {
        "-1, 2, 0.1, true @ -1 @ 2 @ 0.1 @ 1",
        "'vertices', 'arcs', 'round', 'source' @ 3 @ 4 @ 0 @ 1",
        "[1, 1, 0, 0], 2.5, -7, 255 @ 257 @ 2.5 @ -7 @ -1"
      })
  void anArgumentTakesItsParametersType(String args, int word, float real, double wide, byte small)
      throws IOException {
    run(OUT + launch("kernel='echo'|args=['b', " + args + "]"));

    ByteBuffer out = saved();
    assertThat(List.of(out.getInt(), out.getFloat(), out.getDouble(), out.get()))
        .isEqualTo(List.of(word, real, wide, small));
  }

  @Test
  void aBlockIsAtMost64Deep() throws IOException {
    String idle = "[[launch]]|kernel='idle'|grid=1|";
    run(idle + "block=[1, 16, 64]");

    assertThatThrownBy(() -> read(idle + "block=[1, 1, 65]"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("block[3]", "1 to 64");
  }

  @Test
  void threadsAreRoundedUpToWholeBlocks() throws IOException {
    String idle = "|[[launch]]|kernel='idle'|";
    run(
        (idle + "threads=65|block=[32]")
            + (idle + "threads=[9, 'vertices']|block=[4, 2]")
            + (idle + "grid=['arcs', 2, 3]|block=[2]"));

    assertThat(device.launches())
        .extracting(LaunchSummary::grid)
        .containsExactly(Dim3.of(3), new Dim3(3, 2, 1), new Dim3(4, 2, 3));
  }

  @Test
  void neighborsLoopTogetherUntilTheFlagStaysClear() throws IOException {
    run(
        OUT
            + launch("kernel='until'|args=['b', 'round', 2]|repeat_while='b'|max_rounds=3")
            + launch("kernel='idle'|repeat_while='b'")
            + IDLE
            + launch("kernel='until'|args=['b', 'round', 1]|repeat_while='b'"));

    assertThat(String.join(" ", device.launches().stream().map(LaunchSummary::kernel).toList()))
        .isEqualTo("until idle until idle until idle idle until until");
  }

  @Test
  void anEndlessLoopFailsAndKeepsTheEarlierOutput() throws IOException {
    Files.writeString(folder.resolve("b.out"), "earlier");
    String endless = launch("kernel='until'|args=['b', 0, 1]|repeat_while='b'|max_rounds=5");

    assertThatThrownBy(() -> run(OUT + endless))
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining("'b' is still set after 5 rounds");
    assertThat(folder.resolve("b.out")).hasContent("earlier");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      value = {
        "type='u8'|cuont=1 @ did you mean 'count'",
        "type='int'|count=1 @ buffers.b.type: unknown value 'int'",
        "count=1 @ buffers.b.type: is missing",
        "type='u8' @ buffers.b.count: is missing",
        "type='u8'|count=-1 @ must be a whole number",
        "type='u8'|count=1|fill=256 @ 256 does not fit u8",
        "type='u32'|count=1|fill=-1 @ -1 does not fit u32",
        "type='s32'|values=[1, 2.5] @ values[2]: 2.5 does not fit s32",
        "type='f32'|values=[1e39] @ too large for f32",
        "type='s8'|count=129|init='iota' @ 128 does not fit s8",
        "type='u8'|graph='weights' @ 300 does not fit u8",
        "type='u8'|count=3|values=[1] @ has 1 elements, but count is 3",
        "type='u8'|fill=1|values=[1] @ keep one",
        "type='u32'|file='six.bin' @ has 6 bytes",
        "type='u8'|file='absent.bin' @ there is no file",
        "type='u8'|count=1|save='absent/b' @ there is no folder",
        "type='u8'|count=1|save='probes.ptx' @ would overwrite"
      })
  void aBadBufferIsRefused(String keys, String message) {
    assertRefusedBeforeAnyLaunch("[buffers.b]|" + keys + IDLE, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      value = {
        "kernel='ecko' @ 'echo'",
        "kernel='until'|args=['b'] @ launch[2].args: 1 given, but until takes 3",
        "kernel='until'|args=['b', 'rond', 1] @ did you mean 'round'",
        "kernel='until'|args=['b', 'b', 1] @ args[2]: 'b' is a buffer",
        "kernel='until'|args=['b', 1, 4294967296] @ 4294967296 does not fit u32",
        "kernel='until'|args=['b', 1, 0.5] @ 0.5 does not fit u32",
        "kernel='idle'|threads=4 @ either threads or grid",
        "kernel='idle'|repeat_while='c' @ unknown value 'c'",
        "kernel='idle'|registers=0 @ from 1 to 255",
        "kernel='idle'|shared_byte=4 @ mean 'shared_bytes'"
      })
  void aBadLaunchIsRefusedThoughAGoodOneComesFirst(String keys, String message) {
    assertRefusedBeforeAnyLaunch(OUT + IDLE + launch(keys), message);
  }

  @Test
  void aSourceMustExist() {
    assertRefusedBeforeAnyLaunch("source='k.cu'" + IDLE, "no such file");
    assertRefusedBeforeAnyLaunch("source='k.ptx'" + IDLE, "no such file");
  }

  @Test
  void aGraphIsNeededOnlyIfTheFileSpeaksOfOne() throws IOException {
    String perVertex = "[buffers.b]|type='u8'|count='vertices'" + IDLE;
    input = Input.NONE;

    assertThat(read(OUT + IDLE).needsGraph()).isFalse();
    assertThat(read(perVertex).needsGraph()).isTrue();
    assertRefusedBeforeAnyLaunch(perVertex, "pass --graph");
  }
}
