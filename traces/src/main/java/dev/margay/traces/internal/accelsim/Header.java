package dev.margay.traces.internal.accelsim;

import dev.margay.traces.internal.Dim3;
import dev.margay.traces.internal.Mangling;
import dev.margay.traces.internal.Space;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The lines {@code -key = value} that open a kernel's file.
 *
 * @param sharedBase where shared memory appears among generic addresses, or 0 if that is not given
 * @param localBase the same for local memory
 */
record Header(
    String symbol,
    Dim3 grid,
    Dim3 block,
    int sharedBytes,
    int registers,
    long sharedBase,
    long localBase,
    int tracerVersion,
    boolean hasLineNumbers) {
  /** Shared and local addresses have 24 bits. */
  static final int WINDOW_BYTES = 1 << 24;

  private static final int OLDEST_VERSION = 3;
  private static final int NEWEST_VERSION = 5;
  private static final int MOST_THREADS = 1024;
  private static final String VERSION = "accelsim tracer version";
  private static final Pattern EXTENT =
      Pattern.compile("\\(? *(\\d{1,10}) *, *(\\d{1,5}) *, *(\\d{1,5}) *\\)?");

  /** Leaves {@code lines} at the first line that is neither the header's nor a comment. */
  static Header read(Lines lines) {
    Fields fields = new Fields(lines);
    while (lines.next()) {
      if (lines.take('-')) {
        fields.add(lines.rest());
      } else if (!lines.rest().startsWith("#") || lines.rest().equals(KernelText.BEGIN)) {
        return fields.header();
      }
    }
    throw lines.error("the file ends before its first thread block; copy or trace it again");
  }

  String name() {
    return Mangling.plain(symbol);
  }

  /** The address as Margay's traces hold it for an access to {@code space}, or -1 if none fits. */
  long translate(Space space, long address) {
    return switch (space) {
      case SHARED -> offset(sharedBase, address);
      case LOCAL -> offset(localBase, address);
      default -> {
        if (space == Space.GENERIC && inWindow(sharedBase, address)) {
          yield Space.SHARED.generic(address - sharedBase);
        }
        if (space == Space.GENERIC && inWindow(localBase, address)) {
          yield Space.LOCAL.generic(address - localBase);
        }
        yield address == Space.offsetOf(address) ? address : -1;
      }
    };
  }

  /** An access that names its space may have an offset or an address in the window. */
  private static long offset(long base, long address) {
    if (base == 0) {
      return address & (WINDOW_BYTES - 1);
    }
    long offset = inWindow(base, address) ? address - base : address;
    return offset >= 0 && offset < WINDOW_BYTES ? offset : -1;
  }

  private static boolean inWindow(long base, long address) {
    return base != 0 && address >= base && address - base < WINDOW_BYTES;
  }

  /** Each value is checked on its own line, so that an error can name that line. */
  private static final class Fields {
    private final Lines lines;
    private final Map<String, Long> numbers = new HashMap<>();
    private final Map<String, Dim3> extents = new HashMap<>();
    private String symbol = "";

    Fields(Lines lines) {
      this.lines = lines;
    }

    void add(String line) {
      String[] sides = line.split("=", 2);
      if (sides.length < 2) {
        throw lines.expected("key = value after the hyphen");
      }
      String key = sides[0].strip().replaceAll("\\s+", " ").toLowerCase(Locale.ROOT);
      String value = sides[1].strip();
      switch (key) {
        case "kernel name" -> symbol = value;
        case "grid dim" -> extents.put(key, extent(key, value, Integer.MAX_VALUE));
        case "block dim" -> extents.put(key, extent(key, value, MOST_THREADS));
        case "shmem", "nregs", "enable lineinfo" -> number(key, value, "\\d{1,8}", 10);
        case "shmem base_addr", "local mem base_addr" ->
            number(key, value.replaceFirst("^0[xX]", ""), "0*\\p{XDigit}{1,15}", 16);
        case VERSION -> {
          if (!value.matches("[" + OLDEST_VERSION + "-" + NEWEST_VERSION + "]")) {
            throw lines.error(
                "tracer version %s cannot be read; trace the program with version %s to %s"
                    .formatted(Lines.quote(value), OLDEST_VERSION, NEWEST_VERSION));
          }
          numbers.put(key, Long.valueOf(value));
        }
        default -> {} // Streams, and the versions of the binary and of NVBit, decide nothing here.
      }
    }

    private void number(String key, String value, String form, int radix) {
      if (!value.matches(form)) {
        throw lines.error(key + " cannot be " + Lines.quote(value) + "; give a whole number");
      }
      numbers.put(key, Long.parseLong(value, radix));
    }

    private Dim3 extent(String key, String value, int most) {
      Matcher match = EXTENT.matcher(value.replace('\t', ' '));
      if (match.matches()) {
        long x = Long.parseLong(match.group(1));
        int y = Integer.parseInt(match.group(2));
        int z = Integer.parseInt(match.group(3));
        double count = (double) x * y * z;
        if (count >= 1 && count <= most) {
          return new Dim3((int) x, y, z);
        }
      }
      throw lines.error(
          "%s cannot be %s; give (x,y,z) with a product from 1 to %s"
              .formatted(key, Lines.quote(value), most));
    }

    Header header() {
      return new Header(
          required(symbol.isEmpty() ? Map.of() : Map.of("kernel name", symbol), "kernel name"),
          required(extents, "grid dim"),
          required(extents, "block dim"),
          required(numbers, "shmem").intValue(),
          required(numbers, "nregs").intValue(),
          numbers.getOrDefault("shmem base_addr", 0L),
          numbers.getOrDefault("local mem base_addr", 0L),
          required(numbers, VERSION).intValue(),
          numbers.getOrDefault("enable lineinfo", 0L) != 0);
    }

    private <T> T required(Map<String, T> values, String key) {
      T value = values.get(key);
      if (value == null) {
        throw lines.error(
            "the header has no line '-%s = ...'; name a .traceg file of tracer version %s to %s"
                .formatted(key, OLDEST_VERSION, NEWEST_VERSION));
      }
      return value;
    }
  }
}
