package org.wispsleep.sensor;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.wispsleep.Internal;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.ModelFile;
import org.wispsleep.format.table.HeapLimit;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.format.table.TimeCheck;

/**
 * A recording, and how to read it.
 *
 * @param name what messages call it; the file's own name may say nothing about its format
 * @param start the origin of relative times; null if none was given
 * @param zone of times that have no offset
 * @param options the values given for the sensor's own settings
 * @param progress takes the share that has been read, from 0 to 1
 * @param latest the latest time allowed, in Unix milliseconds
 * @param longest the most time that it may cover
 * @param memory the most bytes of heap that its analysis may be expected to take
 */
public record Input(
    Path file,
    String name,
    @Nullable Long start,
    @Nullable ZoneId zone,
    Map<String, String> options,
    List<ModelFile> models,
    Set<Wish> wishes,
    DoubleConsumer progress,
    @Internal long latest,
    @Internal Duration longest,
    @Internal long memory) {

  /** The most that any recording may hold, after decompression. */
  public static final long LARGEST = 16L << 30;

  /** No recording covers more, so a wrong time cannot ask for years of epochs. */
  public static final Duration LONGEST = Duration.ofDays(32);

  /** What a caller may ask for beyond the usual. */
  public enum Wish {
    /** Read the file's labels, which are otherwise ignored, even if wrong. */
    LABELS,
    /** Each second's own decision. */
    UNSMOOTHED,
    /** The time of every heartbeat. */
    BEATS
  }

  /** A recording that may lie at any time, cover up to {@link #LONGEST} and use the whole heap. */
  public Input(
      Path file,
      String name,
      @Nullable Long start,
      @Nullable ZoneId zone,
      Map<String, String> options,
      List<ModelFile> models,
      Set<Wish> wishes,
      DoubleConsumer progress) {
    this(
        file,
        name,
        start,
        zone,
        options,
        models,
        wishes,
        progress,
        Long.MAX_VALUE,
        LONGEST,
        Runtime.getRuntime().maxMemory());
  }

  /** A file with nothing else given. */
  public static Input of(Path file) {
    return new Input(file, file.toString(), null, null, Map.of(), List.of(), Set.of(), share -> {});
  }

  public Input wishing(Wish wish) {
    Set<Wish> more = EnumSet.of(wish);
    more.addAll(wishes);
    return new Input(
        file, name, start, zone, options, models, more, progress, latest, longest, memory);
  }

  /** The same recording, with its progress reported elsewhere. */
  public Input reporting(DoubleConsumer other) {
    return new Input(
        file, name, start, zone, options, models, wishes, other, latest, longest, memory);
  }

  /** Refuses a row that is later than a time, in Unix milliseconds, as lying in the future. */
  @Internal
  public Input withLatest(long time) {
    return new Input(
        file, name, start, zone, options, models, wishes, progress, time, longest, memory);
  }

  /** Refuses a recording that covers more than this, before it is analysed. */
  @Internal
  public Input withLongest(Duration length) {
    return new Input(
        file, name, start, zone, options, models, wishes, progress, latest, length, memory);
  }

  /** Refuses a recording whose analysis would take more bytes of heap than this. */
  @Internal
  public Input withMemory(long bytes) {
    return new Input(
        file, name, start, zone, options, models, wishes, progress, latest, longest, bytes);
  }

  /** What to ask before allocating by a number that the file states. */
  @Internal
  public HeapLimit heap() {
    return new HeapLimit(name, memory);
  }

  /** Refuses a recording with no rows to name that is too long, or ends in the future. */
  @Internal
  public void checkTimes(long from, double to) {
    TimeCheck.ofWhole(name, from, to, latest, longest);
  }

  public boolean wants(Wish wish) {
    return wishes.contains(wish);
  }

  /** The origin of relative times: by default, the start of 1970. */
  public long origin() {
    return start == null ? 0 : start;
  }

  /** The model that was given for a task. */
  public Optional<ModelFile> model(String task) {
    return models.stream().filter(model -> model.task().equals(task)).findFirst();
  }

  /** A numeric option, if it was given. */
  public OptionalDouble number(String option, double least, double most) {
    String text = options.get(option);
    if (text == null) {
      return OptionalDouble.empty();
    }
    double value =
        text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
            ? Double.parseDouble(text)
            : Double.NaN;
    if (!(value >= least && value <= most)) {
      throw UserException.invalid(
          option
              + " is "
              + TextFiles.quote(text)
              + ", but must be a number from "
              + least
              + " to "
              + most);
    }
    return OptionalDouble.of(value);
  }

  /** An option that is true or false, if it was given. */
  public Optional<Boolean> flag(String option) {
    String text = options.get(option);
    if (text != null && !text.matches("(?i)true|false")) {
      throw UserException.invalid(
          option + " is " + TextFiles.quote(text) + ", but must be true or false");
    }
    return Optional.ofNullable(text).map(Boolean::parseBoolean);
  }

  /** The file's bytes. Reading them reports progress. */
  public InputStream open() throws IOException {
    InputStream in = TextFiles.open(file);
    double size = (double) Math.max(1, Files.size(file));
    return new FilterInputStream(in) {
      private long done;

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        done += Math.max(0, count);
        progress.accept(done / size);
        return count;
      }
    };
  }
}
