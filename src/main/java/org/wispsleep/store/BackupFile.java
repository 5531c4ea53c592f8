package org.wispsleep.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.zip.GZIPInputStream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.wispsleep.error.Causes;
import org.wispsleep.error.UserException;

/** Checks and restores what {@link BackupWriter} wrote. */
public final class BackupFile {
  private static final int ROWS_PER_BATCH = 50;

  private final Path file;
  private final int storeVersion;
  private final long rows;

  private BackupFile(Path file, int storeVersion, long rows) {
    this.file = file;
    this.storeVersion = storeVersion;
    this.rows = rows;
  }

  /** Reads a backup to its end, so that a damaged one is refused before anything is written. */
  public static BackupFile check(Path file) {
    try (MappingIterator<JsonNode> lines = lines(file)) {
      JsonNode header = lines.nextValue();
      if (!header.path("format").asText().equals(BackupWriter.FORMAT)
          || header.path("store").asInt() < 1) {
        throw new IOException("it has no header");
      }
      if (header.path("version").asInt() > BackupWriter.VERSION
          || header.path("store").asInt() > Schema.VERSION) {
        throw UserException.conflict(
            "the backup "
                + file
                + " was written by a newer wispsleep; upgrade wispsleep to restore it");
      }
      long rows = 0;
      JsonNode last = header;
      while (lines.hasNextValue()) {
        last = lines.nextValue();
        rows += last.isArray() ? 1 : 0;
      }
      if (last.path("rows").asLong(-1) != rows) {
        throw new IOException("it is cut short");
      }
      return new BackupFile(file, header.get("store").asInt(), rows);
    } catch (IOException | NoSuchElementException e) {
      throw UserException.invalid(
          file + " is not a whole wispsleep backup: " + Causes.describe(e), e);
    }
  }

  public long rows() {
    return rows;
  }

  /** Fills an empty database in one transaction, then brings it up to the present version. */
  void restoreInto(Database database) {
    if (!database.read(Catalogue::isEmpty)) {
      throw UserException.conflict(
          database.describe()
              + " holds data, which a restore would replace; restore into an empty one");
    }
    if (storeVersion < Schema.VERSION) {
      database.withDataSource(
          source -> {
            Schema.drop(source);
            Schema.migrate(source, storeVersion);
          });
    }
    database.change(
        handle -> {
          load(handle);
          continueIds(handle);
        });
    database.withDataSource(source -> Schema.migrate(source, Schema.VERSION));
  }

  private void load(Handle handle) {
    Map<String, List<String>> tables = Catalogue.tables(handle);
    try (MappingIterator<JsonNode> lines = lines(file)) {
      lines.nextValue();
      JsonNode line = lines.nextValue();
      while (line.has("table")) {
        String table = line.get("table").asText();
        List<String> columns = line.path("columns").valueStream().map(JsonNode::asText).toList();
        if (!columns.equals(tables.get(table))) {
          throw new IOException(
              "its table " + line.get("table") + " is not that of store version " + storeVersion);
        }
        line = loadRows(handle, table, columns, lines);
      }
    } catch (IOException e) {
      throw UserException.invalid("cannot restore " + file + ": " + Causes.describe(e), e);
    }
  }

  /** Loads one table's rows, and gives the line after them. */
  private static JsonNode loadRows(
      Handle handle, String table, List<String> columns, MappingIterator<JsonNode> lines)
      throws IOException {
    String insert =
        "INSERT INTO "
            + table
            + " VALUES ("
            + String.join(", ", Collections.nCopies(columns.size(), "?"))
            + ")";
    try (PreparedBatch batch = handle.prepareBatch(insert)) {
      JsonNode line = lines.nextValue();
      for (; line.isArray(); line = lines.nextValue()) {
        for (int i = 0; i < columns.size(); i++) {
          batch.bind(i, valueOf(line.path(i), columns.get(i)));
        }
        if (batch.add().size() == ROWS_PER_BATCH) {
          batch.execute();
        }
      }
      batch.execute();
      return line;
    }
  }

  /** No column takes null, and the binary ones are all called data. */
  private static Object valueOf(JsonNode value, String column) throws IOException {
    if (column.equals("data")) {
      return value.binaryValue();
    }
    if (value.isNumber()) {
      return value.longValue();
    }
    return value.isBoolean() ? value.booleanValue() : value.asText();
  }

  private static void continueIds(Handle handle) {
    Catalogue.lasting(handle)
        .forEach(
            (table, columns) -> {
              if (columns.contains("id")) {
                long next =
                    handle
                        .select("SELECT COALESCE(MAX(id), 0) + 1 FROM " + table)
                        .mapTo(Long.class)
                        .one();
                handle.execute("ALTER TABLE " + table + " ALTER COLUMN id RESTART WITH " + next);
              }
            });
  }

  private static MappingIterator<JsonNode> lines(Path file) throws IOException {
    InputStream in = Files.newInputStream(file);
    try {
      var parser = BackupWriter.JSON.createParser(new GZIPInputStream(in, 1 << 16));
      return BackupWriter.JSON.readerFor(JsonNode.class).readValues(parser);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }
}
