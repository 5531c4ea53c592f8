package org.wispsleep.format.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** What parts the cells of a row. Simple rows are just cut; Commons CSV parses the others. */
enum Delimiter {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  BAR('|');

  private final char mark;

  @SuppressWarnings("ImmutableEnumChecker") // CSVFormat is immutable.
  private final CSVFormat format;

  Delimiter(char mark) {
    this.mark = mark;
    format = CSVFormat.RFC4180.builder().setDelimiter(mark).setIgnoreSurroundingSpaces(true).get();
  }

  /** Replaces the cells with the row's, trimmed. Returns false if its quotes are malformed. */
  boolean split(String row, List<String> cells) {
    cells.clear();

    int from = 0;
    for (int to = row.indexOf(mark); to >= 0; to = row.indexOf(mark, from)) {
      cells.add(trim(row, from, to));
      from = to + 1;
    }
    cells.add(trim(row, from, row.length()));
    return row.indexOf('"') < 0 || unquote(cells) || splitQuoted(row, cells);
  }

  /** Strips the quotes of cells that hold no quote or delimiter. Returns false at any other. */
  private static boolean unquote(List<String> cells) {
    for (int i = 0; i < cells.size(); i++) {
      String cell = cells.get(i);
      int quote = cell.indexOf('"');
      if (quote == 0 && cell.indexOf('"', 1) == cell.length() - 1) {
        cells.set(i, trim(cell, 1, cell.length() - 1));
      } else if (quote >= 0) {
        return false;
      }
    }
    return true;
  }

  /** Whether a line ends inside a quoted cell, given whether it began inside one. */
  boolean endsInQuotes(String line, boolean beginsInQuotes) {
    if (line.indexOf('"') < 0) {
      return beginsInQuotes;
    }
    boolean inside = beginsInQuotes;
    boolean mayOpen = true;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (c == '"' && (inside || mayOpen)) {
        inside = !inside;
        mayOpen = true;
      } else if (!inside) {
        mayOpen = c == mark || (mayOpen && Character.isWhitespace(c));
      }
    }
    return inside;
  }

  private boolean splitQuoted(String row, List<String> cells) {
    cells.clear();
    try (CSVParser parser = CSVParser.parse(row, format)) {
      for (String cell : parser.iterator().next()) {
        // ="0012" is how a spreadsheet is told to keep digits as text.
        boolean formula = cell.length() > 2 && cell.startsWith("=\"") && cell.endsWith("\"");
        cells.add(formula ? trim(cell, 2, cell.length() - 1) : trim(cell, 0, cell.length()));
      }
      return true;
    } catch (IOException | UncheckedIOException e) {
      return false;
    }
  }

  /** Part of a text without the spaces, visible or not, at its ends. */
  static String trim(String text, int from, int to) {
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (from < to && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isBlank(char c) {
    return c <= ' '
        || (c >= 0xA0 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }
}
