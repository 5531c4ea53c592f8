package org.wispsleep.sensor.video;

import java.nio.file.Files;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ObjLongConsumer;
import org.wispsleep.error.UserException;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.Measured;
import org.wispsleep.sensor.Sensor;

/** A fixed camera on the bed. Only how much of its picture changes is kept. */
public final class VideoSensor implements Sensor {
  @Override
  public String name() {
    return "video";
  }

  @Override
  public String files() {
    return "a video file (needs ffmpeg), or a folder of PNG, JPEG or PGM frames";
  }

  @Override
  public Map<String, String> options() {
    return Map.of("rate", "the frames a second in a folder; 1 by default");
  }

  @Override
  public Measured read(Input input) {
    OptionalDouble rate = input.number("rate", 0.1, 240);
    boolean folder = Files.isDirectory(input.file());
    if (rate.isPresent() && !folder) {
      throw UserException.invalid(
          "rate is for a folder of frames, and " + input.name() + " is none; leave it out");
    }
    var movements = new Movements(input.origin());
    var index = new MotionIndex(movements);
    ObjLongConsumer<Picture> sink = (picture, time) -> index.accept(input.origin() + time, picture);
    long length =
        folder
            ? FrameFolder.read(input, rate.orElse(1), sink)
            : new Ffmpeg("ffmpeg", input).read(sink);
    if (length < 2000) {
      throw UserException.invalid(
          input.name() + " lasts under two seconds, so it shows no movement; give a longer one");
    }
    index.finish();
    return Measured.of(movements.finish(input.origin() + length));
  }
}
