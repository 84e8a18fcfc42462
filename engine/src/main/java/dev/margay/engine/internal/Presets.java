package dev.margay.engine.internal;

import dev.margay.engine.internal.settings.Plugins;
import dev.margay.engine.internal.settings.Schema;
import dev.margay.engine.internal.settings.Settings;

/** Reads machines' presets. */
public final class Presets {
  private Presets() {}

  /** The machine's own settings as it ships, with the plug-ins on the class path. */
  public static Settings of(Machine machine) {
    Schema schema = new Schema(Plugins.installed());
    machine.declare(schema);
    String origin = "the preset " + machine.name();
    return schema
        .defaults()
        .with(Toml.flatten(Toml.parse(machine.preset(), origin), origin), origin);
  }
}
