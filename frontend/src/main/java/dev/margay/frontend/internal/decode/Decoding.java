package dev.margay.frontend.internal.decode;

import dev.margay.frontend.internal.exec.Address;
import dev.margay.frontend.internal.exec.LaneFunction;
import dev.margay.frontend.internal.exec.LaneLoops;
import dev.margay.frontend.internal.exec.Op;
import dev.margay.frontend.internal.exec.RegisterFiles;
import dev.margay.frontend.internal.isa.Type;
import dev.margay.frontend.internal.memory.Windows;
import dev.margay.ptxgrammar.internal.Operand;
import dev.margay.ptxgrammar.internal.Statement.Operation;
import dev.margay.traces.internal.Access;
import dev.margay.traces.internal.Async;
import dev.margay.traces.internal.OpClass;
import dev.margay.traces.internal.Space;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One instruction while it is decoded. Operands are read in order, and reading a register notes the
 * dependence, so that an operation cannot use one that the trace leaves out.
 */
final class Decoding {
  /** Where control goes from an instruction whose guard holds. */
  enum Flow {
    NEXT,
    JUMP,
    RETURN,
    EXIT,
    TRAP
  }

  /** With its modifiers. */
  final String opcode;

  final Modifiers modifiers;
  final Procedure procedure;
  final LoadedModule module;
  final Dialect dialect;
  final Storage storage;
  final List<Integer> destinations = new ArrayList<>();
  final List<Integer> sources = new ArrayList<>();

  /** The instructions that it may branch to. */
  final List<Integer> targets = new ArrayList<>();

  /** What must run first, to give its operands their values. */
  final List<Op> prologue = new ArrayList<>();

  OpClass opClass = OpClass.MOVE;
  Access access = Access.NONE;
  Async async = Async.NONE;
  Flow flow = Flow.NEXT;
  int target = -1;
  int guardRegister = -1;
  int guard = RegisterFiles.TRUE;
  @Nullable CallSite call;

  /** Whether it only copies its source registers, a constant or a parameter. */
  boolean copies;

  /** Whether it reads a special register that differs among threads or in time. */
  boolean varies;

  /** Whether it uses the top of the stack. */
  boolean allocates;

  private final List<Operand> operands;
  private final Scope scope;
  private int taken;

  Decoding(Body.Line line, Procedure procedure, LoadedModule module) {
    Operation operation = line.operation();
    this.procedure = procedure;
    this.module = module;
    dialect = module.dialect();
    scope = line.scope();
    storage = procedure.storage;
    opcode = operation.opcode();
    modifiers = new Modifiers(opcode);
    operands = operation.operands();
    if (operation.guard() != null) {
      try {
        guard = predicate(operation.guard());
      } catch (Unsupported e) {
        throw new Malformed("a guard must be a predicate register");
      }
      guardRegister = sources.remove(0);
    }
  }

  int operandsLeft() {
    return operands.size() - taken;
  }

  Operand peek() {
    if (operandsLeft() == 0) {
      modifiers.checkAllTaken();
      throw new Malformed(modifiers.opcode() + " needs more than " + taken + " operands");
    }
    return operands.get(taken);
  }

  Operand next() {
    Operand next = peek();
    taken++;
    return next;
  }

  /** An operation that writes {@code f} of the operands after the first, which have these types. */
  Op compute(OpClass kind, LaneFunction f, Type... types) {
    opClass = kind;
    int result = destination(next());
    int[] rows = {Storage.SINK, Storage.SINK, Storage.SINK};
    for (int i = 0; i < types.length; i++) {
      rows[i] = source(next(), types[i]);
    }
    return LaneLoops.map(f, result, rows[0], rows[1], rows[2]);
  }

  int destination(Operand operand) {
    return isSink(operand) ? Storage.SINK : use(operand, false, destinations);
  }

  /** The rows of a vector of {@code length} that is written. */
  int[] destinations(Operand operand, int length) {
    return elements(operand, length).stream().mapToInt(this::destination).toArray();
  }

  int predicateDestination(Operand operand) {
    return isSink(operand) ? RegisterFiles.SCRATCH : use(operand, true, destinations);
  }

  /** The predicate that stands for the carry flag, noted in {@code dependences}. */
  int carry(List<Integer> dependences) {
    dependences.add(storage.carry().id());
    return storage.carry().slot();
  }

  /** A predicate as {@code Warp.predicate} takes it. */
  int predicate(Operand operand) {
    if (operand instanceof Operand.Not not) {
      return ~predicate(not.predicate());
    }
    if (operand instanceof Operand.Int constant) {
      return constant.value() != 0 ? RegisterFiles.TRUE : ~RegisterFiles.TRUE;
    }
    return use(operand, true, sources);
  }

  /** The row of a register, a constant, a special register, or the address that a name has. */
  int source(Operand operand, Type type) {
    if (!(operand instanceof Operand.Name name)) {
      return storage.constant(Literals.bits(operand, type));
    }
    Symbol symbol = symbol(name);
    if (symbol == null) {
      return SpecialRegisters.row(name.text(), this);
    } else if (symbol instanceof Symbol.Placed variable) {
      // Compilers use a parameter's address as a generic one too.
      boolean generic = variable.space() == Space.NONE;
      return storage.constant(
          variable.address() + (generic ? Windows.base(Space.NONE, type.bits()) : 0));
    } else if (symbol instanceof Symbol.Unplaced variable) {
      return storage.addressOf(variable);
    } else if (symbol instanceof Symbol.Framed variable) {
      sources.add(variable.address().id());
      return variable.address().slot();
    } else if (symbol instanceof Symbol.Callable function) {
      return storage.constant(function.address());
    } else if (symbol instanceof Symbol.Handle texture) {
      return storage.constant(texture.value());
    } else if (symbol instanceof Symbol.Passed) {
      throw new Unsupported("this use of the address of '" + name.text() + "'");
    }
    return use(operand, false, sources);
  }

  /** The rows of a vector of {@code length} that is read. */
  int[] sources(Operand operand, int length, Type type) {
    return elements(operand, length).stream().mapToInt(e -> source(e, type)).toArray();
  }

  long constant(Operand operand) {
    if (operand instanceof Operand.Int constant) {
      return constant.value();
    }
    throw new Malformed("expected an integer constant");
  }

  /** What a name stands for; null for an undeclared one, or for any other operand. */
  @Nullable Symbol symbol(Operand operand) {
    Symbol symbol = operand instanceof Operand.Name name ? scope.find(name.text(), storage) : null;
    if (symbol instanceof Symbol.Refused refused) {
      throw new Unsupported(refused.what());
    }
    return symbol;
  }

  /** A vector register as its elements in braces, and any other operand as it is. */
  Operand spread(Operand operand) {
    if (!(operand instanceof Operand.Name name)) {
      return operand;
    }
    Symbol symbol = symbol(name);
    int length = symbol == null && SpecialRegisters.isVector(name.text()) ? 4 : 0;
    length = symbol instanceof Symbol.Vector vector ? vector.length() : length;
    List<Operand> elements = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      elements.add(new Operand.Name(name.text() + "." + Scope.ELEMENTS.charAt(i)));
    }
    return length == 0 ? operand : new Operand.Vector(elements);
  }

  /** The elements of a vector of {@code length}; a scalar counts as a vector of one. */
  List<Operand> elements(Operand operand, int length) {
    if (isSink(operand)) {
      return Collections.nCopies(length, operand);
    }
    List<Operand> elements =
        spread(operand) instanceof Operand.Vector vector ? vector.elements() : List.of(operand);
    if (elements.size() != length) {
      throw new Malformed("expected " + length + " elements, not " + elements.size());
    }
    return elements;
  }

  /** The next operand, which is in square brackets or an array's element. */
  Address address(Space space) {
    return address(Addresses.inside(next()), space);
  }

  /** A register, variable or number, and an offset. */
  Address address(Operand operand, Space space) {
    return Addresses.of(this, operand, space);
  }

  /** Notes a label as a place that the instruction may branch to. */
  void jumpTo(Operand operand) {
    if (!(symbol(operand) instanceof Symbol.Label to)) {
      throw isUndeclared(operand) ? undeclared(operand) : new Malformed("expected a label");
    }
    flow = Flow.JUMP;
    targets.add(procedure.start + to.pc());
  }

  void checkAllTaken() {
    modifiers.checkAllTaken();
    if (operandsLeft() > 0) {
      throw new Malformed(modifiers.opcode() + " takes only " + taken + " operands here");
    }
  }

  private int use(Operand operand, boolean predicate, List<Integer> dependences) {
    if (symbol(operand) instanceof Symbol.Register register
        && (register.type() == Type.PRED) == predicate) {
      dependences.add(register.id());
      return register.slot();
    }
    if (operand instanceof Operand.Name name && name.text().equals("%is_explicit_cluster")) {
      throw new Unsupported("this use of " + name.text());
    }
    if (isUndeclared(operand)) {
      throw undeclared(operand);
    }
    String found = operand instanceof Operand.Name name ? ", not '" + name.text() + "'" : "";
    throw new Malformed("expected a " + (predicate ? "predicate" : "data") + " register" + found);
  }

  private boolean isUndeclared(Operand operand) {
    return operand instanceof Operand.Name && symbol(operand) == null;
  }

  private static Malformed undeclared(Operand name) {
    return new Malformed("'" + ((Operand.Name) name).text() + "' is not declared");
  }

  private static boolean isSink(Operand operand) {
    return operand instanceof Operand.Name name && name.text().equals("_");
  }
}
