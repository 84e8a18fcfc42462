package dev.margay.studies.internal.result;

import java.util.List;

/** Text for a terminal: headings, each over lines of a label and a value. */
public final class Form {
  private final StringBuilder text = new StringBuilder();
  private final int labelColumns;
  private final int lineColumns;

  /** Values start after {@code labelColumns}, and lists are folded to {@code lineColumns}. */
  public Form(int labelColumns, int lineColumns) {
    this.labelColumns = labelColumns;
    this.lineColumns = lineColumns;
  }

  /** Starts a paragraph with these lines. */
  public void section(String lines) {
    text.append(text.isEmpty() ? "" : "\n").append(lines.stripTrailing()).append('\n');
  }

  public void line(String label, String value) {
    list(label, List.of(value));
  }

  /** With commas between the items, on as many lines as they need. */
  public void list(String label, List<String> items) {
    int lineStart = text.length();
    String start = "  " + label;
    text.append(start).append(" ".repeat(Math.max(1, labelColumns - start.length())));
    text.append(items.isEmpty() ? "none" : items.get(0));
    for (int i = 1; i < items.size(); i++) {
      text.append(',');
      if (text.length() - lineStart + items.get(i).length() + 2 > lineColumns) {
        lineStart = text.append('\n').length();
        text.append(" ".repeat(labelColumns - 1));
      }
      text.append(' ').append(items.get(i));
    }
    text.append('\n');
  }

  public String text() {
    return text.toString();
  }
}
