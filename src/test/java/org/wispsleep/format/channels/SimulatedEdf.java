package org.wispsleep.format.channels;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.stream.Collectors;

/** EDF+D files of one-second records of zeros, which start at 2026-03-01T22:00. */
public final class SimulatedEdf {
  private static final int NOTE_SAMPLES = 16;

  private SimulatedEdf() {}

  /** A file with a signal for each number of samples, and a record at each onset in seconds. */
  public static byte[] of(int[] samples, long... onsets) {
    int count = samples.length + 1;
    var text = new StringBuilder("%-168s01.03.2622.00.00".formatted("0"));
    text.append(
        "%-8s%-44s%-8s%-8s%-4s".formatted(256 * (count + 1), "EDF+D", onsets.length, 1, count));
    text.append("%-16s".formatted("x").repeat(samples.length)).append("EDF Annotations ");
    text.append(" ".repeat(88 * count));
    for (int limit : new int[] {-100, 100, -100, 100}) {
      text.append("%-8s".formatted(limit).repeat(count));
    }
    text.append(" ".repeat(80 * count));
    text.append(Arrays.stream(samples).mapToObj("%-8s"::formatted).collect(Collectors.joining()));
    text.append("%-8s".formatted(NOTE_SAMPLES)).append(" ".repeat(32 * count));
    for (long onset : onsets) {
      String note = (onset < 0 ? "" : "+") + onset + "\u0014\u0014";
      text.append("\0".repeat(2 * Arrays.stream(samples).sum()));
      text.append(note).append("\0".repeat(2 * NOTE_SAMPLES - note.length()));
    }
    return text.toString().getBytes(ISO_8859_1);
  }
}
