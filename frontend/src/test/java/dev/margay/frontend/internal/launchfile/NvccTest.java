package dev.margay.frontend.internal.launchfile;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.SearchPath;
import dev.margay.engine.internal.settings.Plugins;
import dev.margay.engine.internal.settings.Schema;
import dev.margay.frontend.internal.Device;
import dev.margay.frontend.internal.EmulatorSettings;
import dev.margay.graphs.internal.answer.Input;
import dev.margay.traces.internal.MemoryTrace;
import dev.margay.traces.internal.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NvccTest {
  private static final String LAUNCH = "\n[[launch]]\nkernel='k'\ngrid=1\nblock=1\n";

  @TempDir Path folder;
  private Nvcc fake;

  @BeforeEach
  void writeAToolkit() throws IOException {
    fake = new Nvcc(new SearchPath(List.of(folder)));
    write("my k.cu", "#include \"my k.h\"\n__global__ void k() { total = TOTAL; }\n");
    write("my k.h", "__device__ int total;\n");
    tool(
        "nvcc",
        """
        printf '%s\\n' "$@" > nvcc.args
        while [ $# -gt 1 ]; do
          [ "$1" = -o ] && printf '.version 9.0\\n.target sm_80\\n.entry _Z1kv() { ret; }' > "$2"
          [ "$1" = -MF ] && printf 'k.ptx : my\\\\ k.cu \\\\\\n my\\\\ k.h\\n' > "$2"
          shift
        done
        """);
    tool(
        "ptxas",
        """
        printf '%s\\n' "$@" > ptxas.args
        echo "ptxas info    : Compiling entry function '_Z1kv' for 'sm_80'" >&2
        echo "ptxas info    : Used 90 registers, used 0 barriers" >&2
        """);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private void tool(String name, String script) throws IOException {
    assertThat(write(name, "#!/bin/sh\n" + script).toFile().setExecutable(true)).isTrue();
  }

  private LaunchFile read(Nvcc nvcc, String rest) throws IOException {
    return LaunchFile.read(write("l.toml", "source='my k.cu'\n" + rest), nvcc);
  }

  private static Resources resources(LaunchFile file) {
    MemoryTrace trace = new MemoryTrace();
    file.run(
        new Device(EmulatorSettings.DEFAULTS, trace),
        Input.NONE,
        new Schema(new Plugins(List.of())).defaults());
    return trace.open(0).launch().resources();
  }

  @Test
  void theCountOfPtxasMayBeLoweredButAStatedOneMayNot() throws IOException {
    assertThat(resources(read(fake, LAUNCH))).isEqualTo(new Resources(90, false, 0, 0, false));
    assertThat(resources(read(fake, LAUNCH + "registers=20")))
        .isEqualTo(new Resources(20, true, 0, 0, false));
  }

  @Test
  void optionsArriveAsWrittenAndTheScratchFolderGoes() throws IOException {
    read(fake, "nvcc_options=['-DA=a b;*', '-arch=compute_80', '-maxrregcount', '32']" + LAUNCH);

    List<String> words = Files.readAllLines(folder.resolve("nvcc.args"));
    assertThat(words).contains("-DA=a b;*", "-lineinfo").doesNotContain("-arch=compute_75");
    assertThat(Path.of(words.get(words.indexOf("-o") + 1)).getParent()).doesNotExist();
    assertThat(Files.readAllLines(folder.resolve("ptxas.args")))
        .contains("-arch=sm_80", "-maxrregcount=32");
  }

  @Test
  void theInputsAreTheSourceItsHeadersAndTheData() throws IOException {
    write("x.bin", "1234");

    assertThat(read(fake, "[buffers.x]\ntype='u32'\nfile='x.bin'" + LAUNCH).inputFiles())
        .map(file -> folder.relativize(file).toString())
        .containsExactly("l.toml", "my k.cu", "my k.h", "x.bin");
  }

  @Test
  void theCompilersOwnErrorIsShown() throws IOException {
    tool("nvcc", "echo 'k.cu(2): error: identifier is undefined' >&2; exit 1");

    assertThatThrownBy(() -> read(fake, LAUNCH))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("l.toml: source: nvcc refused", "k.cu(2): error: identifier");
  }

  @Test
  void withoutNvccTheErrorGivesTheCommandToRunElsewhere() {
    assertThatThrownBy(
            () -> read(new Nvcc(new SearchPath(List.of())), "nvcc_options=['-DN=4']" + LAUNCH))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("needs nvcc", "nvcc -ptx -arch=compute_75 -lineinfo -DN=4 -o '");
  }

  @Test
  void aPathThatNvccWouldExpandIsRefused() throws IOException {
    Path cuda = write("$HOME.cu", "");

    assertThatThrownBy(() -> fake.compile(cuda, List.of(), folder))
        .hasMessageContaining("rename the file");
  }

  @Test
  void theRealToolkitGivesACountAndTheHeadersEvenOfUtf16() throws IOException {
    Nvcc real = Nvcc.installed();
    assumeTrue(real.path().find("nvcc").isPresent(), "nvcc is not installed");
    Path cuda = folder.resolve("my k.cu");
    Files.writeString(cuda, Files.readString(cuda), UTF_16);

    LaunchFile file = read(real, "nvcc_options=['-DTOTAL=7']" + LAUNCH);

    assertThat(file.source().assembled()).containsOnlyKeys("_Z1kv");
    assertThat(resources(file).registers()).isBetween(2, 16);
    assertThat(file.inputFiles()).contains(cuda, folder.resolve("my k.h")).allMatch(Files::exists);
    assertThat(file.source().ptx()).contains(cuda.toString());
  }
}
