package dev.margay.systems.internal.emu;

import dev.margay.engine.internal.Shipped;
import dev.margay.engine.internal.settings.Schema;
import dev.margay.engine.internal.settings.Settings;
import dev.margay.engine.internal.stats.Counts;
import dev.margay.graphs.internal.answer.Input;
import dev.margay.systems.VertexProgram;
import dev.margay.systems.internal.Algorithm;
import dev.margay.systems.internal.Execution;
import dev.margay.systems.internal.GraphMachine;
import dev.margay.systems.internal.emu.compile.Software;
import dev.margay.systems.internal.emu.hardware.Chick;
import dev.margay.systems.internal.emu.hardware.EmuSettings;
import dev.margay.systems.internal.emu.program.Program;
import java.util.List;
import java.util.function.Consumer;

/** {@code --machine emu}. */
public final class Emu implements GraphMachine {
  @Override
  public String name() {
    return "emu";
  }

  @Override
  public String doc() {
    return "a node of the Emu Chick, whose threads migrate to their data";
  }

  @Override
  public String detail(Settings settings) {
    return "times threads, migrations and DRAM banks, with instruction counts fitted to a real node."
        + " Energy is assumed static power plus a charge for each event.";
  }

  @Override
  public void declare(Schema schema) {
    schema.declare("emu", Software.class);
    EmuSettings.declare(schema);
  }

  @Override
  public String preset() {
    return Shipped.text(Emu.class, "emu.toml");
  }

  @Override
  public Counts statistics(Settings settings) {
    // Reading the record refuses an unknown pass.
    settings.get("emu", Software.class);
    return ProgramRun.counts(new Chick(EmuSettings.of(settings)));
  }

  @Override
  public List<Algorithm> workloads() {
    return Workloads.ALL;
  }

  @Override
  public Execution start(
      Algorithm workload, Input input, Settings settings, Consumer<String> warnings) {
    return new ProgramRun(Workloads.builtIn(workload.name(), input), settings);
  }

  /** The same for a user's program. */
  public Execution start(
      VertexProgram program, Input input, Settings settings, Consumer<String> warnings) {
    return new ProgramRun(Workloads.own(Program.of(program), input, warnings), settings);
  }

  /** A built-in workload before any pass. */
  public static VertexProgram original(String workload) {
    return Workloads.original(workload);
  }
}
