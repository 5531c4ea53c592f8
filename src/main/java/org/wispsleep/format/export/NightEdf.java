package org.wispsleep.format.export;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Span;
import org.wispsleep.wisp.Read;

/**
 * One night as continuous EDF+, with a data record for each epoch. The reads are gone through
 * twice, since the header must know every tag and gap; only one record is in memory at a time.
 */
public final class NightEdf {
  private final List<Slice> epochs;
  private final List<EdfTrace<?>> traces;
  private final EdfAnnotations annotations;
  private final SortedMap<Integer, EdfTag> tags;
  private final OutputStream out;
  private final List<EdfSignal> signals = new ArrayList<>();
  private final byte[] record;
  private int written;

  private NightEdf(Origin origin, Night night, SortedMap<Integer, EdfTag> tags, OutputStream out) {
    this.tags = tags;
    this.out = out;
    epochs = EpochGrid.of(night);
    traces = EdfTrace.of(night.timeline());
    annotations = new EdfAnnotations(origin, night);
    for (EdfTag tag : tags.values()) {
      tag.annotateGaps(EpochGrid.spanOf(night).end(), annotations);
      signals.addAll(tag.signals());
    }
    traces.forEach(trace -> signals.add(trace.signal()));
    signals.add(annotations.signal());
    record = new byte[Short.BYTES * signals.stream().mapToInt(EdfSignal::samples).sum()];
  }

  /**
   * Writes the file.
   *
   * @param reads hands the user's reads in a span to an action, in time order; there may be none
   */
  public static void write(
      Origin origin, Night night, BiConsumer<Span, Consumer<Read>> reads, OutputStream out)
      throws IOException {
    Interval span = EpochGrid.spanOf(night);
    SortedMap<Integer, EdfTag> tags = new TreeMap<>();
    reads.accept(
        span,
        read ->
            tags.computeIfAbsent(read.tag(), tag -> new EdfTag(read, span.start()))
                .survey(read.time()));

    NightEdf edf = new NightEdf(origin, night, tags, new BufferedOutputStream(out, 1 << 16));
    edf.out.write(
        EdfHeader.of(
            origin,
            Instant.ofEpochMilli(span.start()).atZone(night.zone()),
            edf.epochs.size(),
            edf.signals));
    reads.accept(span, edf::add);
    edf.writeUpTo(span.end());
    edf.out.flush();
  }

  private void add(Read read) {
    writeUpTo(read.time());
    EdfTag tag = tags.get(read.tag());
    // A tag first stored between the two passes has no place in the header.
    if (tag != null) {
      tag.add(epochs.get(written), read);
    }
  }

  /** Writes the records that have ended by a time. */
  private void writeUpTo(long time) {
    for (; written < epochs.size() && epochs.get(written).end() <= time; written++) {
      Slice epoch = epochs.get(written);
      ByteBuffer buffer = ByteBuffer.wrap(record).order(ByteOrder.LITTLE_ENDIAN);
      Arrays.fill(record, (byte) 0);
      tags.values().forEach(tag -> tag.write(epoch, buffer));
      traces.forEach(trace -> trace.write(epoch, buffer));
      buffer.put(annotations.bytes(written));
      try {
        out.write(record);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
