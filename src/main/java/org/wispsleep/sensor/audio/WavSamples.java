package org.wispsleep.sensor.audio;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.DoubleConsumer;
import org.wispsleep.error.UserException;

/** Decodes the sound that follows a WAV header. */
final class WavSamples {
  private static final int BUFFER_BYTES = 1 << 18;

  /** Floating-point sound may pass full scale, but not by this much. */
  private static final double ABSURD = 1e10;

  private WavSamples() {}

  /** Gives the mean of the channels at each instant, with full scale as 1. */
  static void read(InputStream in, WavHeader wav, String name, DoubleConsumer sink)
      throws IOException {
    int block = wav.channels() * wav.width();
    ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    long done = 0;
    while (done < wav.frames()) {
      int bytes = (int) Math.min(BUFFER_BYTES / block, wav.frames() - done) * block;
      if (in.readNBytes(buffer.array(), 0, bytes) < bytes) {
        throw UserException.invalid(name + " was cut off while it was being read; try again");
      }
      for (int frame = 0; frame < bytes; frame += block) {
        double sum = 0;
        for (int at = frame; at < frame + block; at += wav.width()) {
          sum += sample(buffer, at, wav);
        }
        if (!(Math.abs(sum) < ABSURD)) {
          throw UserException.invalid(
              name
                  + " is damaged: a sample at "
                  + done / wav.rate()
                  + " s is "
                  + sum
                  + "; export it again");
        }
        sink.accept(sum / wav.channels());
        done++;
      }
    }
  }

  private static double sample(ByteBuffer bytes, int at, WavHeader wav) {
    return switch (wav.width()) {
      case 1 -> (Byte.toUnsignedInt(bytes.get(at)) - 128) * 0x1p-7;
      case 2 -> bytes.getShort(at) * 0x1p-15;
      case 3 -> ((bytes.get(at + 2) << 16) | bytes.getChar(at)) * 0x1p-23;
      case 4 -> wav.floating() ? bytes.getFloat(at) : bytes.getInt(at) * 0x1p-31;
      default -> bytes.getDouble(at);
    };
  }
}
