package dev.margay.frontend.internal.isa;

/**
 * A kernel's parameter. nvcc declares {@code int} as {@code u32} and a pointer as {@code u64}.
 *
 * @param type the type of a scalar, or of an aggregate's elements
 * @param offset its place in the parameter space
 */
public record Parameter(String name, Type type, int bytes, int offset) {
  /** Whether it is a struct or an array, which is passed as a {@code byte[]}. */
  public boolean isAggregate() {
    return bytes != type.bytes();
  }
}
