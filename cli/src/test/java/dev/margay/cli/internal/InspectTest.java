package dev.margay.cli.internal;

import static dev.margay.cli.internal.Invocation.margay;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectTest {
  /** All lanes run five instructions and the ret; four lanes store, 64 bytes apart, twice. */
  private static final String PTX =
      """
      .version 9.0 .address_size 64 .file 1 "k.cu"
      .entry _Z1kPi(.param .u64 out) {
        .reg .pred %p; .reg .b32 %t; .reg .b64 %a;
        ld.param.u64 %a, [out]; mov.u32 %t, %tid.x; mad.wide.u32 %a, %t, 64, %a;
        setp.ge.u32 %p, %t, 4; @%p bra DONE;
      LOOP: .loc 1 7 0
        st.global.u32 [%a], %t; add.u32 %t, %t, 4;
        .loc 1 9 0
        setp.lt.u32 %p, %t, 8; @%p bra LOOP;
      DONE: ret; }
      .entry tensor(.param .b8 s[24]) .maxntid 64 { .reg .b32 %r; .shared .b8 h[128]; .local .b8 l[16];
        movmatrix.sync.aligned.m8n8.trans.b16 %r, %r; st.shared.u8 [h], %r; st.local.u8 [l], %r; }
      """;

  @TempDir Path folder;
  private Path ptx;

  @BeforeEach
  void writeThePtx() throws IOException {
    ptx = Files.writeString(folder.resolve("k.ptx"), PTX);
  }

  private Path launchFile(int launches) throws IOException {
    String launch = "[[launch]]\nkernel='k'\ngrid=1\nblock=32\nregisters=40\nargs=['out']\n";
    return Files.writeString(
        folder.resolve("k.toml"),
        "source='k.ptx'\n[buffers.out]\ntype='u8'\ncount=256\n" + launch.repeat(launches));
  }

  private static String inspect(Path file, String options) {
    return (options.isEmpty() ? margay("inspect", file) : margay("inspect", file, options))
        .succeeded()
        .out()
        .replaceAll(" +", " ");
  }

  @Test
  void ptxShowsEachKernel() {
    assertThat(inspect(ptx, ""))
        .containsSubsequence(
            "kernel k (_Z1kPi)",
            "parameters u64",
            "10 instructions in 3 basic blocks",
            "(estimated)",
            "100.0% on fermi: 6 blocks of 256 threads, 48 of 48 warps; limited by warp slots",
            "loop depth 1, PTX lines 7-9, k.cu lines 7-9",
            "load pairs none: no global load steps with a loop index",
            "kernel tensor\n parameters 24 bytes",
            "128 bytes shared a block, 16 bytes local a thread",
            "8 blocks of 64 threads, 16 of 48 warps; limited by block slots",
            "refused",
            "movmatrix.sync.aligned.m8n8.trans.b16 at PTX line 12");
  }

  @Test
  void occupancyFollowsTheOptions() {
    // 32,768 registers hold four blocks of 256 x 28, and would at 32 a thread.
    assertThat(inspect(ptx, "--registers 28 --block 16x16"))
        .contains("4 blocks of 256 threads, 32 of 48 warps; limited by registers")
        .contains("spare 4 registers", "launch bounds forbid blocks of 256");
    assertThat(inspect(ptx, "--shared-bytes 20000"))
        .contains("2 blocks of 256 threads, 16 of 48 warps; limited by shared memory");
    assertThat(inspect(ptx, "--set sm.max_blocks=3")).contains("3 blocks of 256 threads");
    assertThat(inspect(ptx, "--registers 64"))
        .contains("occupancy none", "sm.max_thread_registers");
  }

  @Test
  void aLaunchFileShowsEachDistinctLaunchOnce() throws IOException {
    assertThat(inspect(launchFile(2), ""))
        .containsOnlyOnce("40 a thread (stated)")
        .contains("8 blocks of 32 threads")
        .doesNotContain("tensor");
  }

  @Test
  void aTraceShowsItsMixAndDivergence() throws IOException {
    Path trace = folder.resolve("trace");
    margay("emulate", launchFile(2), "-o", trace).succeeded();

    // A launch is 6 instructions of 32 lanes and 8 of 4: 14 and 224.
    assertThat(inspect(trace, ""))
        .contains("28 warp and 448 thread instructions", "\nk 2 2 28 16.0 ", "\n1 k 1 14 16.0 ")
        .contains("branch 28.6%", "store 14.3%")
        .contains("lanes 32: 42.9%, 17-31: 0.0%, 9-16: 0.0%, 2-8: 57.1%, 1: 0.0%")
        .contains("2.00 lines of 128 bytes an access, over 4 global accesses");
    margay("inspect", trace, "--block 64").failedWith(2, "a trace fixes its launches");
  }

  @Test
  void manyLaunchesAreSummedByKernel() throws IOException {
    Path trace = folder.resolve("trace");
    margay("emulate", launchFile(50), "-o", trace).succeeded();

    assertThat(inspect(trace, "")).contains("\nk 50 50 700 ").doesNotContain("launch kernel");
  }

  @Test
  void badInputIsNamed() throws IOException {
    margay("inspect", folder.resolve("none.ptx")).failedWith(2, "none.ptx");
    margay("inspect", folder).failedWith(2, "not a trace");
    margay("inspect", ptx, "--block 64x64").failedWith(2, "--block must be from 1 to 1024");
    margay("inspect", ptx, "--block 1x1x65").failedWith(2, "at most 64 deep in z");
    margay("inspect", ptx, "--block many").failedWith(2, "such as 256");
    margay("inspect", Files.writeString(ptx, ".version 9.0\n.entry k( {"))
        .failedWith(2, "k.ptx:2:11: unexpected '{'");
  }
}
