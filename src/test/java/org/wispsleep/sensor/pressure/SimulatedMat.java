package org.wispsleep.sensor.pressure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A simulated 3 x 8 mat, polled irregularly, under a body that breathes 15 times a minute. */
final class SimulatedMat {
  private SimulatedMat() {}

  static String header(int rows, int columns) {
    return IntStream.range(0, rows * columns)
        .mapToObj(cell -> "r" + (cell / columns + 1) + "c" + (cell % columns + 1))
        .collect(Collectors.joining(",", "time,", ""));
  }

  /**
   * Writes a scored night.
   *
   * @param script a letter a minute: empty, asleep, turning over at its middle, awake, or - for no
   *     data
   */
  static Path write(Path file, String script, double unit, double offset, long seed)
      throws IOException {
    Random random = new Random(seed);
    double[] rest = random.doubles(24, 0, 30).toArray();
    StringBuilder text = new StringBuilder(header(3, 8) + ",stage\n");
    double place = 3;
    double goal = 3;
    int planned = -1;
    for (int millis = 0; millis < script.length() * 60_000; millis += 46 + random.nextInt(64)) {
      char state = script.charAt(millis / 60_000);
      int slot = millis / 10_000;
      if (slot != planned
          && (state == 't' ? slot % 6 == 3 : state == 'w' && random.nextBoolean())) {
        goal = (place < 3.5 ? 4 : 2) + random.nextDouble();
      }
      planned = slot;
      place += Math.max(-0.05, Math.min(0.05, goal - place));
      if (state != '-') {
        text.append(millis / 1000.0);
        double chest = 1 + 0.01 * Math.sin(2 * Math.PI * millis / 4000);
        for (int cell = 0; cell < rest.length; cell++) {
          double load =
              state == 'e' ? 0 : 1200 * chest * Math.exp(-Math.pow(cell % 8 - place, 2) / 3);
          long counts = Math.round(rest[cell] + load + 0.6 * random.nextGaussian());
          text.append(',').append((float) (offset + unit * counts));
        }
        text.append(state == 's' || state == 't' ? ",N2\n" : ",W\n");
      }
    }
    return Files.writeString(file, text);
  }
}
