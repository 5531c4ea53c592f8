package org.wispsleep.simulator.mattress;

import java.util.SplittableRandom;
import org.wispsleep.timeline.Posture;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/** The path between one tag and the two antennas of a reader that hops over the FCC channels. */
final class Radio {
  private static final int CHANNELS = 50;
  private static final int DWELL = 200;
  private static final int STEPS = 4096;

  /** Phase steps gained from one channel to the next by a metre of path, there and back. */
  private static final double STEPS_PER_METRE = STEPS * 2 * 500e3 / 299_792_458;

  private final int[] hops = new int[CHANNELS];
  private final double firstAntenna;
  private final Path[] paths;

  /** What one antenna sees: dBm and phase steps by channel, and what each posture adds. */
  private record Path(Table dbm, Table steps, double dbPerShade, double stepsPerShade) {}

  /** A quantity that is the sum of a part for the channel and a part for the posture. */
  private static final class Table {
    private final double[] byChannel = new double[CHANNELS];
    private final double[] byPosture = new double[Sag.POSTURES.size()];

    double at(int channel, Posture posture) {
      return byChannel[channel] + byPosture[Sag.POSTURES.indexOf(posture)];
    }
  }

  Radio(long seed, int tagIndex, int remounts) {
    SplittableRandom reader = Dice.of("hops", seed);
    for (int hop = 0; hop < CHANNELS; hop++) {
      int other = reader.nextInt(hop + 1);
      hops[hop] = hops[other];
      hops[other] = hop;
    }
    double[] offsets = reader.doubles(CHANNELS, 0, STEPS).toArray();
    SplittableRandom random = Dice.of("paths", seed, tagIndex, remounts);
    firstAntenna = random.nextDouble(0.2, 0.8);
    paths = new Path[] {path(random, offsets), path(random, offsets)};
  }

  /** The reader's report of an EPC. Shade and shake are those of {@link Feeling}. */
  Read read(
      long time, Epc epc, Posture posture, double shade, double shake, SplittableRandom random) {
    int channel = hops[Math.floorMod(Math.floorDiv(time, DWELL), CHANNELS)];
    int antenna = random.nextDouble() < firstAntenna ? 0 : 1;
    Path path = paths[antenna];
    double dbm = path.dbm.at(channel, posture) + path.dbPerShade * shade;
    dbm += (0.5 + shake / 20) * random.nextGaussian();
    double steps = path.steps.at(channel, posture) + path.stepsPerShade * shade;
    steps += (40 + 15 * shake) * random.nextGaussian();
    return new Read(
        time,
        epc,
        antenna + 1,
        50 * (int) Math.round(2 * dbm),
        Read.phaseOfSteps(Math.floorMod(Math.round(steps), STEPS)),
        902_750 + 500 * channel);
  }

  private static Path path(SplittableRandom random, double[] offsets) {
    Table dbm = new Table();
    Table steps = new Table();
    double level = random.nextDouble(-62, -48);
    double ripple = random.nextDouble(2 * Math.PI);
    double turn = random.nextDouble(STEPS);
    double metres = random.nextDouble(3, 6);
    for (int channel = 0; channel < CHANNELS; channel++) {
      dbm.byChannel[channel] = level + StrictMath.sin(ripple + channel / 8.0);
      steps.byChannel[channel] = offsets[channel] + turn + STEPS_PER_METRE * metres * channel;
    }
    for (Posture posture : Sag.POSTURES) {
      if (posture.inBed()) {
        dbm.byPosture[Sag.POSTURES.indexOf(posture)] = -2.5 + 1.2 * random.nextGaussian();
        steps.byPosture[Sag.POSTURES.indexOf(posture)] = 300 * random.nextGaussian();
      }
    }
    dbm.byPosture[Sag.PRONE] = dbm.byPosture[Sag.SUPINE] + 0.4 * random.nextGaussian();
    return new Path(dbm, steps, random.nextBoolean() ? 1 : -1, random.nextDouble(150, 350));
  }
}
