package dev.margay.engine.internal.settings;

import dev.margay.engine.BadInputException;
import dev.margay.engine.Plugin;
import dev.margay.engine.internal.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** The policies that a class loader offers, built-in and users' alike. */
public final class Plugins {
  private final List<Plugin<?>> all;

  public Plugins(List<? extends Plugin<?>> plugins) {
    all = List.copyOf(plugins);
    for (Plugin<?> plugin : all) {
      if (!plugin.name().matches("[a-z][a-z0-9_-]*")) {
        throw new BadInputException(
            "the plug-in name '" + plugin.name() + "' must be lower-case letters, digits, - and _");
      }
      if (!find(plugin.role(), plugin.name()).equals(plugin)) {
        throw new BadInputException("two plug-ins are named '" + plugin.name() + "'; rename one");
      }
    }
  }

  /** The plug-ins on the class path. */
  public static Plugins installed() {
    return load(Plugins.class.getClassLoader());
  }

  public static Plugins load(ClassLoader loader) {
    List<Plugin<?>> found = new ArrayList<>();
    try {
      for (Plugin<?> plugin : ServiceLoader.load(Plugin.class, loader)) {
        found.add(plugin);
      }
    } catch (ServiceConfigurationError e) {
      throw new BadInputException("cannot load a plug-in: " + e.getMessage(), e);
    }
    return new Plugins(found);
  }

  public List<Plugin<?>> ofRole(Class<?> role) {
    return all.stream().filter(plugin -> plugin.role() == role).toList();
  }

  Plugin<?> find(Class<?> role, String name) {
    for (Plugin<?> plugin : all) {
      if (plugin.role() == role && plugin.name().equals(name)) {
        return plugin;
      }
    }
    throw Names.unknown("policy", name, ofRole(role).stream().map(Plugin::name).toList());
  }
}
