package org.wispsleep.format.reads;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wispsleep.Internal;
import org.wispsleep.error.UserException;
import org.wispsleep.format.sort.ExternalSort;
import org.wispsleep.format.table.Column;
import org.wispsleep.format.table.Table;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.format.table.TimeCheck;
import org.wispsleep.format.table.TimeColumn;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/**
 * The reads of a reads CSV, an Impinj ItemTest export or a W2ISP trial, told apart by content.
 *
 * <p>The whole input is checked before any read is handed out, so nothing is ever half imported.
 * The reads can then be gone through any number of times. A large recording lies in a temporary
 * file until it is closed.
 */
public final class Recording implements AutoCloseable {
  /**
   * How to read a recording.
   *
   * @param start the origin of relative times, in Unix milliseconds
   * @param zone the zone of times that have no offset; without one they are refused
   * @param trialTag the serial number given to the tag of a W2ISP trial
   * @param maxBytes the most bytes to accept, counted after decompression
   * @param tempDir where a large recording is sorted; null for the system's temporary folder
   * @param ignoreLabels whether to leave the labels unread, so that none can be refused
   * @param latest the latest time allowed, in Unix milliseconds
   * @param longest the most time that it may cover, with no stray rows; null to allow any gaps
   */
  public record Options(
      long start,
      @Nullable ZoneId zone,
      int trialTag,
      long maxBytes,
      @Nullable Path tempDir,
      boolean ignoreLabels,
      @Internal long latest,
      @Internal @Nullable Duration longest) {
    public static final Options DEFAULT = new Options(0, null, 1, Long.MAX_VALUE, null);

    public Options(
        long start, @Nullable ZoneId zone, int trialTag, long maxBytes, @Nullable Path tempDir) {
      this(start, zone, trialTag, maxBytes, tempDir, false);
    }

    public Options(
        long start,
        @Nullable ZoneId zone,
        int trialTag,
        long maxBytes,
        @Nullable Path tempDir,
        boolean ignoreLabels) {
      this(start, zone, trialTag, maxBytes, tempDir, ignoreLabels, Long.MAX_VALUE, null);
    }

    public Options withStart(long start) {
      return new Options(start, zone, trialTag, maxBytes, tempDir, ignoreLabels, latest, longest);
    }

    public Options withZone(@Nullable ZoneId zone) {
      return new Options(start, zone, trialTag, maxBytes, tempDir, ignoreLabels, latest, longest);
    }

    public Options withTrialTag(int trialTag) {
      return new Options(start, zone, trialTag, maxBytes, tempDir, ignoreLabels, latest, longest);
    }

    public Options withMaxBytes(long maxBytes) {
      return new Options(start, zone, trialTag, maxBytes, tempDir, ignoreLabels, latest, longest);
    }

    public Options withTempDir(@Nullable Path tempDir) {
      return new Options(start, zone, trialTag, maxBytes, tempDir, ignoreLabels, latest, longest);
    }

    public Options withoutLabels() {
      return new Options(start, zone, trialTag, maxBytes, tempDir, true, latest, longest);
    }

    /** Refuses a row that is later than a time, in Unix milliseconds, as lying in the future. */
    @Internal
    public Options withLatest(long latest) {
      return new Options(start, zone, trialTag, maxBytes, tempDir, ignoreLabels, latest, longest);
    }

    /** Refuses a recording that covers more than this, or has stray rows. */
    @Internal
    public Options withLongest(Duration longest) {
      return new Options(start, zone, trialTag, maxBytes, tempDir, ignoreLabels, latest, longest);
    }
  }

  private static final long LONGEST_PREAMBLE = 1 << 20;

  private final ExternalSort<Row> rows;
  private final TimeCheck check;
  private final StuckClock stuck = new StuckClock();
  private final BitSet tags = new BitSet();
  private List<PostureSpan> labels = List.of();
  private long size;
  private long otherTags;
  private long first = Long.MAX_VALUE;
  private long last = Long.MIN_VALUE;
  private boolean labelled;
  private @Nullable ZoneOffset offset;

  private Recording(String name, Options options) {
    check = new TimeCheck(name, "line", options.latest(), options.longest());
    rows = SortedRows.in(options.tempDir());
  }

  /** Reads a whole file. */
  public static Recording read(Path file, Options options) {
    try (InputStream in = TextFiles.open(file)) {
      return read(in, file.toString(), options);
    } catch (IOException e) {
      throw TextFiles.failure(file.toString(), e);
    }
  }

  /**
   * Reads a stream to its end, and leaves it open. An input with no reads is refused.
   *
   * @param name what messages call the input
   */
  public static Recording read(InputStream in, String name, Options options) {
    var recording = new Recording(name, options);
    try (Table table =
        Table.open(
            in, name, options.maxBytes(), List.of(Column.TIME, EpcColumn.EPC), Trial.COLUMNS)) {
      TimeColumn times = table.times(options.start(), options.zone());
      if (table.hasHeader()) {
        recording.addReads(table, times, options);
      } else {
        recording.addTrial(table, times, options);
      }
      recording.offset = times.offset();
      recording.finish(name);
      return recording;
    } catch (RuntimeException | Error e) {
      recording.close();
      throw e;
    }
  }

  /** Whether a stream begins with the header of a table of reads, which names a time and an EPC. */
  public static boolean hasHeader(InputStream in, String name) {
    try (Table table = Table.open(in, name, LONGEST_PREAMBLE, Column.TIME, EpcColumn.EPC)) {
      return table.hasHeader();
    } catch (UserException e) {
      return false;
    }
  }

  /** Every read of a 96-bit EPC, a WISP's or not, in {@link Read#ORDER}. Duplicates are kept. */
  public Iterator<Read> reads() {
    Iterator<Row> all = rows.iterator();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return all.hasNext();
      }

      @Override
      public Read next() {
        return all.next().read();
      }
    };
  }

  /** Hands over the same reads, each with its label or null. */
  public void forEach(BiConsumer<Read, @Nullable Posture> action) {
    for (Row row : rows) {
      action.accept(row.read(), row.posture());
    }
  }

  /**
   * The sorted spans of consecutive acceleration reads with one label. A span ends 1 ms after its
   * last read, and breaks at an unlabelled read or a gap of over five minutes.
   */
  public List<PostureSpan> labels() {
    return labels;
  }

  /** The number of {@link #reads}, at least 1. */
  public long size() {
    return size;
  }

  /** The number of rows skipped because their EPC is not 96 bits long. */
  public long otherTags() {
    return otherTags;
  }

  /** From the first read to 1 ms after the last. */
  public Interval span() {
    return new Interval(first, last + 1);
  }

  /** The serial numbers of the tags that sent acceleration. */
  public SortedSet<Integer> tags() {
    return tags.stream().boxed().collect(Collectors.toCollection(TreeSet::new));
  }

  /** The offset of the first row's time, if it was written with one. */
  public @Nullable ZoneOffset offset() {
    return offset;
  }

  @Override
  public void close() {
    rows.close();
  }

  private void addReads(Table table, TimeColumn times, Options options) {
    var epcs = new EpcColumn(table);
    var radio = new RadioColumns(table);
    int posture = options.ignoreLabels() ? Table.ABSENT : table.find(Column.POSTURE);
    while (table.next()) {
      long time = times.millis();
      Epc epc = epcs.epc();
      if (epc == null) {
        otherTags++;
      } else {
        checkTime(time, table);
        rows.add(noted(new Row(radio.read(time, epc), table.posture(posture))));
      }
    }
  }

  private void addTrial(Table table, TimeColumn times, Options options) {
    var radio = new RadioColumns(table);
    try (var uncounted = SortedRows.in(options.tempDir())) {
      while (table.next()) {
        Read read = radio.read(times.millis(), Trial.epc(table, options.trialTag()));
        checkTime(read.time(), table);
        uncounted.add(noted(new Row(read, options.ignoreLabels() ? null : Trial.posture(table))));
      }
      uncounted.finish();
      Trial.count(uncounted, rows);
    }
  }

  private void checkTime(long time, Table table) {
    check.add(time, table.line());
    stuck.add(time, table);
  }

  private Row noted(Row row) {
    Read read = row.read();
    size++;
    first = Math.min(first, read.time());
    last = Math.max(last, read.time());
    labelled |= row.posture() != null;
    if (read.epc().isAcceleration()) {
      tags.set(read.tag());
    }
    return row;
  }

  private void finish(String name) {
    if (size == 0) {
      throw UserException.invalid(
          name
              + (otherTags == 0
                  ? " has a header but no reads; check that the export covered the right time"
                  : " has no reads of a WISP: none of its "
                      + otherTags
                      + " EPCs has 24 hexadecimal digits"));
    }
    check.finish();
    rows.finish();
    if (labelled) {
      labels = LabelSpans.of(rows, name);
    }
  }
}
