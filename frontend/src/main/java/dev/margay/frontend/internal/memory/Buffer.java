package dev.margay.frontend.internal.memory;

import dev.margay.traces.internal.Region;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * One allocation in device memory, zeroed at first. Values are little-endian. An index counts
 * elements of the type that is read or written.
 */
public final class Buffer {
  private static final byte[] FREED = {};

  private final Region region;
  private byte[] data;

  Buffer(String name, long address, int bytes) {
    region = new Region(name, address, bytes);
    data = new byte[bytes];
  }

  public String name() {
    return region.name();
  }

  public long address() {
    return region.base();
  }

  public long bytes() {
    return region.bytes();
  }

  /** The contents themselves, for the executor. Empty once the buffer is freed. */
  public byte[] data() {
    return data;
  }

  /** A little-endian view of the contents, for any copy that has no method here. */
  public ByteBuffer view() {
    if (data == FREED) {
      throw new IllegalStateException("buffer '" + name() + "' has been freed");
    }
    return ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Copies {@code values} to the start of the buffer, as do the other forms. */
  public Buffer write(byte[] values) {
    view().put(values);
    return this;
  }

  public Buffer write(int[] values) {
    view().asIntBuffer().put(values);
    return this;
  }

  public Buffer write(long[] values) {
    view().asLongBuffer().put(values);
    return this;
  }

  public Buffer write(double[] values) {
    view().asDoubleBuffer().put(values);
    return this;
  }

  public byte[] readBytes() {
    return view().array().clone();
  }

  public int[] readInts() {
    int[] values = new int[data.length / Integer.BYTES];
    view().asIntBuffer().get(values);
    return values;
  }

  public long[] readLongs() {
    long[] values = new long[data.length / Long.BYTES];
    view().asLongBuffer().get(values);
    return values;
  }

  public double[] readDoubles() {
    double[] values = new double[data.length / Double.BYTES];
    view().asDoubleBuffer().get(values);
    return values;
  }

  public byte getByte(int index) {
    return view().get(index);
  }

  public Buffer setByte(int index, int value) {
    view().put(index, (byte) value);
    return this;
  }

  public int getInt(int index) {
    return view().asIntBuffer().get(index);
  }

  public Buffer setInt(int index, int value) {
    view().asIntBuffer().put(index, value);
    return this;
  }

  public long getLong(int index) {
    return view().asLongBuffer().get(index);
  }

  public Buffer setLong(int index, long value) {
    view().asLongBuffer().put(index, value);
    return this;
  }

  public Buffer fillBytes(int value) {
    Arrays.fill(view().array(), (byte) value);
    return this;
  }

  public Buffer fillInts(int value) {
    return fill(value, Integer.BYTES);
  }

  /** Repeats the low {@code elementBytes} bytes of {@code bits} throughout. */
  public Buffer fill(long bits, int elementBytes) {
    byte[] all = view().array();
    for (int i = 0; i < Math.min(elementBytes, all.length); i++) {
      all[i] = (byte) (bits >>> (Byte.SIZE * i));
    }
    for (long done = elementBytes; done < all.length; done *= 2) {
      System.arraycopy(all, 0, all, (int) done, (int) Math.min(done, all.length - done));
    }
    return this;
  }

  Region region() {
    return region;
  }

  void release() {
    data = FREED;
  }
}
