package org.wispsleep.alerting;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.alert.Alert;
import org.wispsleep.error.Causes;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.Json;
import org.wispsleep.store.PrivateFiles;
import org.wispsleep.store.StoredAlerts;

/**
 * A file for changes of alerts that the store could not take before they were announced. It has a
 * line of JSON for each, and is deleted once the store has them all.
 */
final class AlertSpool {
  private static final int VERSION = 1;
  private static final Logger LOG = LoggerFactory.getLogger(AlertSpool.class);

  private final Path file;
  private volatile long appends;
  private volatile boolean present;

  /**
   * An alert as it was after a change, with all that is stored together with that change.
   *
   * @param memory of its bed's rules; null if that has not changed
   */
  record Entry(
      int version,
      Alert alert,
      String key,
      List<StoredAlerts.Message> messages,
      @Nullable String memory) {
    Entry(Alert alert, String key, List<StoredAlerts.Message> messages, @Nullable String memory) {
      this(VERSION, alert, key, messages, memory);
    }
  }

  AlertSpool(Path folder) {
    this.file = folder.resolve("wispsleep.alerts");
  }

  /** The entries are on disk when this returns. */
  synchronized void append(List<Entry> entries) {
    appends++;
    present = true;
    // Each line begins with a line end, so that one which a crash cut short spoils no other.
    String lines =
        entries.stream().map(entry -> "\n" + Json.write(entry)).collect(Collectors.joining());
    try {
      if (!Files.exists(file)) {
        PrivateFiles.restrict(Files.createFile(file));
      }
      Files.writeString(file, lines, StandardOpenOption.APPEND, StandardOpenOption.SYNC);
    } catch (IOException e) {
      LOG.error(
          "Alerts that wait for the store would not outlive a crash: cannot write {}: {}",
          file,
          Causes.describe(e));
    }
  }

  /** What an earlier run left. A line that is not whole was never announced. */
  synchronized List<Entry> read() {
    List<Entry> entries = new ArrayList<>();
    try {
      present = Files.exists(file);
      if (present) {
        new String(Files.readAllBytes(file), UTF_8)
            .lines()
            .forEach(line -> parse(line).ifPresent(entries::add));
      }
    } catch (IOException e) {
      LOG.error("Cannot read the alerts that waited in {}: {}", file, Causes.describe(e));
    }
    return entries;
  }

  /** Does work that stores all that has been appended, and then deletes the file. */
  void clearAfter(Runnable store) {
    long before = appends;
    store.run();
    if (present) {
      clear(before);
    }
  }

  private synchronized void clear(long stored) {
    try {
      if (appends == stored) {
        Files.deleteIfExists(file);
        present = false;
      }
    } catch (IOException e) {
      throw UserException.unavailable("cannot delete " + file + ": " + Causes.describe(e), e);
    }
  }

  private static Optional<Entry> parse(String line) {
    try {
      return Optional.of(Json.read(line, Entry.class)).filter(entry -> entry.version == VERSION);
    } catch (UncheckedIOException cutShort) {
      return Optional.empty();
    }
  }
}
