package org.wispsleep.format.channels;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.TextFiles;

/**
 * What the header of an EDF or EDF+ file says (Kemp et al. 1992; Kemp and Olivan 2003).
 *
 * @param start in Unix milliseconds
 * @param records how many data records follow; -1 if the recorder never wrote it
 * @param seconds the length of one record
 */
record EdfLayout(
    long start, boolean continuous, long records, double seconds, List<Signal> signals) {
  static final int BLOCK = 256;

  private static final int LARGEST_RECORD = 32 << 20;
  private static final Pattern BEGINNING = Pattern.compile("0[ \\x00]{7}|\\xFFBIOSEMI");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,2})?");
  private static final Pattern START =
      Pattern.compile("([ \\d]\\d)\\D([ \\d]\\d)\\D(..)([ \\d]\\d)\\D([ \\d]\\d)\\D([ \\d]\\d)");
  private static final Pattern FULL_YEAR =
      Pattern.compile("Startdate \\d\\d-\\w{3}-((?:19|20|21)\\d\\d)");

  /**
   * One signal, whose value is {@code zero + gain * sample}.
   *
   * @param first the place of its first sample in a record
   * @param samples how many it has in a record
   */
  record Signal(String label, String unit, int first, int samples, double gain, double zero) {
    boolean isAnnotations() {
      return label.equals("EDF Annotations");
    }
  }

  static boolean begins(byte[] head) {
    return BEGINNING.matcher(new String(head, ISO_8859_1)).lookingAt();
  }

  /** Reads up to the first data record. */
  static EdfLayout read(InputStream in, Source source) throws IOException {
    Fields main = Fields.read(in, BLOCK, source.name());
    if (main.text(1, 7).equals("BIOSEMI")) {
      throw UserException.invalid(source.name() + " is a 24-bit BDF file; export it as EDF");
    }
    int count = main.whole(252, 4, "number of signals", 1, 9999);
    main.whole(184, 8, "header size", BLOCK * (count + 1), BLOCK * (count + 1));
    List<Signal> signals = signals(Fields.read(in, BLOCK * count, source.name()), count);
    double seconds = main.number(244, 8, "record length");
    boolean sampled = !signals.stream().allMatch(Signal::isAnnotations);
    if (seconds < 0 || (sampled && signals.stream().anyMatch(s -> s.samples() > seconds * 1e5))) {
      throw main.bad(244, 8, "record length");
    }
    return new EdfLayout(
        source.start() != null
            ? source.start()
            : start(main).atZone(source.zoneOrUtc()).toInstant().toEpochMilli(),
        !main.text(192, 5).equals("EDF+D"),
        main.whole(236, 8, "number of records", -1, Integer.MAX_VALUE),
        seconds,
        signals);
  }

  int recordBytes() {
    return 2 * signals.stream().mapToInt(Signal::samples).sum();
  }

  static UserException damaged(String name, String problem) {
    return UserException.invalid(
        name + " is a damaged EDF file: " + problem + "; copy or export it again");
  }

  /** Each field stands once for every signal before the next field begins. */
  private static List<Signal> signals(Fields fields, int count) {
    List<Signal> signals = new ArrayList<>();
    int first = 0;
    for (int i = 0; i < count; i++) {
      String label = fields.text(16 * i, 16);
      String of = " of signal " + (i + 1);
      int room = LARGEST_RECORD / 2 - first;
      int samples = fields.whole(216 * count + 8 * i, 8, "number of samples" + of, 1, room);
      var signal = new Signal(label, fields.text(96 * count + 8 * i, 8), first, samples, 1, 0);
      if (!signal.isAnnotations()) {
        double least = fields.number(104 * count + 8 * i, 8, "physical minimum" + of);
        double most = fields.number(112 * count + 8 * i, 8, "physical maximum" + of);
        int low = fields.whole(120 * count + 8 * i, 8, "digital minimum" + of, -32_768, 32_767);
        int high = fields.whole(128 * count + 8 * i, 8, "digital maximum" + of, low + 1, 65_535);
        double gain = (most - least) / (high - low);
        signal = new Signal(label, signal.unit(), first, samples, gain, least - gain * low);
      }
      signals.add(signal);
      first += samples;
    }
    return List.copyOf(signals);
  }

  /** Two digits of a year stand for 1985 to 2084, unless EDF+ gives all four. */
  private static LocalDateTime start(Fields main) {
    Matcher parts = START.matcher(main.all().substring(168, 184));
    Matcher full = FULL_YEAR.matcher(main.text(88, 80));
    try {
      if (parts.matches()) {
        return LocalDateTime.of(
            full.lookingAt() ? part(full, 1) : 1985 + Math.floorMod(part(parts, 3) - 85, 100),
            part(parts, 2),
            part(parts, 1),
            part(parts, 4),
            part(parts, 5),
            part(parts, 6));
      }
    } catch (DateTimeException | NumberFormatException e) {
      throw noStart(main);
    }
    throw noStart(main);
  }

  private static UserException noStart(Fields main) {
    return UserException.invalid(
        "%s starts at %s, which is no date and time; give its start with --start"
            .formatted(main.name(), TextFiles.quote(main.text(168, 16))));
  }

  private static int part(Matcher parts, int group) {
    return Integer.parseInt(parts.group(group).trim());
  }

  /** Text in fields of fixed widths. */
  private record Fields(String all, String name) {
    static Fields read(InputStream in, int length, String name) throws IOException {
      byte[] bytes = in.readNBytes(length);
      if (bytes.length < length) {
        throw new EOFException();
      }
      return new Fields(new String(bytes, ISO_8859_1), name);
    }

    String text(int at, int width) {
      return all.substring(at, at + width).trim();
    }

    double number(int at, int width, String what) {
      String text = text(at, width).replace(',', '.');
      if (!NUMBER.matcher(text).matches()) {
        throw bad(at, width, what);
      }
      return Double.parseDouble(text);
    }

    int whole(int at, int width, String what, int least, int most) {
      double value = number(at, width, what);
      if (value < least || value > most || value != Math.rint(value)) {
        throw bad(at, width, what);
      }
      return (int) value;
    }

    UserException bad(int at, int width, String what) {
      return damaged(name, "the " + what + " cannot be " + TextFiles.quote(text(at, width)));
    }
  }
}
