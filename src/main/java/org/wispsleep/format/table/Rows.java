package org.wispsleep.format.table;

import java.util.ArrayList;
import java.util.List;
import org.wispsleep.error.UserException;

/** The rows below a header, without empty rows, comments and repeats of the header. */
final class Rows implements AutoCloseable {
  private final Lines lines;
  private final Header header;
  private final int width;
  private final List<String> cells = new ArrayList<>();
  private long line;

  /** The fewest cells of any row so far; 0 before the first. */
  private int narrowest;

  Rows(Lines lines, Header header) {
    this.lines = lines;
    this.header = header;
    width = header.headings().size();
  }

  boolean next() {
    for (String text = lines.next(); text != null; text = lines.next()) {
      line = lines.number();
      if (isComment(text)) {
        continue;
      }
      if (!header.delimiter().split(wholeRow(text), cells)) {
        throw error(
            line,
            "a quoted cell has text after its closing quote; write a quote inside a cell as two"
                + " quotes");
      }
      int filled = filled();
      if (filled > 0 && !header.isRepeatedBy(cells)) {
        checkWidth(filled);
        return true;
      }
    }
    cells.clear();
    return false;
  }

  long line() {
    return line;
  }

  String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  UserException error(long at, String problem) {
    return lines.error(at, problem);
  }

  @Override
  public void close() {
    lines.close();
  }

  /** A row that begins with {@code #} may be data, such as {@code #N/A} or a note "#2". */
  private boolean isComment(String text) {
    if (text.isEmpty() || Character.isLetterOrDigit(text.charAt(0))) {
      return false;
    }
    String trimmed = Delimiter.trim(text, 0, text.length());
    if (trimmed.startsWith("#")) {
      return !header.delimiter().split(Header.uncommented(trimmed), cells)
          || (cells.size() < width && Header.isSurelyComment(trimmed))
          || filled() < 2
          || header.isRepeatedBy(cells);
    }
    return trimmed.startsWith("//");
  }

  /** Joins the lines over which a quoted cell runs. */
  private String wholeRow(String first) {
    if (!header.delimiter().endsInQuotes(first, false)) {
      return first;
    }
    var row = new StringBuilder(first);
    String more;
    do {
      more = lines.next();
      if (more == null || row.length() + more.length() > Lines.MAX_LENGTH) {
        throw error(line, "a quote opens and is never closed; close or remove it");
      }
      row.append('\n').append(more);
    } while (header.delimiter().endsInQuotes(more, true));
    return row.toString();
  }

  /** The number of cells up to the last that holds anything. */
  private int filled() {
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).isEmpty()) {
      count--;
    }
    return count;
  }

  private void checkWidth(int filled) {
    if (filled > width) {
      throw error(
          line,
          "the row has %s cells, but the table has %s columns; put quotes round a cell that holds the delimiter, such as a decimal comma"
              .formatted(filled, width));
    }
    if (lines.unterminated() && cells.size() < Math.min(width, narrowest)) {
      throw error(
          line, "the file ends in the middle of this row; copy the file again or remove the row");
    }
    narrowest = narrowest == 0 ? cells.size() : Math.min(narrowest, cells.size());
  }
}
