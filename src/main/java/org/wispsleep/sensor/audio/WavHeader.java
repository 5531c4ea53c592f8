package org.wispsleep.sensor.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.wispsleep.error.UserException;

/**
 * How the sound of a WAV file is laid out. The JDK's reader will not do: it knows no RF64, which a
 * night at full quality needs, and takes a cut-off file for a whole one.
 *
 * @param width the bytes of one sample of one channel
 * @param frames the samples in each channel
 */
record WavHeader(int rate, int channels, int width, boolean floating, long frames) {
  private static final int PCM = 1;
  private static final int FLOAT = 3;
  private static final int EXTENSIBLE = 0xFFFE;
  private static final long LARGEST_CHUNK = 0xFFFF_FFFFL;
  private static final int LONGEST_FORMAT = 40;
  private static final int FASTEST = 384_000;

  /** What sox and arecord give as the length when they write to a pipe. */
  private static final long PIPED = 0x7FFF_0000L;

  private static final String CONVERT = "ffmpeg -i FILE -ac 1 -ar 16000 night.wav";

  /** Reads up to the first sample of a file of the given size. */
  static WavHeader read(InputStream in, long size, String name) throws IOException {
    String magic = new String(in.readNBytes(12), ISO_8859_1);
    if (!magic.matches("(?s)(RIFF|RF64|BW64).{4}WAVE")) {
      throw UserException.invalid(
          name + " is not a WAV file. If it holds sound, convert it with: " + CONVERT);
    }
    try {
      return chunks(in, size - magic.length(), name);
    } catch (EOFException e) {
      throw UserException.invalid(name + " is cut off before its sound starts; copy it again", e);
    }
  }

  private static WavHeader chunks(InputStream in, long size, String name) throws IOException {
    ByteBuffer format = ByteBuffer.allocate(0);
    long wide = 0;
    long left = size;
    while (true) {
      String id = new String(take(in, 4).array(), ISO_8859_1);
      long length = Integer.toUnsignedLong(take(in, 4).getInt());
      left -= 8;
      if (id.equals("data")) {
        return of(format, wide > 0 ? wide : soundBytes(length, left), left, name);
      }
      long padded = length + length % 2;
      if (padded > left) {
        throw new EOFException();
      }
      ByteBuffer body = take(in, (int) Math.min(length, LONGEST_FORMAT));
      in.skipNBytes(padded - body.limit());
      left -= padded;
      if (id.equals("fmt ")) {
        format = body;
      } else if (id.equals("ds64") && body.limit() >= 16) {
        wide = body.getLong(8);
      }
    }
  }

  /** A recorder that could not fill in the length, or ran past 4 GB, means the rest of the file. */
  private static long soundBytes(long declared, long left) {
    boolean open =
        declared == 0
            || declared == LARGEST_CHUNK
            || (declared > left && declared >= PIPED && declared <= 1L << 31);
    return open || left > LARGEST_CHUNK ? left : declared;
  }

  private static WavHeader of(ByteBuffer format, long bytes, long left, String name) {
    if (format.limit() < 16) {
      throw UserException.invalid(name + " does not say how its sound is stored; export it again");
    }
    int coding = format.getChar(0);
    if (coding == EXTENSIBLE && format.limit() == LONGEST_FORMAT) {
      coding = format.getChar(24);
    }
    if (coding != PCM && coding != FLOAT) {
      throw UserException.invalid(
          name + " is compressed (WAV format " + coding + "); convert it with: " + CONVERT);
    }
    int channels = format.getChar(2);
    int rate = format.getInt(4);
    int block = format.getChar(12);
    int width = channels == 0 || block % channels != 0 ? 0 : block / channels;
    if (coding == FLOAT ? width != 4 && width != 8 : width < 1 || width > 4) {
      throw UserException.invalid(
          name
              + " has a damaged header ("
              + channels
              + " channels in "
              + block
              + " bytes); export it again");
    }
    if (rate < Downsampler.RATE || rate > FASTEST) {
      throw UserException.invalid(
          name
              + " is sampled at "
              + rate
              + " Hz; record at "
              + Downsampler.RATE
              + " to "
              + FASTEST
              + " Hz");
    }
    if (bytes > left) {
      throw UserException.invalid(
          name
              + " is cut off: it has "
              + left
              + " of its "
              + bytes
              + " bytes of sound. Copy it again, or keep what there is with: "
              + CONVERT);
    }
    return new WavHeader(rate, channels, width, coding == FLOAT, bytes / block);
  }

  private static ByteBuffer take(InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  long millis() {
    return frames * 1000 / rate;
  }
}
