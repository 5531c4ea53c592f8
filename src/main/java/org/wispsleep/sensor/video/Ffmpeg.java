package org.wispsleep.sensor.video;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.ObjLongConsumer;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.sensor.Input;

/** One video file, decoded by ffmpeg into a pipe, so that no picture reaches the disk. */
final class Ffmpeg {
  private static final int WIDTH = 160;
  private static final int HEIGHT = 120;

  /** Only formats that hold their own pictures: a playlist could name any file or address. */
  private static final String CONTAINERS = "mov,matroska,avi,mpegts,mpeg,flv,asf,ogg";

  private final String program;
  private final Input input;
  private final FfmpegLog log = new FfmpegLog();

  Ffmpeg(String program, Input input) {
    this.program = program;
    this.input = input;
  }

  /** Gives a frame a second with its time from the first, and returns the length in ms. */
  long read(ObjLongConsumer<Picture> sink) {
    Process process = start();
    var listener = new Thread(() -> log.read(process.getErrorStream()), "ffmpeg-log");
    listener.setDaemon(true);
    listener.start();
    try (InputStream frames = process.getInputStream()) {
      long seconds = copy(frames, sink);
      boolean failed = process.waitFor() != 0;
      listener.join();
      checkTimes(seconds);
      if (log.cutOff() || (failed && seconds > 0)) {
        throw UserException.invalid(
            "%s is cut off or damaged (%d s could be read); copy it again, or repair it with ffmpeg"
                .formatted(input.name(), seconds));
      }
      if (failed) {
        throw UserException.invalid(
            input.name()
                + " holds no video that can be read; use an MP4, MOV, MKV, WebM, AVI, MPEG, FLV,"
                + " WMV or Ogg file, or a folder of frames");
      }
      return seconds * 1000;
    } catch (IOException e) {
      throw TextFiles.failure(input.name(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw UserException.unavailable("reading " + input.name() + " was stopped; try again", e);
    } finally {
      process.destroyForcibly();
    }
  }

  private Process start() {
    try {
      // Words a missing or forbidden file as every other sensor does.
      input.open().close();
    } catch (IOException e) {
      throw TextFiles.failure(input.name(), e);
    }
    var builder = new ProcessBuilder(program, "-nostdin", "-nostats", "-loglevel", "level+info");
    List<String> command = builder.command();
    command.addAll(List.of("-protocol_whitelist", "file", "-format_whitelist", CONTAINERS));
    command.addAll(List.of("-max_pixels", "40000000"));
    command.addAll(List.of("-i", "file:" + input.file().toAbsolutePath(), "-map", "0:V:0"));
    String scale = "scale=" + WIDTH + ":" + HEIGHT + ":flags=area";
    command.addAll(List.of("-vf", FfmpegLog.WATCH_FOR_JUMPS + ",fps=1:round=up," + scale));
    command.addAll(List.of("-pix_fmt", "gray", "-f", "rawvideo", "pipe:1"));
    builder.environment().put("AV_LOG_FORCE_NOCOLOR", "1");
    try {
      return builder.start();
    } catch (IOException e) {
      throw UserException.unavailable(
          input.name()
              + " needs ffmpeg, which could not be started; install it (apt install ffmpeg),"
              + " or give a folder of frames",
          e);
    }
  }

  private long copy(InputStream frames, ObjLongConsumer<Picture> sink) throws IOException {
    byte[] pixels = new byte[WIDTH * HEIGHT];
    long seconds = 0;
    while (frames.readNBytes(pixels, 0, pixels.length) == pixels.length) {
      checkTimes(seconds);
      var picture = new Picture(WIDTH, HEIGHT);
      for (int i = 0; i < pixels.length; i++) {
        picture.set(i % WIDTH, i / WIDTH, pixels[i] & 0xFF);
      }
      sink.accept(picture, 1000 * seconds++);
      if (log.statedSeconds() > 0) {
        input.progress().accept(Math.min(1, (double) seconds / (double) log.statedSeconds()));
      }
    }
    return seconds;
  }

  private void checkTimes(long seconds) {
    if (log.jumpedFrame() > 0) {
      throw UserException.invalid(
          "%s, frame %s: its time is far after those of the frames before it; split the video there, or repair its times with ffmpeg"
              .formatted(input.name(), log.jumpedFrame()));
    }
    if (log.statedSeconds() > input.longest().toSeconds()) {
      throw UserException.invalid(
          "%s states a length of %s hours, but may last at most %s; split it or, if a frame has a wrong time, repair its times with ffmpeg"
              .formatted(input.name(), log.statedSeconds() / 3600, input.longest().toHours()));
    }
    input.checkTimes(
        input.origin(), input.origin() + 1000.0 * Math.max(seconds, log.statedSeconds()));
  }
}
