package org.wispsleep.store;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.transaction.TransactionIsolationLevel;

/**
 * Writes every row of one moment as gzipped JSON lines, which any engine can restore: a header,
 * then for each table an object with its name and columns and an array for each row, then the count
 * of rows. Blocks of reads are in Base64.
 */
final class BackupWriter {
  static final String FORMAT = "wispsleep-backup";
  static final int VERSION = 1;
  static final ObjectMapper JSON = new ObjectMapper();

  private static final int ROWS_FETCHED = 50;

  private BackupWriter() {}

  static void write(Database database, OutputStream out) {
    database.read(
        handle ->
            handle.inTransaction(
                TransactionIsolationLevel.SERIALIZABLE,
                snapshot -> {
                  try {
                    return write(snapshot, out);
                  } catch (IOException e) {
                    throw new UncheckedIOException(e);
                  }
                }));
  }

  private static long write(Handle handle, OutputStream out) throws IOException {
    GZIPOutputStream zipped = new QuickGzip(out);
    JsonGenerator json =
        JSON.createGenerator(zipped).setPrettyPrinter(new MinimalPrettyPrinter("\n"));
    json.writeTree(
        JSON.createObjectNode()
            .put("format", FORMAT)
            .put("version", VERSION)
            .put("store", Schema.VERSION));
    long rows = 0;
    for (Map.Entry<String, List<String>> table : Catalogue.lasting(handle).entrySet()) {
      json.writeTree(
          JSON.createObjectNode()
              .put("table", table.getKey())
              .putPOJO("columns", table.getValue()));
      int columns = table.getValue().size();
      try (var query =
          handle.select(
              "SELECT " + String.join(", ", table.getValue()) + " FROM " + table.getKey())) {
        for (List<Object> row :
            query.setFetchSize(ROWS_FETCHED).map((result, context) -> values(result, columns))) {
          json.writePOJO(row);
          rows++;
        }
      }
    }
    json.writeTree(JSON.createObjectNode().put("rows", rows));
    json.writeRaw('\n');
    json.flush();
    zipped.finish();
    out.flush();
    return rows;
  }

  private static List<Object> values(ResultSet row, int columns) throws SQLException {
    List<Object> values = new ArrayList<>();
    for (int column = 1; column <= columns; column++) {
      values.add(row.getObject(column));
    }
    return values;
  }

  /** Blocks are packed already; all there is to win back is what Base64 adds. */
  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream out) throws IOException {
      super(out, 1 << 16);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
