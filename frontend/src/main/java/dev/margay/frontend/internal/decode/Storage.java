package dev.margay.frontend.internal.decode;

import dev.margay.frontend.internal.exec.RegisterFiles;
import dev.margay.frontend.internal.exec.Special;
import dev.margay.frontend.internal.isa.Limits;
import dev.margay.frontend.internal.isa.Type;
import dev.margay.frontend.internal.memory.Bytes;
import dev.margay.ptxgrammar.internal.Statement.Variable;
import dev.margay.traces.internal.Space;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Hands out one kernel's register rows, predicates, and shared and local memory. */
final class Storage {
  /** The row that takes results which nothing reads. */
  static final int SINK = 0;

  /** The row that holds the address of dynamic shared memory. */
  private static final int DYNAMIC_SHARED = 1;

  /** What CUDA sets aside in each block, where cooperative groups keep their scratch. */
  static final int RESERVED_SHARED_BYTES = 1 << 10;

  private final List<Symbol.Register> registers = new ArrayList<>();
  private final BitSet global = new BitSet();
  private final IntArrayList temporaries = new IntArrayList();

  /** For a row, the one whose storage it uses; and for a shared place, the first row in it. */
  private final Map<Integer, Integer> owners = new HashMap<>();

  private final Map<Integer, Integer> placeOwners = new HashMap<>();
  private int reservedShared = -1;
  private final List<String> names = new ArrayList<>();
  private final IntArrayList words = new IntArrayList();
  private final Map<Long, Integer> constantRows = new HashMap<>();
  private final Map<Special, Integer> specialRows = new EnumMap<>(Special.class);
  private final IdentityHashMap<Variable, Integer> variableRows = new IdentityHashMap<>();
  private final int[] spaceBytes = new int[Space.values().length];
  private int rows = DYNAMIC_SHARED + 1;
  private int predicates = RegisterFiles.SCRATCH + 1;
  private int dynamicAlignment = 1;
  private Symbol.@Nullable Register carry;

  Symbol.Register register(String name, Type type) {
    boolean predicate = type == Type.PRED;
    names.add(name);
    words.add(predicate ? 0 : (type.bits() + Integer.SIZE - 1) / Integer.SIZE);
    registers.add(new Symbol.Register(registers.size(), predicate ? predicates++ : rows++, type));
    return registers.get(registers.size() - 1);
  }

  Symbol.Register registerAt(int id) {
    return registers.get(id);
  }

  /** Marks a register of the module, which keeps its value across calls. */
  void makeGlobal(Symbol.Register register) {
    global.set(register.id());
  }

  boolean isGlobal(Symbol.Register register) {
    return global.get(register.id());
  }

  /** Lets a register use the same storage as all others that are given this {@code place}. */
  void share(Symbol.Register register, int place) {
    owners.put(register.slot(), placeOwners.computeIfAbsent(place, unused -> register.slot()));
  }

  /** A row that holds its value only within one instruction. */
  int temporary(int index) {
    while (temporaries.size() <= index) {
      temporaries.add(rows++);
    }
    return temporaries.getInt(index);
  }

  /** The address of the reserved shared memory, which only kernels that ask for it have. */
  int reservedShared() {
    if (reservedShared < 0) {
      reservedShared = (int) Bytes.align(spaceBytes[Space.SHARED.ordinal()], 2 * Long.BYTES);
      spaceBytes[Space.SHARED.ordinal()] = reservedShared + RESERVED_SHARED_BYTES;
    }
    return reservedShared;
  }

  /**
   * Refuses a variable that ends past the limit of local memory; no GPU has as much shared memory.
   */
  static void checkFits(Variable variable, long end) {
    if (end > Limits.LOCAL_BYTES) {
      throw new Malformed(
          "'%s' takes the kernel past 512 KB of .%s memory"
              .formatted(variable.name(), variable.space()));
    }
  }

  /** The carry flag, which is a predicate as it is in hardware. */
  Symbol.Register carry() {
    if (carry == null) {
      carry = register("CC.CF", Type.PRED);
    }
    return carry;
  }

  int constant(long value) {
    return constantRows.computeIfAbsent(value, unused -> rows++);
  }

  int special(Special special) {
    return specialRows.computeIfAbsent(special, unused -> rows++);
  }

  /** The row that holds a variable's address. */
  int addressOf(Symbol.Unplaced symbol) {
    return variableRows.computeIfAbsent(symbol.variable(), v -> place(symbol.space(), v));
  }

  List<String> registerNames() {
    return names;
  }

  int[] registerWords() {
    return words.toIntArray();
  }

  int sharedBytes() {
    return (int) Bytes.align(spaceBytes[Space.SHARED.ordinal()], dynamicAlignment);
  }

  int localBytes() {
    return spaceBytes[Space.LOCAL.ordinal()];
  }

  RegisterFiles registerFiles() {
    Map<Integer, Long> constants = new HashMap<>();
    constantRows.forEach((value, row) -> constants.put(row, value));
    constants.put(DYNAMIC_SHARED, (long) sharedBytes());
    int[] all = IntStream.range(0, rows).map(row -> owners.getOrDefault(row, row)).toArray();
    return new RegisterFiles(all, predicates, constants, specialRows);
  }

  private int place(Space space, Variable variable) {
    Shape shape = Shape.of(variable);
    if (space == Space.SHARED && variable.external() && shape.bytes() == 0) {
      dynamicAlignment = Math.max(dynamicAlignment, shape.alignment());
      return DYNAMIC_SHARED;
    }
    long address = Bytes.align(spaceBytes[space.ordinal()], shape.alignment());
    checkFits(variable, address + shape.bytes());
    spaceBytes[space.ordinal()] = (int) (address + shape.bytes());
    return constant(address);
  }
}
