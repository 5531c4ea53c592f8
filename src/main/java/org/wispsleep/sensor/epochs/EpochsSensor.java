package org.wispsleep.sensor.epochs;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.wispsleep.error.UserException;
import org.wispsleep.format.channels.Hypnogram;
import org.wispsleep.format.table.Column;
import org.wispsleep.format.table.Table;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.format.table.TimeCheck;
import org.wispsleep.format.table.TimeColumn;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.Measured;
import org.wispsleep.sensor.Sensor;
import org.wispsleep.sleep.Epochs;
import org.wispsleep.timeline.Breathing;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Stage;
import org.wispsleep.timeline.StageSpan;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** Reads a table of epochs. Their length is the usual step between rows, which may be missing. */
public final class EpochsSensor implements Sensor {
  public static final String NAME = "epochs";

  private static final Column ACTIVITY =
      Column.of(Epochs.ACTIVITY, "activity counts", "activity count", "counts", "axis1");
  private static final Column HEART = Column.of(Epochs.HEART_RATE, "hr");
  private static final Column BREATHING = Column.of(Epochs.BREATHING_RATE, "respiration rate");

  private static final long SHORTEST = 1_000;
  private static final long LONGEST = 300_000;
  private static final double MOST_ACTIVITY = 1e15;
  private static final double MOST_PER_MINUTE = 400;

  /** So many missing epochs cost little: it is three days of them at the usual 30 s. */
  private static final long FREE_GAP = 8_640;

  private static final long MOST_MISSING_A_ROW = 100;

  /** The heap that an epoch takes while it is scored, whether it has a row or not. */
  private static final long EPOCH_BYTES = 180;

  /** The heap that a row takes, up to the JSON of its activity. */
  private static final long ROW_BYTES = 400;

  private record Row(
      long line, long time, double activity, double heart, double breathing, Stage stage) {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String files() {
    return "CSV of time,activity[,heartRate][,breathingRate][,stage], a row an epoch";
  }

  @Override
  public Measured read(Input input) {
    try (InputStream in = input.open();
        Table table = Table.open(in, input.name(), Input.LARGEST, Column.TIME, ACTIVITY)) {
      TimeColumn times = table.times(input.origin(), input.zone());
      List<Row> rows = rows(table, times, input);
      long length = length(rows, input.name());
      checkSize(rows, length, input);
      return measured(rows, length, input.name()).withOffset(times.offset());
    } catch (IOException e) {
      throw TextFiles.failure(input.name(), e);
    }
  }

  private static List<Row> rows(Table table, TimeColumn times, Input input) {
    int time = table.find(Column.TIME);
    int activity = table.find(ACTIVITY);
    int heart = table.find(HEART);
    int breathing = table.find(BREATHING);
    int stage = input.wants(Input.Wish.LABELS) ? table.find(Hypnogram.COLUMN) : Table.ABSENT;
    List<Row> rows = new ArrayList<>();
    TimeCheck check = new TimeCheck(input.name(), "line", input.latest(), input.longest());
    UserException disorder = null;
    while (table.next()) {
      long millis = times.millis();
      check.add(millis, table.line());
      if (disorder == null
          && !rows.isEmpty()
          && millis - rows.get(rows.size() - 1).time < SHORTEST) {
        // The fault may be a stray row before this one, which only the rest of the file can show.
        disorder =
            table.error(
                time,
                "is not a second or more after the row before; give one row an epoch, in order");
      }
      if (disorder == null
          && (rows.isEmpty() || millis - rows.get(0).time <= input.longest().toMillis())) {
        rows.add(
            new Row(
                table.line(),
                millis,
                value(table, activity, MOST_ACTIVITY),
                rate(table, heart),
                rate(table, breathing),
                Hypnogram.stage(table, stage)));
        input.heap().require(rows.size(), "epochs", ROW_BYTES, "split it");
      }
    }
    check.finish();
    if (disorder != null) {
      throw disorder;
    }
    return rows;
  }

  private static double value(Table table, int column, double most) {
    double value = table.isEmpty(column) ? Double.NaN : table.number(column);
    if (value < 0 || value > most) {
      throw table.error(
          column, (value < 0 ? "is negative" : "is too high") + "; leave a missing value empty");
    }
    return value;
  }

  /** Devices write a rate of 0 when they have none. */
  private static double rate(Table table, int column) {
    double rate = value(table, column, MOST_PER_MINUTE);
    return rate == 0 ? Double.NaN : rate;
  }

  /** The commonest step in whole seconds, and the shortest of those that are equally common. */
  private static long length(List<Row> rows, String name) {
    Map<Long, Integer> steps = new TreeMap<>();
    for (int i = 1; i < rows.size(); i++) {
      steps.merge(Math.round((rows.get(i).time - rows.get(i - 1).time) / 1e3), 1, Integer::sum);
    }
    long seconds =
        steps.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .orElseThrow(
                () ->
                    UserException.invalid(name + " has fewer than two epochs; give a longer file"))
            .getKey();
    if (seconds * 1000 > LONGEST) {
      throw UserException.invalid(
          "%s has a row every %s s; sleep needs epochs of at most %s s"
              .formatted(name, seconds, LONGEST / 1000));
    }
    return seconds * 1000;
  }

  /** The table of epochs has a place for each one that is missing, too. */
  private static void checkSize(List<Row> rows, long length, Input input) {
    long end = rows.get(rows.size() - 1).time + length;
    input.checkTimes(rows.get(0).time, (double) end);
    long epochs = (end - rows.get(0).time) / length;
    long missing = epochs - rows.size();
    boolean fits = epochs * EPOCH_BYTES <= input.memory();
    if (missing > 0 && (!fits || missing > Math.max(FREE_GAP, MOST_MISSING_A_ROW * rows.size()))) {
      int after =
          IntStream.range(1, rows.size())
              .boxed()
              .max(Comparator.comparingLong(i -> rows.get(i).time - rows.get(i - 1).time))
              .orElseThrow();
      throw UserException.invalid(
          "%s, line %s: the longest gap ends here, and %s epochs are missing in all, which is too many; correct the time, or split the file here"
              .formatted(input.name(), rows.get(after).line, missing));
    }
  }

  private static Measured measured(List<Row> rows, long length, String name) {
    long start = rows.get(0).time;
    int size = (int) Math.round((double) (rows.get(rows.size() - 1).time - start) / length) + 1;
    double[] activity = new double[size];
    Arrays.fill(activity, Double.NaN);
    double[] heart = activity.clone();
    double[] breathing = activity.clone();
    List<StageSpan> scoring = new ArrayList<>();
    int last = -1;
    for (Row row : rows) {
      int i = (int) Math.round((double) (row.time - start) / length);
      if (i == last) {
        throw UserException.invalid(
            "%s has epochs of %s s, but two rows for the one %s s after its start; remove one"
                .formatted(name, length / 1000, i * length / 1000));
      }
      last = i;
      activity[i] = row.activity;
      heart[i] = row.heart;
      breathing[i] = row.breathing;
      Interval epoch = new Interval(start + i * length, start + (i + 1) * length);
      if (row.stage != Stage.UNKNOWN) {
        scoring.add(new StageSpan(epoch.start(), epoch.end(), row.stage));
      }
    }
    Epochs epochs = Epochs.of(start, length, activity);
    epochs = withAny(withAny(epochs, Epochs.HEART_RATE, heart), Epochs.BREATHING_RATE, breathing);
    return Measured.of(tracks(epochs)).withEpochs(epochs).withScoring(scoring);
  }

  /** A file says nothing of how regular its breathing is, so its rates are taken as sure. */
  private static Timeline tracks(Epochs epochs) {
    Timeline timeline =
        Timeline.over(epochs).with(Track.ACTIVITY, epochs.readings(Epochs.ACTIVITY));
    if (epochs.names().contains(Epochs.HEART_RATE)) {
      timeline = timeline.with(Track.HEART_RATE, epochs.readings(Epochs.HEART_RATE));
    }
    if (epochs.names().contains(Epochs.BREATHING_RATE)) {
      timeline =
          timeline.with(
              Track.BREATHING,
              epochs.readings(Epochs.BREATHING_RATE).stream()
                  .map(rate -> new Breathing(rate.start(), rate.end(), rate.value(), 1))
                  .toList());
    }
    return timeline;
  }

  private static Epochs withAny(Epochs epochs, String name, double[] values) {
    return Arrays.stream(values).allMatch(Double::isNaN) ? epochs : epochs.with(name, values);
  }
}
