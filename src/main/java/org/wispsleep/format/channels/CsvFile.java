package org.wispsleep.format.channels;

import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.wispsleep.format.table.Column;
import org.wispsleep.format.table.HeapLimit;
import org.wispsleep.format.table.Table;
import org.wispsleep.signal.FrameSink;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Stage;
import org.wispsleep.timeline.StageSpan;

/** A table with a time and a column for each channel. */
final class CsvFile implements ChannelFile {
  /** A label holds until the next row, unless that is more than this many milliseconds late. */
  private static final double LONGEST_PAUSE = 10_000;

  private final Source source;
  private final CsvSurvey survey;
  private final Pace pace;
  private final Interval span;

  private interface Cell {
    double read(Table table, int column);
  }

  CsvFile(Source source) {
    this.source = source;
    survey = CsvRows.with(source, rows -> CsvSurvey.of(rows, source));
    pace = survey.pace();
    span = source.covering(pace.first(), pace.last() + Math.max(1, pace.rowMillis()));
  }

  @Override
  public List<String> names() {
    return survey.channels().stream().map(CsvSurvey.Channel::name).toList();
  }

  @Override
  public String unit(int channel) {
    return survey.channels().get(channel).unit();
  }

  @Override
  public double rate(int channel) {
    return 1000 / pace.step();
  }

  @Override
  public Interval span() {
    return span;
  }

  @Override
  public void read(int[] channels, FrameSink sink) {
    int[] columns = Arrays.stream(channels).map(i -> survey.channels().get(i).column()).toArray();
    var distinct = new SharedTimes(columns.length, pace.tick(), sink);
    inOrder(
        columns,
        (table, column) -> table.isEmpty(column) ? Double.NaN : table.number(column),
        distinct);
    distinct.finish();
  }

  @Override
  public List<PostureSpan> postures() {
    return survey.hasPostures()
        ? LabelRuns.postures(labels(Column.POSTURE, Posture.UNKNOWN, Table::posture))
        : List.of();
  }

  @Override
  public List<StageSpan> stages() {
    return !survey.hasStages()
        ? List.of()
        : labels(Hypnogram.COLUMN, Stage.UNKNOWN, Hypnogram::stage)
            .spans((at, stage) -> new StageSpan(at.start(), at.end(), stage))
            .stream()
            .filter(labelled -> labelled.stage() != Stage.UNKNOWN)
            .toList();
  }

  @Override
  public @Nullable ZoneOffset offset() {
    return survey.offset();
  }

  /** A label goes through the sorting as the number of its constant. */
  @SuppressWarnings("EnumOrdinal")
  private <L extends Enum<L>> LabelRuns<L> labels(
      Column column, L none, BiFunction<Table, Integer, @Nullable L> parse) {
    LabelRuns<L> runs = new LabelRuns<>(source.name());
    L[] all = none.getDeclaringClass().getEnumConstants();
    FrameSink labeller =
        new FrameSink() {
          private double previousTime = Double.NaN;
          private L previous = none;

          @Override
          public void accept(double time, double[] values) {
            if (time - previousTime <= Math.max(LONGEST_PAUSE, 1.5 * pace.rowMillis())) {
              runs.add(Math.round(previousTime), Math.round(time), previous);
            }
            previous = all[(int) values[0]];
            previousTime = time;
            runs.add(Math.round(time), Math.round(time + pace.rowMillis()), previous);
          }
        };
    inOrder(
        new int[] {CsvRows.with(source, rows -> rows.table().find(column))},
        (table, at) -> {
          L label = parse.apply(table, at);
          return (label == null ? none : label).ordinal();
        },
        labeller);
    return runs;
  }

  private void inOrder(int[] columns, Cell cell, FrameSink sink) {
    if (pace.ordered()) {
      asWritten(columns, cell, sink);
      return;
    }
    try (var sorter = new FrameSorter(columns.length, FrameSorter.IN_MEMORY)) {
      HeapLimit heap = source.heap();
      asWritten(
          columns,
          cell,
          (time, values) -> {
            sorter.accept(time, values);
            sorter.checkMerge(heap);
          });
      sorter.drain(sink);
    }
  }

  private void asWritten(int[] columns, Cell cell, FrameSink sink) {
    double[] values = new double[columns.length];
    CsvRows.with(
        source,
        rows -> {
          for (long row = 0; rows.table().next(); row++) {
            for (int i = 0; i < columns.length; i++) {
              values[i] = cell.read(rows.table(), columns[i]);
            }
            sink.accept(
                pace.counted() ? pace.first() + (double) row * pace.step() : rows.time(), values);
          }
          return sink;
        });
  }
}
