package org.wispsleep.sensor.video;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What ffmpeg's log says of a file. One thread reads the log, and any other may ask. */
final class FfmpegLog {
  /**
   * A filter that keeps every frame, and logs the number of one that follows a pause of 12 hours,
   * or leaves less than a frame a minute after the first 12 hours. Pauses are filled with copies,
   * so one wrong time would otherwise cost days of frames, and show a still bed.
   */
  static final String WATCH_FOR_JUMPS =
      "select='if(gt(t-prev_t,43200)+gt(t-start_t,43200+60*n),print(n));1'";

  /** A file's own metadata is logged too, and may be of any length. */
  private static final int LONGEST_LINE = 1000;

  private static final Pattern JUMP =
      Pattern.compile("^(?:\\[[^]]*] )?\\[info] (\\d{1,12})\\.0{6}$");
  private static final Pattern DURATION =
      Pattern.compile("^\\[info] {3}Duration: (\\d{1,6}):(\\d\\d):(\\d\\d)");
  private static final Pattern CUT_OFF =
      Pattern.compile(
          "\\[(warning|error|fatal)].*(ended prematurely|partial file|Packet corrupt|moov atom)");

  private volatile long statedSeconds;
  private volatile long jumpedFrame;
  private volatile boolean cutOff;

  /** Reads the log to its end, and closes it. */
  void read(InputStream log) {
    try (InputStream in = new BufferedInputStream(log)) {
      var line = new StringBuilder();
      for (int next = in.read(); next >= 0; next = in.read()) {
        if (next == '\n' || next == '\r') {
          take(line);
          line.setLength(0);
        } else if (line.length() < LONGEST_LINE) {
          line.append((char) next);
        }
      }
      take(line);
    } catch (IOException e) {
      cutOff = true;
    }
  }

  /** The length that the file states, or 0. */
  long statedSeconds() {
    return statedSeconds;
  }

  /** The number, from 1, of the first frame whose time jumps; 0 if there is none. */
  long jumpedFrame() {
    return jumpedFrame;
  }

  /** Only the log tells this: ffmpeg still exits with 0. */
  boolean cutOff() {
    return cutOff;
  }

  private void take(CharSequence line) {
    Matcher stated = DURATION.matcher(line);
    Matcher jump = JUMP.matcher(line);
    if (stated.find()) {
      statedSeconds =
          3600 * Long.parseLong(stated.group(1))
              + 60 * Long.parseLong(stated.group(2))
              + Long.parseLong(stated.group(3));
    } else if (jumpedFrame == 0 && jump.find()) {
      jumpedFrame = Long.parseLong(jump.group(1)) + 1;
    } else if (CUT_OFF.matcher(line).find()) {
      cutOff = true;
    }
  }
}
