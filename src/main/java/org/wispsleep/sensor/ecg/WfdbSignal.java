package org.wispsleep.sensor.ecg;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.ecg.WfdbHeader.Signal;
import org.wispsleep.signal.FrameSink;
import org.wispsleep.timeline.Interval;

/** One signal of a WFDB record, in the converter's own steps. */
final class WfdbSignal {
  /** The bits of a sample, for each format that is read. */
  private static final Map<Integer, Integer> BITS =
      Map.of(16, 16, 24, 24, 32, 32, 61, 16, 80, 8, 160, 16, 212, 12);

  /** Even, because format 212 packs samples in pairs. */
  private static final int BLOCK = 1 << 15;

  private final Input input;
  private final Signal signal;
  private final Path file;
  private final int bits;
  private final int before;
  private final int width;
  private final long frames;
  private final double rate;
  private final Interval span;

  /** Checks that the signal's file is there and whole. */
  WfdbSignal(Input input, WfdbHeader header, int place) {
    this.input = input;
    signal = header.signals().get(place);
    file = input.file().resolveSibling(signal.file());
    bits = BITS.getOrDefault(signal.format(), 0);
    if (bits == 0) {
      throw UserException.invalid(
          "%s has WFDB format %s; convert it to format 16 or to EDF"
              .formatted(input.name(), signal.format()));
    }
    if (!Files.isRegularFile(file)) {
      throw UserException.invalid(file + " is missing; put it beside " + input.name());
    }
    before = samplesAFrame(header.signals().subList(0, place));
    width = samplesAFrame(header.signals());
    long stored;
    try {
      stored = Math.max(0, Files.size(file) - signal.skipped()) * Byte.SIZE / bits / width;
    } catch (IOException e) {
      throw TextFiles.failure(file.toString(), e);
    }
    frames = header.frames() == 0 ? stored : header.frames();
    if (stored == 0 || stored < frames) {
      throw TextFiles.failure(file.toString(), new EOFException());
    }
    rate = header.rate() * signal.each();
    double millis = frames * 1000.0 / header.rate();
    LocalDateTime own = header.start();
    ZoneId zone = Objects.requireNonNullElse(input.zone(), ZoneOffset.UTC);
    long start = own == null ? input.origin() : own.atZone(zone).toInstant().toEpochMilli();
    input.checkTimes(start, start + millis);
    span = new Interval(start, start + (long) Math.ceil(millis));
  }

  double rate() {
    return rate;
  }

  Interval span() {
    return span;
  }

  /** Gives every sample, with NaN for one that is marked invalid. */
  void read(FrameSink sink) {
    long total = frames * width;
    int invalid = -1 << (bits - 1);
    byte[] bytes = new byte[BLOCK * bits / Byte.SIZE];
    double[] frame = new double[1];
    long given = 0;
    int column = 0;
    try (InputStream in = TextFiles.open(file)) {
      in.skipNBytes(signal.skipped());
      for (long done = 0; done < total; done += BLOCK) {
        int count = (int) Math.min(BLOCK, total - done);
        if (in.readNBytes(bytes, 0, bytes.length) * Byte.SIZE < count * bits) {
          throw new EOFException();
        }
        for (int i = 0; i < count; i++) {
          if (column >= before && column < before + signal.each()) {
            int value = sample(bytes, i);
            frame[0] = value == invalid ? Double.NaN : value;
            sink.accept(span.start() + given++ * 1000.0 / rate, frame);
          }
          column = column + 1 == width ? 0 : column + 1;
        }
        input.progress().accept((double) (done + count) / total);
      }
    } catch (IOException e) {
      throw TextFiles.failure(file.toString(), e);
    }
  }

  private int sample(byte[] bytes, int index) {
    int at = index * bits / Byte.SIZE;
    return switch (signal.format()) {
      case 212 ->
          index % 2 == 0
              ? (bytes[at + 1] << 28 >> 20) | (bytes[at] & 0xFF)
              : (bytes[at] >> 4 << 8) | (bytes[at + 1] & 0xFF);
      case 61 -> (bytes[at] << 8) | (bytes[at + 1] & 0xFF);
      // These two count from the middle of an unsigned range.
      case 80, 160 -> littleEndian(bytes, at) ^ (-1 << (bits - 1));
      default -> littleEndian(bytes, at);
    };
  }

  private int littleEndian(byte[] bytes, int at) {
    int last = at + bits / Byte.SIZE - 1;
    int value = bytes[last];
    for (int i = last - 1; i >= at; i--) {
      value = (value << 8) | (bytes[i] & 0xFF);
    }
    return value;
  }

  private int samplesAFrame(List<Signal> signals) {
    return signals.stream()
        .filter(s -> s.file().equals(signal.file()))
        .mapToInt(Signal::each)
        .sum();
  }
}
