package dev.margay.traces.internal.accelsim;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.margay.engine.BadInputException;
import dev.margay.traces.internal.Async;
import dev.margay.traces.internal.Instruction;
import dev.margay.traces.internal.Kernel;
import dev.margay.traces.internal.LaunchTrace;
import dev.margay.traces.internal.Region;
import dev.margay.traces.internal.Resources;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class AccelSimTraceTest {
  private static final String MODES =
      """
      0000 00000005 1 R2 LDG.E 1 R4 4 0 0x0000000000001000 0x0000000000000ff0
      0010 0000000e 1 R3 LDG.E 1 R4 4 1 0x2000 -8
      0020 80000003 0 STG.E 2 R4 R3 4 2 0x3000 256 -16
      0030 00000000 1 R3 LDG.E 1 R4 4 1 0x0 0
      0040 ffffffff 0 EXIT 0 0
      """;
  private static final List<String> MODES_READ =
      List.of(
          "LDG.E 5 1000 ff0",
          "LDG.E e 2000 1ff8 1ff0",
          "STG.E 80000003 3000 3100 30f0",
          "LDG.E 0",
          "EXIT ffffffff");

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private AccelSimTrace open(String kernel) throws IOException {
    return AccelSimTrace.open(Texts.write(folder, kernel), warnings::add);
  }

  private List<List<String>> steps(String kernel) throws IOException {
    return Texts.steps(open(kernel).open(0));
  }

  private Kernel code(String lines) throws IOException {
    return open(Texts.kernel(5, false, lines)).launch(0).launch().kernel();
  }

  @ParameterizedTest
  @CsvSource({
    "3,false,''",
    "4,false,''",
    "4,true,''",
    "4,false,' 7'",
    "5,false,' -1'",
    "5,true,' 0'"
  })
  void everyVersionGivesTheSameAddressesInEveryMode(int version, boolean numbered, String immediate)
      throws IOException {
    String lines = MODES.replaceAll("(?m)^(.+)$", (numbered ? "42 $1" : "$1") + immediate);
    AccelSimTrace trace = open(Texts.kernel(version, numbered, lines));

    assertThat(Texts.steps(trace.open(0))).containsExactly(MODES_READ);
    assertThat(trace.launch(0).warpInstructions()).isEqualTo(5);
    assertThat(trace.launch(0).threadInstructions()).isEqualTo(2 + 3 + 3 + 32);
    Kernel kernel = trace.launch(0).launch().kernel();
    assertThat(kernel.name()).isEqualTo("relax");
    assertThat(kernel.instructions().get(1).origin().sourceLine()).isEqualTo(numbered ? 42 : 0);
    assertThat(kernel.instructions().get(1).origin().ptxLine()).isEqualTo(Texts.FIRST_LINE + 1);
  }

  @ParameterizedTest
  @CsvSource({"_ZN5graph5relaxILi4EEEvPi, graph::relax", "_ZN12_GLOBAL__N_15relaxEPi, relax"})
  void aKernelHasTheNameThatTheEmulatorGivesIt(String symbol, String name) throws IOException {
    AccelSimTrace trace = open(Texts.kernel(3, false, MODES).replace("_Z5relaxPii", symbol));

    assertThat(trace.headings().get(0).name()).isEqualTo(name);
  }

  @Test
  void otherEncodingsAndCompressionChangeNothing() throws IOException {
    String text = Texts.kernel(3, false, MODES);
    for (String other :
        List.of("\uFEFF" + text.replace("\n", "\r\n"), text.replace(" ", " \t"), text.strip())) {
      assertThat(steps(other)).containsExactly(MODES_READ);
    }
    Path file = Files.writeString(folder.resolve("kernel-1.traceg"), text, UTF_16);
    assertThat(Texts.steps(AccelSimTrace.open(folder, warnings::add).open(0)))
        .containsExactly(MODES_READ);

    Files.delete(file);
    Path xz = folder.resolve("kernel-1.traceg.xz");
    try (OutputStream out = new XZOutputStream(Files.newOutputStream(xz), new LZMA2Options(0))) {
      out.write(text.getBytes(UTF_8));
    }
    assertThat(Texts.steps(AccelSimTrace.open(folder, warnings::add).open(0)))
        .containsExactly(MODES_READ);

    Files.write(xz, Arrays.copyOf(Files.readAllBytes(xz), (int) Files.size(xz) - 8));
    assertThatThrownBy(() -> AccelSimTrace.open(folder, warnings::add).launch(0))
        .hasMessageContainingAll("kernel-1.traceg.xz", "damaged or cut short");
  }

  @Test
  void windowsBecomeSpacesAndTheFrameStartsAtZero() throws IOException {
    String lines =
        """
        0000 00000007 1 R2 LD.E 1 R4 4 0 0x7f0002000040 0x7f0000fffc88 0x7f0003000000
        0010 00000003 1 R2 LDS 1 R4 4 0 0x7f0002000010 0x14
        0020 00000001 0 STL.64 2 R1 R2 8 2 0xfffca0
        """;
    AccelSimTrace trace = open(Texts.kernel(3, false, lines));

    assertThat(Texts.steps(trace.open(0)).get(0))
        .containsExactly(
            "LD.E 7 1000000000040 2000000000008 7f0003000000", "LDS 3 10 14", "STL.64 1 20");
    assertThat(trace.launch(0).launch().resources())
        .isEqualTo(new Resources(24, false, 256, 0x28, false));
  }

  @Test
  void aBarrierWaitsForEveryWarpToArriveOrEnd() throws IOException {
    String bar = "0000 ffffffff 0 BAR.SYNC 0 0\n";
    String skipped = "0000 00000000 0 BAR.SYNC 0 0\n";

    assertThat(waits(bar + bar, bar + bar))
        .containsExactly(List.of("wait 2 0", "wait 4 0"), List.of("wait 2 0", "wait 4 0"));
    assertThat(waits(bar + MODES + bar, skipped, bar, ""))
        .containsExactly(
            List.of("wait 2 2", "wait 3 3"), List.of(), List.of("wait 2 2"), List.of());
    assertThat(steps(Texts.kernel(3, false, MODES, bar)).get(0)).isEqualTo(MODES_READ);
  }

  private List<List<String>> waits(String... warps) throws IOException {
    return steps(Texts.kernel(3, false, warps)).stream()
        .map(warp -> warp.stream().filter(step -> step.startsWith("wait")).toList())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 R1 IMAD.MOV.U32 2 R255 R255 0 | MOVE [R1] [] NONE 0 DEFAULT",
        "1 R2 IMAD.WIDE 2 R4 R5 0 | INTEGER_MULTIPLY [R2] [R4, R5] NONE 0 DEFAULT",
        "1 R4 LDG.E.128.SYS 1 R2 4 2 0x0 | LOAD [R4, R5, R6, R7] [R2] GLOBAL 16 DEFAULT",
        "1 R4 LDG.E.S8.STRONG.GPU 1 R2 4 2 0x0 | LOAD [R4] [R2] GLOBAL 1 CV",
        "0 ATOMG.E.ADD.STRONG.GPU 3 R7 R2 R5 4 2 0x0 | ATOMIC [R7] [R2, R5] GLOBAL 4 DEFAULT",
        "0 RED.E.ADD.F64.RN 2 R2 R4 4 2 0x0 | REDUCTION [] [R2, R4] GLOBAL 8 DEFAULT",
        "0 SHFL.DOWN 2 R3 R0 0 | SHUFFLE [R3] [R0] NONE 0 DEFAULT",
        "1 R1 LDC 0 0 | MOVE [R1] [] NONE 0 DEFAULT",
        "0 MEMBAR.SC.CTA 0 0 | BLOCK_FENCE [] [] NONE 0 DEFAULT",
        "0 CCTL.IVALL 1 R2 4 2 0x0 | MOVE [] [R2] NONE 0 DEFAULT"
      })
  void anOpcodeDecidesClassRegistersAndAccess(String line, String expected) throws IOException {
    Kernel kernel = code("0000 00000001 " + line + " 0");
    Instruction in = kernel.instructions().get(0);
    assertThat(
            "%s %s %s %s %s %s"
                .formatted(
                    in.opClass(),
                    in.destinations().stream().map(kernel.registers()::get).toList(),
                    in.sources().stream().map(kernel.registers()::get).toList(),
                    in.access().space(),
                    in.access().bytes(),
                    in.access().operator()))
        .isEqualTo(expected);
    assertThat(warnings).isEmpty();
  }

  @Test
  void theImmediateOfDepbarIsTheGroupsThatMayStayPending() throws IOException {
    String lines =
        """
        0000 00000001 0 LDGSTS.E.BYPASS.128 2 R1 R2 16 2 0x1000 0
        0010 00000001 0 LDGDEPBAR 0 0 0
        0020 00000001 0 DEPBAR.LE 0 0 2
        """;
    assertThat(code(lines).instructions().stream().map(Instruction::async))
        .containsExactly(
            Async.of(Async.Kind.COPY), Async.of(Async.Kind.COMMIT), new Async(Async.Kind.WAIT, 2));
  }

  @Test
  void whatIsTimedRoughlyIsNamedOnce() throws IOException {
    code("0000 00000001 1 R0 HMMA.1688 0 0\n0010 00000001 1 R4 HMMA.884 0 0\n0020 1 1 R0 TEX 0 0");
    assertThat(warnings).map(text -> text.split(" ")[0]).containsExactly("HMMA", "TEX");
  }

  @Test
  void aCalledFunctionMayUseItsCallersPcs() throws IOException {
    String lines = "0000 1 0 NOP 0 0\n0010 1 0 CALL 0 0\n0000 1 1 R0 FADD 0 0\n0010 1 0 RET 0 0";
    assertThat(steps(Texts.kernel(3, false, lines)).get(0))
        .containsExactly("NOP 1", "CALL 1", "FADD 1", "RET 1");
  }

  @Test
  void copiesThatOverlapAreOneRegionFromTheNextLaunchOn() throws IOException {
    Files.writeString(
        Texts.write(folder, Texts.kernel(3, false, MODES)),
        """
        MemcpyHtoD,0x0000000000001000,256
        kernel-1.traceg
        MemcpyHtoD,0x1100,16
        MemcpyHtoD,0xf00,272
        MemcpyDtoH,0x9000,4
        kernel-1.traceg
        """);
    AccelSimTrace trace = AccelSimTrace.open(folder, warnings::add);

    assertThat(trace.launch(0).launch().regions())
        .containsExactly(new Region("0x1000", 0x1000, 256));
    assertThat(trace.launch(1).launch().regions())
        .containsExactly(new Region("0xf00", 0xf00, 512), new Region("0x1100", 0x1100, 16));
    assertThat(trace.launch(1).launch().kernel()).isSameAs(trace.launch(0).launch().kernel());
  }

  @Test
  void aLaunchWithoutInstructionsIsRefused() {
    assertThatThrownBy(() -> steps(Texts.kernel(3, false, "", "")))
        .hasMessageContaining("no warp of the launch has an instruction");
  }

  @Test
  void aLongWarpIsCutIntoChunks() throws IOException {
    LaunchTrace trace = open(Texts.kernel(3, false, MODES.repeat(4000))).open(0);
    assertThat(trace.nextBlock().warps().get(0).chunks()).isGreaterThan(3);
    assertThat(trace.nextBlock()).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "version = 3 | version = 6 | 10: tracer version '6'",
        "(32,1,1) | (2048,1,1) | 4: block dim cannot be",
        "-nregs = 24 | # | 14: the header has no line '-nregs",
        "(1,1,1) | (2,1,1) | 24: the file ends after 1 of the grid's 2",
        "= 0,0,0 | = 1,0,0 | 15: expected 'thread block = 0,0,0'",
        "insts = 5 | insts = 6 | 24: expected another instruction",
        "insts = 5 | insts = 4 | 22: expected '#END_TB'",
        "#END_TB | \"\" | 24: the file ends inside a thread block",
        "EXIT | WGMMA | 22: unknown opcode 'WGMMA'",
        "0000000e | 0000000d | 19: a stride needs neighbouring lanes",
        "256 -16 | 256 | 20: expected a delta for each further lane",
        "256 -16 | 256 -16 4 | 20: expected the end of the line",
        "4 2 0x3000 | 4 3 0x3000 | 20: the address mode is 3",
        "0x3000 | 0xff00000000003000 | 20: lane 0 has the address",
        "R3 4 2 0x3000 256 -16 | R3 0 | 20: STG.E accesses memory"
      })
  void damageIsNamedByFileAndLine(String good, String bad, String message) {
    assertThatThrownBy(() -> steps(Texts.kernel(3, false, MODES).replace(good, bad)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("kernel-1.traceg:" + message);
  }

  @Test
  void aMutatedFileIsReadWholeOrRefused() throws IOException {
    String text = Texts.kernel(4, false, MODES, "0000 1 0 BAR 0 0\n0010 1 1 R0 LD 0 4 2 0x10");
    String alphabet = "0123456789afxR -=,.#\n\0\u00e9";
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 1000; trial++) {
      int at = random.nextInt(text.length() - 3);
      char added = alphabet.charAt(random.nextInt(alphabet.length()));
      String mutant = text.substring(0, at) + added + text.substring(at + random.nextInt(4));
      try {
        assertThat(steps(mutant).stream().flatMap(List::stream).filter(s -> !s.startsWith("wait")))
            .hasSize(7);
      } catch (BadInputException e) {
        assertThat(e.getMessage()).containsPattern("kernel-1\\.traceg:\\d+: ");
        refused++;
      }
    }
    assertThat(refused).isBetween(500, 950);
  }
}
