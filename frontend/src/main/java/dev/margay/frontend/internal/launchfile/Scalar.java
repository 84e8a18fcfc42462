package dev.margay.frontend.internal.launchfile;

import com.fasterxml.jackson.databind.JsonNode;
import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.Entry;
import dev.margay.frontend.internal.isa.Type;
import dev.margay.frontend.internal.memory.Bytes;
import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * Encodes numbers as one type, and refuses those that do not fit.
 *
 * @param eitherSign whether an integer may be signed or unsigned, as a parameter's may: nvcc
 *     declares both {@code int} and {@code unsigned} as {@code u32}
 */
record Scalar(Type type, boolean eitherSign) {
  /** The bits of a number or a boolean in the file. */
  long bits(Entry entry) {
    JsonNode node = entry.node();
    if (node.isBoolean()) {
      return bits(node.booleanValue() ? 1 : 0);
    }
    if (!node.isNumber()) {
      throw entry.expected("a number");
    }
    boolean finite = !(node.isDouble() || node.isFloat()) || Double.isFinite(node.doubleValue());
    if (type.isFloat()) {
      double value = type == Type.F32 ? node.floatValue() : node.doubleValue();
      if (finite && Double.isInfinite(value)) {
        throw entry.error(node + " is too large for " + type);
      }
      return floatBits(value);
    }
    if (!finite || !fits(node.decimalValue())) {
      throw entry.error(misfit(node));
    }
    return node.decimalValue().longValue();
  }

  /** The bits of a count, an index or a weight, which is never negative. */
  long bits(int value) {
    if (type.isFloat()) {
      return floatBits(value);
    }
    if (value >> Math.min(magnitudeBits(), Integer.SIZE - 1) != 0) {
      throw new BadInputException(misfit(value));
    }
    return value;
  }

  /** Any value of an integer type, or a real number from 0 up to 1, from 64 random bits. */
  long random(long bits) {
    return switch (type) {
      case F32 -> floatBits((double) (bits >>> 40) * 0x1p-24);
      case F64 -> floatBits((double) (bits >>> 11) * 0x1p-53);
      default -> bits;
    };
  }

  /** Writes element {@code index}, little-endian. */
  void store(byte[] bytes, int index, long bits) {
    Bytes.write(bytes, index * type.bytes(), type.bytes(), bits);
  }

  private long floatBits(double value) {
    return type == Type.F32
        ? Float.floatToRawIntBits((float) value)
        : Double.doubleToRawLongBits(value);
  }

  private boolean fits(BigDecimal value) {
    return value.compareTo(new BigDecimal(least())) >= 0
        && value.compareTo(new BigDecimal(most())) <= 0
        && value.stripTrailingZeros().scale() <= 0;
  }

  private int magnitudeBits() {
    return type.isSigned() ? type.bits() - 1 : type.bits();
  }

  private BigInteger least() {
    return type.isSigned() || eitherSign
        ? BigInteger.TWO.pow(type.bits() - 1).negate()
        : BigInteger.ZERO;
  }

  private BigInteger most() {
    return BigInteger.TWO.pow(magnitudeBits()).subtract(BigInteger.ONE);
  }

  private String misfit(Object value) {
    return "%s does not fit %s, which takes whole numbers from %s to %s"
        .formatted(value, type, least(), most());
  }
}
