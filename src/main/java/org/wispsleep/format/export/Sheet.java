package org.wispsleep.format.export;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/**
 * A table that a spreadsheet can open safely. The user and whether the data is simulated are the
 * last two columns of every row.
 *
 * @param <R> what one row is made from
 */
record Sheet<R>(List<Column<R>> columns) {
  private static final String FORMULA_STARTS = "=+-@\t\r\n";
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  /** A heading, and how to fill its cells. Null or an empty Optional leaves one blank. */
  record Column<R>(String name, Function<R, @Nullable Object> value) {}

  void write(Origin origin, List<R> rows, OutputStream stream) throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    // Excel needs the mark to read UTF-8, but it trips many scripts. Only an id can need it.
    if (!US_ASCII.newEncoder().canEncode(origin.user())) {
      out.write(BYTE_ORDER_MARK);
    }
    CSVPrinter csv = new CSVPrinter(out, CSVFormat.RFC4180);
    for (Column<R> column : columns) {
      csv.print(column.name());
    }
    csv.printRecord("user", "simulated");
    for (R row : rows) {
      for (Column<R> column : columns) {
        csv.print(cell(column.value().apply(row)));
      }
      csv.printRecord(cell(origin.user()), origin.simulated());
    }
    csv.flush();
  }

  private static @Nullable String cell(@Nullable Object value) {
    if (value instanceof Optional<?> optional) {
      return cell(optional.orElse(null));
    }
    if (value instanceof Number number) {
      return new BigDecimal(number.toString()).stripTrailingZeros().toPlainString();
    }
    String text = value == null ? "" : value.toString();
    if (text.isEmpty()) {
      return null;
    }
    return FORMULA_STARTS.indexOf(text.charAt(0)) < 0 ? text : "'" + text;
  }
}
