package dev.margay.frontend.internal;

import dev.margay.engine.BadInputException;
import dev.margay.frontend.internal.isa.Parameter;
import dev.margay.frontend.internal.isa.Type;
import dev.margay.frontend.internal.memory.Buffer;
import dev.margay.frontend.internal.memory.Bytes;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.OptionalLong;

/** Lays a launch's arguments out as the kernel's parameter space. */
final class Arguments {
  private Arguments() {}

  static byte[] pack(DeviceKernel kernel, Object[] arguments) {
    List<Parameter> parameters = kernel.parameters();
    if (arguments.length != parameters.size()) {
      throw new BadInputException(
          "kernel %s takes %d arguments, not %d"
              .formatted(kernel.name(), parameters.size(), arguments.length));
    }
    Parameter last = parameters.isEmpty() ? null : parameters.get(parameters.size() - 1);
    byte[] space = new byte[last == null ? 0 : last.offset() + last.bytes()];
    for (int i = 0; i < arguments.length; i++) {
      Parameter parameter = parameters.get(i);
      if (arguments[i] instanceof byte[] raw && raw.length == parameter.bytes()) {
        System.arraycopy(raw, 0, space, parameter.offset(), raw.length);
        continue;
      }
      OptionalLong bits =
          parameter.isAggregate()
              ? OptionalLong.empty()
              : bits(arguments[i], parameter.type(), kernel.addressBits());
      if (bits.isEmpty()) {
        String wanted =
            parameter.isAggregate()
                ? parameter.bytes() + " bytes of a struct"
                : "." + parameter.type();
        throw new BadInputException(
            "argument %d of kernel %s is %s, which cannot hold %s"
                .formatted(i + 1, kernel.name(), wanted, describe(arguments[i])));
      }
      Bytes.write(space, parameter.offset(), parameter.bytes(), bits.getAsLong());
    }
    return space;
  }

  private static OptionalLong bits(Object argument, Type type, int addressBits) {
    if (argument instanceof Buffer buffer) {
      long end = buffer.address() + buffer.bytes();
      // PTX before 2.3 cannot state its address size, and may have 64-bit pointers.
      boolean fits = type.isInteger() && type.bits() >= addressBits && (end & ~type.mask()) == 0;
      return fits ? OptionalLong.of(buffer.address()) : OptionalLong.empty();
    }
    if (argument instanceof Boolean truth) {
      return bits(truth ? 1 : 0, type, addressBits);
    }
    if (!(argument instanceof Number number)) {
      return OptionalLong.empty();
    }
    if (type == Type.F32) {
      return OptionalLong.of(Float.floatToRawIntBits(number.floatValue()));
    }
    if (type == Type.F64) {
      return OptionalLong.of(Double.doubleToRawLongBits(number.doubleValue()));
    }
    return type.isInteger() ? integer(number, type.bits()) : OptionalLong.empty();
  }

  /** PTX does not keep the source's signedness, so either range will do. */
  private static OptionalLong integer(Number number, int bits) {
    double real = number.doubleValue();
    if (!Double.isFinite(real) || real != Math.rint(real)) {
      return OptionalLong.empty();
    }
    BigInteger value = new BigDecimal(number.toString()).toBigInteger();
    boolean fits = value.bitLength() <= (value.signum() < 0 ? bits - 1 : bits);
    return fits ? OptionalLong.of(value.longValue()) : OptionalLong.empty();
  }

  private static String describe(Object argument) {
    if (argument instanceof Buffer buffer) {
      return "the address of buffer '" + buffer.name() + "'";
    }
    return argument instanceof byte[] raw ? raw.length + " bytes" : String.valueOf(argument);
  }
}
