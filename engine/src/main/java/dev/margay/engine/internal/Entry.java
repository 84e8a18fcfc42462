package dev.margay.engine.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.margay.engine.BadInputException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A value in a TOML file, with the {@code key} that an error about it names. */
public record Entry(Path file, String key, JsonNode node) {
  public Entry get(String name) {
    return new Entry(file, key.isEmpty() ? name : key + "." + name, node.path(name));
  }

  public boolean isPresent() {
    return !node.isMissingNode();
  }

  /** The keys of a table, in the file's order. */
  public List<String> names() {
    if (isPresent() && !node.isObject()) {
      throw expected("a table");
    }
    return node.propertyStream().map(property -> property.getKey()).toList();
  }

  public void allowOnly(List<String> known) {
    for (String name : names()) {
      if (!known.contains(name)) {
        throw error("unknown key '" + name + "'" + Names.hint(name, known));
      }
    }
  }

  /** The items of a list, which errors count from 1. Any other value is a list of one. */
  public List<Entry> items() {
    if (!node.isArray()) {
      return isPresent() ? List.of(this) : List.of();
    }
    return IntStream.range(0, node.size())
        .mapToObj(i -> new Entry(file, key + "[" + (i + 1) + "]", node.get(i)))
        .toList();
  }

  public String text() {
    if (!node.isTextual()) {
      throw expected("text in quotes");
    }
    return node.textValue();
  }

  public String oneOf(List<String> choices) {
    if (!node.isTextual()) {
      throw expected("one of " + String.join(", ", choices) + ", in quotes");
    }
    if (!choices.contains(text())) {
      throw error("unknown value '" + text() + "'" + Names.hint(text(), choices));
    }
    return text();
  }

  public long whole(long least, long most) {
    if (!node.canConvertToExactIntegral()
        || !node.canConvertToLong()
        || node.longValue() < least
        || node.longValue() > most) {
      throw expected("a whole number from " + least + " to " + most);
    }
    return node.longValue();
  }

  public boolean flag() {
    if (!node.isBoolean()) {
      throw expected("true or false");
    }
    return node.booleanValue();
  }

  /** A path, relative to the file. */
  public Path path() {
    try {
      return file.resolveSibling(text());
    } catch (InvalidPathException e) {
      throw expected("a path");
    }
  }

  /** Runs {@code step}, and puts this entry's file and key before any complaint of its own. */
  public <T> T blame(Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInputException e) {
      throw new BadInputException(place() + e.getMessage(), e);
    }
  }

  public BadInputException expected(String what) {
    return error(isPresent() ? "must be " + what + ", not " + node : "is missing; give " + what);
  }

  public BadInputException error(String why) {
    return new BadInputException(place() + why);
  }

  private String place() {
    return file + ": " + (key.isEmpty() ? "" : key + ": ");
  }
}
