package org.wispsleep.sensor.ecg;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.sensor.Input;

/**
 * The {@code .hea} file of a PhysioNet record.
 *
 * @param rate frames a second
 * @param frames 0 if the header does not say
 * @param start null unless the header has both a time and a date
 */
record WfdbHeader(double rate, long frames, @Nullable LocalDateTime start, List<Signal> signals) {
  private static final int LARGEST = 1 << 20;
  private static final int SNIFFED = 4096;
  private static final double DEFAULT_RATE = 250;
  private static final int NAME_FIELD = 8;
  private static final Pattern RECORD =
      Pattern.compile(
          "[\\w.-]+(?<segments>/\\d+)? (?<signals>\\d{1,4})"
              + "( (?<rate>\\d{1,6}(\\.\\d*)?)(/\\S+)?( (?<frames>\\d{1,15})"
              + "( (?<time>\\S+)( (?<date>\\S+))?)?)?)?");

  /** A skew is read past: it only moves one lead against the others, by a few samples. */
  private static final Pattern SIGNAL =
      Pattern.compile(
          "(?<file>\\S+) (?<format>\\d{1,3})(x(?<each>[1-9]\\d{0,3}))?(:\\d+)?"
              + "(\\+(?<skipped>\\d{1,15}))?( .*)?");

  private static final Pattern PLAIN_NAME = Pattern.compile("[^/\\\\:\\p{Cc}]+");
  private static final Pattern BINARY = Pattern.compile("[\\x01-\\x08\\x0E-\\x13]");
  private static final Pattern OTHER_BINARY =
      Pattern.compile("0 {7}|\\xFF(BIOSEMI|\\xFE)|\\xFE\\xFF|\\x1F\\x8B|PK");
  private static final DateTimeFormatter START =
      DateTimeFormatter.ofPattern("H:m:s[.SSS][.SS][.S] d/M/uuuu", Locale.ROOT);

  /**
   * One line of the header.
   *
   * @param each samples in each frame
   * @param skipped bytes before the file's first sample
   */
  record Signal(String name, String file, int format, int each, long skipped) {}

  /** Whether the input is a header. Refuses half of a record, such as an upload must be. */
  static boolean claims(Input input) {
    if (isHeader(input.name()) && isHeader(input.file().toString())) {
      return true;
    }
    String head;
    try (InputStream in = TextFiles.open(input.file())) {
      head = new String(in.readNBytes(SNIFFED), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw TextFiles.failure(input.name(), e);
    }
    List<String> lines = lines(head);
    boolean header = !lines.isEmpty() && RECORD.matcher(lines.get(0)).matches();
    if (header || (BINARY.matcher(head).find() && !OTHER_BINARY.matcher(head).lookingAt())) {
      throw UserException.invalid(
          input.name()
              + (header ? " is only the header of a WFDB record" : " is neither EDF nor CSV")
              + "; use an ECG as EDF or CSV or, with the analyze command, a WFDB .hea file that has"
              + " its .dat beside it");
    }
    return false;
  }

  static WfdbHeader read(Input input) {
    List<String> lines = lines(TextFiles.read(input.file(), LARGEST));
    Matcher record = RECORD.matcher(lines.isEmpty() ? "" : lines.get(0));
    if (!record.matches()) {
      throw invalid(input, "is not a WFDB header; it should begin like \"100 2 360 650000\"");
    }
    if (record.group("segments") != null) {
      throw invalid(input, "is a record in segments; name the header of one segment");
    }
    int count = Integer.parseInt(record.group("signals"));
    if (count == 0) {
      throw invalid(input, "lists no signal; name a record that has an ECG");
    }
    if (count >= lines.size()) {
      throw invalid(input, "is cut off before its last signal; copy it again");
    }
    List<Signal> signals = new ArrayList<>();
    for (int i = 1; i <= count; i++) {
      signals.add(signal(input, lines.get(i), i));
    }
    String rate = record.group("rate");
    return new WfdbHeader(
        rate == null ? DEFAULT_RATE : Double.parseDouble(rate),
        number(record, "frames", 0),
        start(input, record),
        signals);
  }

  private static Signal signal(Input input, String line, int place) {
    Matcher signal = SIGNAL.matcher(line);
    if (!signal.matches()) {
      throw invalid(input, "has the line " + TextFiles.quote(line) + "; give a file and a format");
    }
    String file = signal.group("file");
    if (!PLAIN_NAME.matcher(file).matches() || file.matches("\\.+")) {
      throw invalid(
          input, "names " + TextFiles.quote(file) + "; put the file beside it, and name no folder");
    }
    String[] fields = line.split(" ", NAME_FIELD + 1);
    return new Signal(
        fields.length > NAME_FIELD ? fields[NAME_FIELD] : "signal " + place,
        file,
        (int) number(signal, "format", 0),
        (int) number(signal, "each", 1),
        number(signal, "skipped", 0));
  }

  private static @Nullable LocalDateTime start(Input input, Matcher record) {
    String date = record.group("date");
    if (date == null || date.matches("[0/]+") || input.start() != null) {
      return null;
    }
    String text = record.group("time") + " " + date;
    try {
      return LocalDateTime.parse(text, START);
    } catch (DateTimeException e) {
      throw invalid(
          input,
          "starts at " + TextFiles.quote(text) + "; write HH:MM:SS DD/MM/YYYY, or give a start");
    }
  }

  private static long number(Matcher line, String group, long otherwise) {
    String text = line.group(group);
    return text == null ? otherwise : Long.parseLong(text);
  }

  private static List<String> lines(String text) {
    return text.lines()
        .map(line -> line.strip().replaceAll("\\s+", " "))
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .toList();
  }

  private static boolean isHeader(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".hea");
  }

  private static UserException invalid(Input input, String problem) {
    return UserException.invalid(input.name() + " " + problem);
  }
}
