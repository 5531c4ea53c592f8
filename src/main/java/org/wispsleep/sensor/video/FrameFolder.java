package org.wispsleep.sensor.video;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.sensor.Input;

/** A folder with a file for each frame. */
final class FrameFolder {
  private static final Pattern FRAME = Pattern.compile("(?i)[^.].*\\.(png|jpe?g|pgm)");
  private static final Pattern PART = Pattern.compile("(\\d+)|\\D");

  private FrameFolder() {}

  /** Gives at most a frame a second with its time from the first, and returns the length in ms. */
  static long read(Input input, double rate, ObjLongConsumer<Picture> sink) {
    List<String> names = names(input);
    long length = Math.round(1000.0 * names.size() / rate);
    input.checkTimes(input.origin(), (double) (input.origin() + length));
    Picture first = null;
    double stride = Math.max(1, rate);
    for (int step = 0; Math.round(step * stride) < names.size(); step++) {
      int frame = (int) Math.round(step * stride);
      String name = "frame " + TextFiles.quote(names.get(frame)) + " of " + input.name();
      Picture picture = Pictures.read(input.file().resolve(names.get(frame)), name);
      first = first == null ? picture : first;
      if (!picture.sameSize(first)) {
        throw UserException.invalid(
            name + " differs in size from the first; keep one camera's frames in a folder");
      }
      sink.accept(picture, Math.round(1000.0 * frame / rate));
      input.progress().accept((frame + 1.0) / names.size());
    }
    return length;
  }

  private static List<String> names(Input input) {
    try (Stream<Path> files = Files.list(input.file())) {
      List<String> names =
          files
              .map(file -> file.getFileName().toString())
              .filter(FRAME.asMatchPredicate())
              .sorted(((Comparator<String>) FrameFolder::compare).thenComparing(name -> name))
              .toList();
      if (names.isEmpty()) {
        throw UserException.invalid(
            input.name() + " holds no PNG, JPEG or PGM frame; name their folder, or a video file");
      }
      return names;
    } catch (IOException e) {
      throw TextFiles.failure(input.name(), e);
    }
  }

  /** Numbers count by their value, so that 9 comes before 10. */
  private static int compare(String one, String other) {
    Matcher left = PART.matcher(one);
    Matcher right = PART.matcher(other);
    while (left.find()) {
      if (!right.find()) {
        return 1;
      }
      int order =
          left.start(1) >= 0 && right.start(1) >= 0
              ? new BigInteger(left.group()).compareTo(new BigInteger(right.group()))
              : left.group().compareTo(right.group());
      if (order != 0) {
        return order;
      }
    }
    return right.find() ? -1 : 0;
  }
}
