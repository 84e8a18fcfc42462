package dev.margay.frontend.internal.decode;

import dev.margay.frontend.internal.exec.DeviceState;
import dev.margay.frontend.internal.exec.Program;
import dev.margay.frontend.internal.isa.Limits;
import dev.margay.frontend.internal.isa.Parameter;
import dev.margay.frontend.internal.memory.Buffer;
import dev.margay.frontend.internal.memory.Bytes;
import dev.margay.frontend.internal.memory.DeviceMemory;
import dev.margay.frontend.internal.memory.Windows;
import dev.margay.ptxgrammar.internal.PtxFile;
import dev.margay.ptxgrammar.internal.Routine;
import dev.margay.ptxgrammar.internal.Statement.Variable;
import dev.margay.traces.internal.Space;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A module whose global and constant variables have their storage and first values. */
public final class LoadedModule {
  private final PtxFile syntax;
  private final Dialect dialect;
  private final DeviceState device;
  private final DeviceMemory constants = DeviceMemory.constantSpace();
  private final Scope scope = new Scope(null, null);
  private final Map<String, Long> textures = new LinkedHashMap<>();
  private final Map<String, Symbol.Callable> functions = new LinkedHashMap<>();

  /** A function's own variables have one storage, however many kernels call it. */
  private final IdentityHashMap<Variable, Symbol> placed = new IdentityHashMap<>();

  private final IdentityHashMap<Variable, Buffer> uninitialised = new IdentityHashMap<>();
  private @Nullable List<Symbol.Callable> addressedFunctions;
  private final Map<String, Buffer> variables = new LinkedHashMap<>();

  public LoadedModule(PtxFile syntax, DeviceState device) {
    this.syntax = syntax;
    this.device = device;
    dialect = Dialect.of(syntax);
    for (Routine routine : syntax.routines()) {
      if (routine.body() != null || !functions.containsKey(routine.name())) {
        functions.put(routine.name(), new Symbol.Callable(routine, device.memory().allocateCode()));
      }
    }
    new TreeMap<>(syntax.aliases())
        .forEach(
            (alias, name) -> {
              if (functions.containsKey(name)) {
                functions.put(alias, functions.get(name));
              }
            });
    functions.forEach(scope::define);
    // Definitions come last and initial values after them, so that both may follow a use.
    List<Variable> all =
        syntax.variables().stream()
            .filter(variable -> !variable.space().equals("reg"))
            .sorted(Comparator.comparing(variable -> !variable.external()))
            .toList();
    all.forEach(variable -> guarded(variable, scope, () -> place(variable, scope)));
    all.forEach(variable -> guarded(variable, scope, () -> initialise(variable, scope)));
  }

  /** The handles of the texture references, by symbol. */
  public Map<String, Long> textures() {
    return textures;
  }

  public PtxFile syntax() {
    return syntax;
  }

  /** The global and constant variables, by symbol. */
  public Map<String, Buffer> variables() {
    return variables;
  }

  public List<Parameter> parameters(Routine kernel) {
    List<Parameter> parameters = new ArrayList<>();
    long end = 0;
    for (Variable declared : kernel.parameters()) {
      try {
        Shape shape = Shape.of(declared);
        long offset = Bytes.align(end, shape.alignment());
        end = offset + shape.bytes();
        if (end > Limits.PARAMETER_BYTES) {
          throw new Malformed(
              "a kernel may have " + Limits.PARAMETER_BYTES + " bytes of parameters");
        }
        parameters.add(
            new Parameter(declared.name(), shape.type(), (int) shape.bytes(), (int) offset));
      } catch (Malformed e) {
        throw e.at(file(), declared.line());
      } catch (Unsupported e) {
        throw new Malformed("a kernel cannot take " + e.what).at(file(), declared.line());
      }
    }
    return parameters;
  }

  /** Decodes a kernel, which traces will call {@code name}. */
  public Program decode(Routine kernel, String name) {
    Scope registers = scope.inner();
    syntax.variables().stream().filter(v -> v.space().equals("reg")).forEach(registers::declare);
    return new KernelDecoder(this).decode(kernel, name, registers);
  }

  void declareParameters(Routine kernel, Scope in) {
    for (Parameter parameter : parameters(kernel)) {
      long address = Windows.PARAMETERS + parameter.offset();
      in.define(parameter.name(), new Symbol.Placed(Space.NONE, address, parameter.type().bytes()));
    }
  }

  /** The functions whose address the module takes anywhere, which a pointer may lead to. */
  List<Symbol.Callable> addressedFunctions() {
    if (addressedFunctions == null) {
      Set<String> names = new HashSet<>();
      syntax.variables().forEach(variable -> Body.names(variable.initializer(), names));
      placed.keySet().forEach(variable -> Body.names(variable.initializer(), names));
      for (Routine routine : syntax.routines()) {
        if (routine.body() != null) {
          Body.forEachOperation(routine.body(), operation -> Body.addressed(operation, names));
        }
      }
      addressedFunctions =
          functions.entrySet().stream()
              .filter(function -> names.contains(function.getKey()))
              .map(Map.Entry::getValue)
              .toList();
    }
    return addressedFunctions;
  }

  Dialect dialect() {
    return dialect;
  }

  String file() {
    return syntax.name();
  }

  DeviceMemory constants() {
    return constants;
  }

  void declare(Variable variable, Scope in) {
    guarded(
        variable,
        in,
        () -> {
          place(variable, in);
          initialise(variable, in);
        });
  }

  private void guarded(Variable variable, Scope in, Runnable step) {
    try {
      step.run();
    } catch (Unsupported e) {
      placed.put(variable, new Symbol.Refused(e.what));
      in.define(variable.name(), new Symbol.Refused(e.what));
    } catch (Malformed e) {
      throw e.at(file(), variable.line());
    }
  }

  private void place(Variable variable, Scope in) {
    if (!Set.of("global", "const", "tex").contains(variable.space())) {
      in.declare(variable);
      return;
    }
    in.define(variable.name(), placed.computeIfAbsent(variable, this::allocate));
  }

  private Symbol allocate(Variable variable) {
    if (variable.space().equals("tex") || variable.type().equals("texref")) {
      long handle = device.textures().create();
      textures.put(variable.name(), handle);
      return new Symbol.Handle(handle);
    }
    Shape shape = Shape.of(variable);
    if (variable.external()) {
      throw new Unsupported("code that needs '" + variable.name() + "' from another module");
    }
    boolean global = variable.space().equals("global");
    Buffer buffer =
        (global ? device.memory() : constants)
            .allocate(variable.name(), shape.bytes(), shape.alignment());
    if (!global && buffer.address() + buffer.bytes() > Windows.PARAMETERS) {
      throw new Malformed("'" + variable.name() + "' takes the module past 8 MB of .const memory");
    }
    variables.put(variable.name(), buffer);
    uninitialised.put(variable, buffer);
    return new Symbol.Placed(
        global ? Space.GLOBAL : Space.CONSTANT, buffer.address(), shape.type().bytes());
  }

  private void initialise(Variable variable, Scope in) {
    Buffer buffer = uninitialised.remove(variable);
    if (buffer != null && variable.initializer() != null) {
      Shape shape = Shape.of(variable);
      new Initializer(shape, buffer, in, syntax.addressBits())
          .write(variable.initializer(), 0, 0, shape.bytes());
    }
  }
}
