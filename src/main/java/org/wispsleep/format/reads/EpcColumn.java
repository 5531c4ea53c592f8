package org.wispsleep.format.reads;

import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wispsleep.format.table.Column;
import org.wispsleep.format.table.Table;
import org.wispsleep.wisp.Epc;

/** The column of EPCs: hexadecimal, with or without {@code 0x}, spaces, dashes and colons. */
final class EpcColumn {
  static final Column EPC =
      Column.of("epc", "epc96", "epc hex", "tag epc", "epc id", "epc code", "tag id", "id hex");

  private static final int DIGITS = 24;
  private static final int MAX_DIGITS = 124;
  private static final Pattern SCIENTIFIC = Pattern.compile("\\d(?:[.,]\\d+[eE]\\+?|[eE]\\+)\\d+");
  private static final Pattern DECORATION = Pattern.compile("^'|\\b0[xX]|[\\h:_–-]");

  private final Table table;
  private final int column;

  EpcColumn(Table table) {
    this.table = table;
    column = table.find(EPC);
  }

  /** The row's EPC, or null if it is well formed but not 96 bits long. */
  @Nullable Epc epc() {
    String text = table.text(column);
    if (text.length() == DIGITS && isHex(text)) {
      return Epc.parse(text);
    }
    if (SCIENTIFIC.matcher(text).matches()) {
      throw table.error(
          column,
          "was turned into a number by a spreadsheet, and its digits are lost; use the original"
              + " file, or import the column as text");
    }
    String hex = DECORATION.matcher(text).replaceAll("");
    if (hex.isEmpty() || !isHex(hex)) {
      throw table.error(column, "is not an EPC; a WISP's has 24 hexadecimal digits");
    }
    if (hex.length() % 4 != 0 || hex.length() > MAX_DIGITS) {
      throw table.error(
          column,
          "has "
              + hex.length()
              + " digits, which no EPC has; a WISP's has 24, so check for a lost leading zero");
    }
    return hex.length() == DIGITS ? Epc.parse(hex) : null;
  }

  private static boolean isHex(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!HexFormat.isHexDigit(text.charAt(i))) {
        return false;
      }
    }
    return true;
  }
}
