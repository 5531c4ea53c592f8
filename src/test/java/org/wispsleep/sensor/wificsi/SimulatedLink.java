package org.wispsleep.sensor.wificsi;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/**
 * A simulated Intel 5300: still paths, a path off the chest, and one off a moving body. Each packet
 * has a random phase, gain and antenna map, as a real card's has. The clock wraps after a minute.
 */
final class SimulatedLink {
  private static final int FIRST_STAMP = -60_000_000;

  private static final double WAVELENGTH = 0.0564;
  private static final double STILL = 25;
  private static final double CHEST = 0.2;
  private static final double BREATH_METRES = 0.004;
  private static final double BODY_SPEED = 0.2;

  private final Random random;
  private final int antennas;
  private final double[] noise;
  private final double[][] paths = new double[3][Ratios.CHANNELS];

  SimulatedLink(int antennas, long seed) {
    this.antennas = antennas;
    random = new Random(seed);
    noise = random.doubles(1 << 16).map(any -> random.nextGaussian()).toArray();
    for (double[] path : paths) {
      for (int antenna = 0; antenna < antennas; antenna++) {
        double phase = 7 * random.nextDouble();
        double delay = 0.2 * random.nextDouble();
        for (int s = 0; s < Packet.SUBCARRIERS; s++) {
          path[Ratios.place(antenna, s)] = STILL * Math.cos(phase + delay * s);
          path[Ratios.place(antenna, s) + 1] = STILL * Math.sin(phase + delay * s);
        }
      }
    }
  }

  /**
   * The bytes of a recording.
   *
   * @param perMinute the rate of breathing at each second
   * @param moving the amplitude of the moving path at each second, as a share of the still one
   */
  byte[] record(int seconds, int rate, DoubleUnaryOperator perMinute, DoubleUnaryOperator moving) {
    int payload = (Packet.SUBCARRIERS * (3 + 16 * antennas) + 7) / 8;
    var out = ByteBuffer.allocate(seconds * rate * (23 + payload)).order(ByteOrder.LITTLE_ENDIAN);
    double breath = 0;
    for (int i = 0; i < seconds * rate; i++) {
      double time = (double) i / rate;
      breath += 2 * Math.PI * perMinute.applyAsDouble(time) / 60 / rate;
      int turn = random.nextInt(antennas);
      int map = 0;
      for (int chain = 0; chain < antennas; chain++) {
        map |= (chain + turn) % antennas << 2 * chain;
      }
      out.putShort(Short.reverseBytes((short) (21 + payload))).put((byte) 0xBB);
      out.putInt(FIRST_STAMP + (int) Math.round(time * 1e6)).putInt(i & 0xFFFF);
      out.put(new byte[] {(byte) antennas, 1, 38, 0, 0, -92, 40, (byte) map});
      out.putShort((short) payload).putShort((short) 0x101);
      double chest = BREATH_METRES * Math.sin(breath);
      write(out, turn, chest, BODY_SPEED * time, moving.applyAsDouble(time));
    }
    return out.array();
  }

  private void write(ByteBuffer out, int turn, double chest, double body, double moving) {
    double phase = 2 * Math.PI * random.nextDouble();
    double gain = 0.9 + 0.2 * random.nextDouble();
    double[] sizes = {gain, gain * CHEST, gain * moving};
    double[] metres = {0, chest, body};
    double[] factors = new double[6];
    for (int p = 0; p < 3; p++) {
      factors[2 * p] = sizes[p] * Math.cos(phase - 2 * Math.PI * metres[p] / WAVELENGTH);
      factors[2 * p + 1] = sizes[p] * Math.sin(phase - 2 * Math.PI * metres[p] / WAVELENGTH);
    }
    int next = random.nextInt(noise.length - Ratios.CHANNELS);
    long bits = 0;
    int count = 0;
    for (int s = 0; s < Packet.SUBCARRIERS; s++) {
      count += 3;
      for (int chain = 0; chain < antennas; chain++) {
        int at = Ratios.place((chain + turn) % antennas, s);
        double re = noise[next++];
        double im = noise[next++];
        for (int p = 0; p < 3; p++) {
          re += paths[p][at] * factors[2 * p] - paths[p][at + 1] * factors[2 * p + 1];
          im += paths[p][at] * factors[2 * p + 1] + paths[p][at + 1] * factors[2 * p];
        }
        bits |= (Math.round(re) & 0xFF | (Math.round(im) & 0xFF) << 8) << count;
        for (count += 16; count >= 8; count -= 8) {
          out.put((byte) bits);
          bits >>= 8;
        }
      }
    }
    out.put((byte) bits);
  }
}
