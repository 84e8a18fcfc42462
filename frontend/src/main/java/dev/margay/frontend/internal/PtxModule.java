package dev.margay.frontend.internal;

import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.Names;
import dev.margay.frontend.internal.decode.LoadedModule;
import dev.margay.frontend.internal.memory.Buffer;
import dev.margay.traces.internal.Mangling;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A PTX file, loaded on one device. */
public final class PtxModule {
  private final LoadedModule module;
  private final Map<String, DeviceKernel> kernels = new LinkedHashMap<>();

  PtxModule(Device device, LoadedModule module) {
    this.module = module;
    module.syntax().routines().stream()
        .filter(routine -> routine.isKernel() && routine.body() != null)
        .forEach(routine -> kernels.put(routine.name(), new DeviceKernel(device, module, routine)));
  }

  /** The kernel with this mangled or plain name; bad input if there is none or several. */
  public DeviceKernel kernel(String name) {
    return find("kernel", name, kernels);
  }

  /** Every kernel, in the file's order. */
  public List<DeviceKernel> kernels() {
    return List.copyOf(kernels.values());
  }

  /** The storage of a {@code .global} or {@code .const} variable. */
  public Buffer variable(String name) {
    return find("variable", name, module.variables());
  }

  /** The storage of every such variable. */
  public List<Buffer> variables() {
    return List.copyOf(module.variables().values());
  }

  /** The handle of a texture that the module declares, for {@link Device#bindTexture}. */
  public long textureReference(String name) {
    return find("texture", name, module.textures());
  }

  public boolean declaresTexture(String symbol) {
    return module.textures().containsKey(symbol);
  }

  private <T> T find(String what, String name, Map<String, T> bySymbol) {
    String symbol = bySymbol.containsKey(name) ? name : symbolOf(what, name, bySymbol.keySet());
    return Objects.requireNonNull(bySymbol.get(symbol));
  }

  private String symbolOf(String what, String name, Collection<String> symbols) {
    List<String> found = symbols.stream().filter(s -> Mangling.plain(s).equals(name)).toList();
    if (found.isEmpty()) {
      found = symbols.stream().filter(s -> Mangling.plain(s).endsWith("::" + name)).toList();
    }
    if (found.size() == 1) {
      return found.get(0);
    }
    String file = module.syntax().name();
    if (found.isEmpty()) {
      List<String> known = symbols.stream().map(Mangling::plain).distinct().toList();
      throw new BadInputException(
          file + " has no " + what + " '" + name + "'" + Names.hint(name, known));
    }
    throw new BadInputException(
        "%s has %d %ss called '%s'; choose from %s"
            .formatted(file, found.size(), what, name, String.join(", ", found)));
  }
}
