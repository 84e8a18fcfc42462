package dev.margay.traces.internal;

import java.util.ArrayList;
import java.util.List;

/** Reads the source name out of an Itanium C++ symbol. Types and template arguments are dropped. */
public final class Mangling {
  private Mangling() {}

  /** {@code _ZN5graph5relaxILi4EEEvPi} is {@code graph::relax}. Any other name is itself. */
  public static String plain(String symbol) {
    boolean nested = symbol.startsWith("_ZN");
    if (!symbol.startsWith("_Z")) {
      return symbol;
    }
    List<String> parts = new ArrayList<>();
    int at = nested ? 3 : 2;
    do {
      at += symbol.startsWith("L", at) ? 1 : 0;
      long length = 0;
      while (at < symbol.length()
          && Character.isDigit(symbol.charAt(at))
          && length < symbol.length()) {
        length = length * 10 + (symbol.charAt(at++) - '0');
      }
      if (length == 0 || at + length > symbol.length()) {
        break;
      }
      String part = symbol.substring(at, at + (int) length);
      at += (int) length;
      if (!part.startsWith("_GLOBAL__N") && !part.startsWith("_INTERNAL_")) {
        parts.add(part);
      }
    } while (nested);
    return parts.isEmpty() ? symbol : String.join("::", parts);
  }
}
