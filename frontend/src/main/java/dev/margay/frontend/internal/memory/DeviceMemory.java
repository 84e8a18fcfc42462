package dev.margay.frontend.internal.memory;

import dev.margay.engine.BadInputException;
import dev.margay.traces.internal.Region;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Global memory, or a module's constants. Addresses are never reused, so a pointer into a freed
 * buffer always faults.
 */
public final class DeviceMemory {
  /** What one Java array holds. */
  public static final long LARGEST_BUFFER_BYTES = Integer.MAX_VALUE - 8;

  private static final long FIRST_ADDRESS = 1L << 28;
  private static final long ADDRESS_LIMIT = 1L << 40;
  private static final int ALIGNMENT_BYTES = 256;

  /** An odd multiple of the alignment, so that equal arrays do not start in the same cache set. */
  private static final int GUARD_BYTES = 17 * ALIGNMENT_BYTES;

  /** Functions have addresses from here up to the first buffer, so that pointers to them differ. */
  private static final long FIRST_CODE_ADDRESS = 1L << 27;

  private static final int REMEMBERED_FREES = 1024;

  private final List<Buffer> buffers = new ArrayList<>();
  private final ArrayDeque<Buffer> freed = new ArrayDeque<>();
  private long nextCode = FIRST_CODE_ADDRESS;
  private @Nullable List<Region> regions;
  private final int leastAlignment;
  private final int guardBytes;
  private long next;

  public DeviceMemory() {
    this(FIRST_ADDRESS, ALIGNMENT_BYTES, GUARD_BYTES);
  }

  private DeviceMemory(long firstAddress, int leastAlignment, int guardBytes) {
    this.leastAlignment = leastAlignment;
    this.guardBytes = guardBytes;
    next = firstAddress;
  }

  /** A module's constant space, whose variables are packed from address 0. */
  public static DeviceMemory constantSpace() {
    return new DeviceMemory(0, 1, 0);
  }

  public Buffer allocate(String name, long bytes) {
    return allocate(name, bytes, 1);
  }

  /** As {@link #allocate(String, long)}, at a multiple of the power of two {@code alignment}. */
  public Buffer allocate(String name, long bytes, int alignment) {
    if (bytes < 0 || bytes > LARGEST_BUFFER_BYTES) {
      throw new BadInputException(
          "buffer '%s' needs %d bytes, but a buffer holds 0 to %d; use a smaller input"
              .formatted(name, bytes, LARGEST_BUFFER_BYTES));
    }
    return place(name, reserve(name, bytes, alignment), (int) bytes);
  }

  /** Sets addresses aside, which fault until {@link #place} puts a buffer there. */
  public long reserve(String name, long bytes, int alignment) {
    long address = Bytes.align(next, Math.max(alignment, leastAlignment));
    if (address + bytes > ADDRESS_LIMIT) {
      throw new BadInputException(
          "buffer '"
              + name
              + "' is past the 1 TB that a program may allocate in all; reuse buffers");
    }
    next = address + bytes + guardBytes;
    return address;
  }

  /** A buffer at addresses that {@link #reserve} gave. */
  public Buffer place(String name, long address, int bytes) {
    Buffer buffer = new Buffer(name, address, bytes);
    buffers.add(floorIndex(address) + 1, buffer);
    regions = null;
    return buffer;
  }

  public void free(Buffer buffer) {
    if (!buffers.remove(buffer)) {
      throw new IllegalArgumentException("buffer '" + buffer.name() + "' is not allocated");
    }
    buffer.release();
    freed.addLast(buffer);
    if (freed.size() > REMEMBERED_FREES) {
      freed.removeFirst();
    }
    regions = null;
  }

  /** An address for a function. Nothing can be read there. */
  public long allocateCode() {
    nextCode += Long.BYTES;
    return nextCode;
  }

  /** Whether {@code address} lies in a buffer that was freed lately. */
  public boolean wasFreed(long address) {
    return freedAt(address).isPresent();
  }

  /** The live allocations, by ascending address. The same list until one comes or goes. */
  public List<Region> regions() {
    if (regions == null) {
      regions = List.copyOf(buffers.stream().map(Buffer::region).toList());
    }
    return regions;
  }

  /** The last buffer that starts at or before {@code address}; it may end before it. */
  public @Nullable Buffer floor(long address) {
    int index = floorIndex(address);
    return index < 0 ? null : buffers.get(index);
  }

  /** Where {@code address} lies, in words, relative to the nearest buffer. */
  public String describe(long address) {
    Buffer gone = freedAt(address).orElse(null);
    if (gone != null) {
      return "at byte %d of %s, which has been freed"
          .formatted(address - gone.address(), label(gone));
    }
    if (buffers.isEmpty()) {
      return "no buffer is allocated";
    }
    int index = floorIndex(address);
    Buffer below = buffers.get(Math.max(index, 0));
    Buffer above = buffers.get(Math.min(index + 1, buffers.size() - 1));
    long past = address - below.address() - below.bytes();
    long before = above.address() - address;
    if (index >= 0 && past < 0) {
      return "at byte " + (address - below.address()) + " of " + label(below);
    }
    if (index < 0 && guardBytes > 0 && address >= 0 && address < GUARD_BYTES) {
      return "through a null pointer";
    }
    return index < 0 || (before > 0 && before < past)
        ? before + " bytes before " + label(above)
        : past + " bytes past the end of " + label(below);
  }

  private Optional<Buffer> freedAt(long address) {
    return freed.stream()
        .filter(
            buffer -> address >= buffer.address() && address < buffer.address() + buffer.bytes())
        .findFirst();
  }

  private static String label(Buffer buffer) {
    return "buffer '%s' (%d bytes at 0x%x)"
        .formatted(buffer.name(), buffer.bytes(), buffer.address());
  }

  private int floorIndex(long address) {
    int low = 0;
    int high = buffers.size() - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      if (buffers.get(middle).address() <= address) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return high;
  }
}
