package org.wispsleep.sensor.audio;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;

/** Writes WAV files for tests. */
final class Wavs {
  /** Where the length of the sound lies in a plain header. */
  static final int LENGTH_AT = 52;

  private Wavs() {}

  static byte[] plain(double[] sound) {
    return of(sound, Downsampler.RATE, 1, 16, false, false);
  }

  /** The same sound in each channel, after a chunk of odd length that a reader must skip. */
  static byte[] of(
      double[] sound, int rate, int channels, int bits, boolean floating, boolean extensible) {
    int block = channels * bits / 8;
    int bytes = sound.length * block;
    ByteBuffer out =
        ByteBuffer.allocate(bytes + (extensible ? 80 : 56)).order(ByteOrder.LITTLE_ENDIAN);
    short coding = (short) (floating ? 3 : 1);
    out.put("RIFF".getBytes(US_ASCII)).putInt(out.capacity() - 8);
    out.put("WAVEJUNK".getBytes(US_ASCII)).putInt(3).putInt(0);
    out.put("fmt ".getBytes(US_ASCII)).putInt(extensible ? 40 : 16);
    out.putShort(extensible ? (short) 0xFFFE : coding).putShort((short) channels);
    out.putInt(rate).putInt(rate * block).putShort((short) block).putShort((short) bits);
    if (extensible) {
      out.putShort((short) 22).putShort((short) bits).putInt(0).putShort(coding);
      out.put(HexFormat.of().parseHex("000000001000800000aa00389b71"));
    }
    out.put("data".getBytes(US_ASCII)).putInt(bytes);
    for (double sample : sound) {
      long code = code(sample, bits, floating);
      for (int i = 0; i < block; i++) {
        out.put((byte) (code >> (8 * (i % (bits / 8)))));
      }
    }
    return out.array();
  }

  private static long code(double sample, int bits, boolean floating) {
    if (floating) {
      return bits == 32 ? Float.floatToIntBits((float) sample) : Double.doubleToLongBits(sample);
    }
    long most = (1L << (bits - 1)) - 1;
    return Math.round(Math.max(-1, Math.min(1, sample)) * most) + (bits == 8 ? 128 : 0);
  }
}
