package dev.margay.engine.internal.settings;

import dev.margay.engine.BadInputException;
import dev.margay.engine.Plugin;
import dev.margay.engine.Setting;
import dev.margay.engine.internal.Names;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Collects the settings that exist for one machine and its workloads. */
public final class Schema {
  private final Plugins plugins;
  private final Map<String, Key> keys = new LinkedHashMap<>();

  /** Which group declared each key, since a plug-in's is declared by every level that offers it. */
  private final Map<String, Class<?>> groups = new HashMap<>();

  public Schema(Plugins plugins) {
    this.plugins = plugins;
  }

  /**
   * Declares each component of {@code group} under {@code prefix}. A component that names a plug-in
   * brings in the settings of every plug-in of that role.
   */
  public Schema declare(String prefix, Class<? extends Record> group) {
    for (RecordComponent component : group.getRecordComponents()) {
      String name = keyOf(prefix, component);
      if (group.equals(groups.putIfAbsent(name, group))) {
        continue;
      }
      Setting setting = component.getAnnotation(Setting.class);
      if (setting == null) {
        throw new BadInputException(group.getName() + ": " + name + " needs a @Setting annotation");
      }
      Key key = new Key(name, component.getType(), setting, choices(component.getType(), setting));
      Key earlier = keys.putIfAbsent(name, key);
      if (earlier != null && !earlier.equals(key)) {
        throw new BadInputException("the setting " + name + " is declared twice; rename one");
      }
      if (earlier == null) {
        plugins.ofRole(setting.role()).forEach(plugin -> declare(plugin.name(), plugin.settings()));
      }
    }
    return this;
  }

  /** The declared defaults. A setting without one has no value until a preset gives it. */
  public Settings defaults() {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Key key : keys.values()) {
      if (!key.declaration().value().isEmpty()) {
        values.put(key.name(), key.parse(key.declaration().value()));
      }
    }
    return new Settings(plugins, new LinkedHashMap<>(keys), values);
  }

  static String keyOf(String prefix, RecordComponent component) {
    StringBuilder key = new StringBuilder(prefix).append('.');
    for (char letter : component.getName().toCharArray()) {
      key.append(Character.isUpperCase(letter) ? "_" + letter : letter);
    }
    return key.toString().toLowerCase(Locale.ROOT);
  }

  private List<String> choices(Class<?> type, Setting setting) {
    if (type == boolean.class) {
      return List.of("true", "false");
    }
    if (type.isEnum()) {
      return Arrays.stream(type.getEnumConstants()).map(c -> Names.of((Enum<?>) c)).toList();
    }
    return plugins.ofRole(setting.role()).stream().map(Plugin::name).toList();
  }
}
