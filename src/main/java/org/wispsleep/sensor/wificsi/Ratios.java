package org.wispsleep.sensor.wificsi;

import java.util.Arrays;

/**
 * Makes a frame of a packet's first stream: a real and an imaginary part for each antenna and
 * subcarrier. Those of an absent antenna are NaN.
 */
final class Ratios {
  static final int CHANNELS = 2 * Packet.ANTENNAS * Packet.SUBCARRIERS;

  private final int[] parts = new int[CHANNELS];

  /**
   * Divides each antenna by the next, which cancels the card's gain and its random phase (Yu et al.
   * 2021, section IV-A). One step of quantisation is added to the divisor's power, to keep it from
   * 0.
   */
  void fill(Packet packet, double[] frame) {
    int present = 0;
    for (int chain = 0; chain < packet.chains(); chain++) {
      int antenna = packet.antenna(chain);
      present |= 1 << antenna;
      for (int subcarrier = 0; subcarrier < Packet.SUBCARRIERS; subcarrier++) {
        parts[place(antenna, subcarrier)] = packet.real(subcarrier, chain, 0);
        parts[place(antenna, subcarrier) + 1] = packet.imaginary(subcarrier, chain, 0);
      }
    }
    for (int antenna = 0; antenna < Packet.ANTENNAS; antenna++) {
      int next = (antenna + 1) % Packet.ANTENNAS;
      double known = ((present >> antenna) & (present >> next) & 1) == 1 ? 1 : Double.NaN;
      for (int subcarrier = 0; subcarrier < Packet.SUBCARRIERS; subcarrier++) {
        int top = place(antenna, subcarrier);
        int bottom = place(next, subcarrier);
        int re = parts[bottom];
        int im = parts[bottom + 1];
        double inverse = known / (re * re + im * im + 1);
        frame[top] = (parts[top] * re + parts[top + 1] * im) * inverse;
        frame[top + 1] = (parts[top + 1] * re - parts[top] * im) * inverse;
      }
    }
  }

  /** For one antenna, whose phase is random: the amplitudes alone, as real parts. */
  static void amplitudes(Packet packet, double[] frame) {
    Arrays.fill(frame, Double.NaN);
    double scale = packet.scale();
    for (int chain = 0; chain < packet.chains(); chain++) {
      int antenna = packet.antenna(chain);
      for (int subcarrier = 0; subcarrier < Packet.SUBCARRIERS; subcarrier++) {
        int re = packet.real(subcarrier, chain, 0);
        int im = packet.imaginary(subcarrier, chain, 0);
        frame[place(antenna, subcarrier)] = scale * Math.sqrt(re * re + im * im);
        frame[place(antenna, subcarrier) + 1] = 0;
      }
    }
  }

  /** Where the real part lies in a frame. The imaginary part follows it. */
  static int place(int antenna, int subcarrier) {
    return 2 * (antenna * Packet.SUBCARRIERS + subcarrier);
  }
}
