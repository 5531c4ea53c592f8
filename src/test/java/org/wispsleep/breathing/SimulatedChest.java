package org.wispsleep.breathing;

import java.util.Random;
import java.util.function.UnaryOperator;
import org.wispsleep.wisp.Read;

/**
 * Gives reads the simulated radio signal of a tag that moves with each breath. The reader hops over
 * 50 frequencies, each with its own offsets at each antenna, and reports half turns at random.
 */
public final class SimulatedChest implements UnaryOperator<Read> {
  private final Random random = new Random(1);
  private final double[] offsets = random.doubles(200).toArray();
  private final double perMinute;

  /** A rate of 0 does not breathe. */
  public SimulatedChest(double perMinute) {
    this.perMinute = perMinute;
  }

  @Override
  public Read apply(Read read) {
    int hop = (int) (read.time() / 204 * 17 % 50);
    int antenna = (int) (read.time() / 102 % 2);
    int place = 50 * antenna + hop;
    double chest = Math.sin(2 * Math.PI * perMinute * (double) read.time() / 60_000);
    double phase =
        Math.PI * (2 * offsets[place] + random.nextInt(2))
            + 0.15 * chest
            + 0.05 * random.nextGaussian();
    long rssi = Math.round(-60 + 6 * offsets[100 + place] + 0.5 * random.nextGaussian());
    return new Read(
        read.time(),
        read.epc(),
        antenna + 1,
        (int) rssi * 100,
        (int) (1e6 * ((phase + 2 * Math.PI) % (2 * Math.PI))),
        902_750 + 500 * hop);
  }
}
