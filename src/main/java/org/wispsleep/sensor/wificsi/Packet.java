package org.wispsleep.sensor.wificsi;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * One measurement of the channel by an Intel 5300 (Halperin et al. 2011). It is a view of the
 * reader's buffer, so it holds only until the next record is read.
 */
final class Packet {
  static final int SUBCARRIERS = 30;
  static final int ANTENNAS = 3;

  private static final int HEADER = 20;
  private static final int WIDE_CHANNEL = 0x800;
  private static final int UNKNOWN_NOISE = -127;
  private static final int USUAL_NOISE = -92;
  private static final int RSSI_OFFSET = 44;

  /** What the sender takes off each of one, two or three streams. */
  private static final double[] STREAM_POWER = {1, 2, Math.pow(10, 0.45)};

  private final byte[] bytes;
  private final ByteBuffer header;

  /** Views the bytes that follow a record's code. */
  Packet(byte[] bytes) {
    this.bytes = bytes;
    header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Whether the header agrees with itself, and with the number of bytes. */
  boolean fits(int length) {
    int payload = (SUBCARRIERS * (3 + 16 * chains() * streams()) + 7) / 8;
    return Math.min(chains(), streams()) >= 1
        && Math.max(chains(), streams()) <= ANTENNAS
        && header.getChar(16) == payload
        && length == HEADER + payload;
  }

  /** Microseconds, which wrap every 71.6 minutes. */
  int clock() {
    return header.getInt(0);
  }

  int counter() {
    return header.getChar(4);
  }

  /** How many antennas received it. */
  int chains() {
    return bytes[8];
  }

  /** How many streams it was sent in. */
  int streams() {
    return bytes[9];
  }

  int rssi(int chain) {
    return bytes[10 + chain] & 0xFF;
  }

  /** In dBm. */
  int noise() {
    return bytes[13];
  }

  int gain() {
    return bytes[14] & 0xFF;
  }

  /** The flags of its modulation. */
  int rate() {
    return header.getChar(18);
  }

  /** Whether its subcarriers span 40 MHz, not 20. */
  boolean wide() {
    return (rate() & WIDE_CHANNEL) != 0;
  }

  /** The antenna of a chain, which changes between packets. A senseless map is ignored. */
  int antenna(int chain) {
    int seen = 0;
    for (int i = 0; i < chains(); i++) {
      seen |= 1 << ((bytes[15] >> (2 * i)) & 3);
    }
    return Integer.bitCount(seen & 7) == chains() ? (bytes[15] >> (2 * chain)) & 3 : chain;
  }

  int real(int subcarrier, int chain, int stream) {
    return signedByteAt(bit(subcarrier, chain, stream));
  }

  int imaginary(int subcarrier, int chain, int stream) {
    return signedByteAt(bit(subcarrier, chain, stream) + 8);
  }

  /** The power received by all antennas, in dBm. */
  double strength() {
    double sum = 0;
    for (int chain = 0; chain < ANTENNAS; chain++) {
      sum += rssi(chain) == 0 ? 0 : Math.pow(10, rssi(chain) / 10.0);
    }
    return 10 * Math.log10(sum) - RSSI_OFFSET - gain();
  }

  /** The factor that undoes the card's gain control, leaving values in units of the noise. */
  double scale() {
    double power = 0;
    for (int subcarrier = 0; subcarrier < SUBCARRIERS; subcarrier++) {
      for (int part = 0; part < 2 * chains() * streams(); part++) {
        int value = signedByteAt(bit(subcarrier, 0, 0) + 8 * part);
        power += value * value;
      }
    }
    double step = Math.pow(10, strength() / 10) / (power / SUBCARRIERS);
    double thermal = Math.pow(10, (noise() == UNKNOWN_NOISE ? USUAL_NOISE : noise()) / 10.0);
    return Math.sqrt(step / (thermal + step * chains() * streams()) * STREAM_POWER[streams() - 1]);
  }

  private int bit(int subcarrier, int chain, int stream) {
    return 3 * (subcarrier + 1) + 16 * ((subcarrier * chains() + chain) * streams() + stream);
  }

  private int signedByteAt(int bit) {
    int at = HEADER + (bit >> 3);
    return (byte) (((bytes[at] & 0xFF) | (bytes[at + 1] << 8)) >> (bit & 7));
  }
}
