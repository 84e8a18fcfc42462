package dev.margay.systems.internal.cpu;

import dev.margay.engine.internal.Toml;
import dev.margay.engine.internal.settings.Plugins;
import dev.margay.engine.internal.settings.Schema;
import dev.margay.engine.internal.settings.Settings;
import dev.margay.engine.internal.stats.Statistics;
import dev.margay.engine.internal.time.Engine;
import dev.margay.engine.internal.time.EngineSettings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A small processor that runs one piece of code at a time, each until all is quiet. */
final class Rig {
  private static final Settings BASE = base();

  final Engine engine;
  final Statistics statistics = new Statistics();
  final Processor processor;

  /** The cycles, from the start of the last piece, in which its watched instructions executed. */
  final List<Long> executed = new ArrayList<>();

  Rig(String... changes) {
    Map<String, String> values = new HashMap<>();
    for (String change : changes) {
      values.put(change.split("=")[0], change.split("=")[1]);
    }
    Settings settings = BASE.with(values, "test");
    engine = new Engine(settings.get("engine", EngineSettings.class));
    processor = new Processor(engine, settings, statistics, address -> -1);
  }

  private static Settings base() {
    Schema schema = new Schema(Plugins.installed()).declare("engine", EngineSettings.class);
    Processor.declare(schema);
    return schema
        .defaults()
        .with(Toml.flatten(Toml.parse(Processor.preset(), "preset"), "preset"), "preset")
        .with(
            Map.of(
                "minnow.cores", "1", "cpu.tiles", "auto", "l3.size", "1MB", "tlb.enabled", "false"),
            "test");
  }

  /** Returns the cycles from the first dispatch to the last retirement. */
  long run(int core, Consumer<InstructionStream> code) {
    long start = engine.now();
    executed.clear();
    processor
        .cores()
        .get(core)
        .run(
            new InstructionSource() {
              private boolean given;

              @Override
              public void supply(InstructionStream out) {
                if (!given) {
                  given = true;
                  code.accept(out);
                }
              }

              @Override
              public void onExecuted(long handle) {
                executed.add(engine.now() - start);
              }
            });
    engine.drain();
    return ((OutOfOrderCore) processor.cores().get(core)).lastRetirement() - start;
  }

  long run(Consumer<InstructionStream> code) {
    return run(0, code);
  }

  /** The cycles from a lone load's start, which is one after its dispatch, to its data. */
  long load(int core, long address) {
    return run(core, out -> out.load(0, address, InstructionStream.NONE, InstructionStream.NONE))
        - 1;
  }

  double stat(String name) {
    return statistics.snapshot().value(name);
  }
}
