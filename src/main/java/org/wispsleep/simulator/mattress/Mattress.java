package org.wispsleep.simulator.mattress;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.wispsleep.error.UserException;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Span;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/**
 * A simulated mattress with WISP 4.1 tags, its sleeper and its reader, after Hoque et al. 2010. It
 * is immutable, and may play any number of scripts at once.
 */
public final class Mattress {
  /** Byte 0 of the foreign tags' EPCs: a retail label, and a WISP's temperature sensor. */
  private static final int[] FOREIGN = {0x30, 0x0E};

  private final long seed;
  private final List<Integer> tags;
  private final int remounts;
  private final double rateFactor;

  /**
   * Makes a mattress.
   *
   * @param seed fixes the mattress, the mounting of the tags and the sleeper
   * @param tags serial numbers, placed in turn at the left edge, the foot and the right edge
   */
  public Mattress(long seed, List<Integer> tags) {
    this(seed, tags, 0, 1);
  }

  private Mattress(long seed, List<Integer> tags, int remounts, double rateFactor) {
    if (Set.copyOf(tags).size() < tags.size()
        || tags.stream().anyMatch(tag -> tag < 0 || tag > 0xFFFF)) {
      throw UserException.invalid(
          "a simulated mattress needs distinct tag numbers from 0 to 65535, not " + tags);
    }
    this.seed = seed;
    this.tags = List.copyOf(tags);
    this.remounts = remounts;
    this.rateFactor = rateFactor;
  }

  /** The serial numbers of the tags on the mattress. */
  public List<Integer> tags() {
    return tags;
  }

  /** The same mattress and sleeper, with the tags taped on again at other angles. */
  public Mattress withTagsMoved() {
    return new Mattress(seed, tags, remounts + 1, rateFactor);
  }

  /** The same, with every tag read so many times as often, up to once a millisecond. */
  public Mattress withReadRate(double factor) {
    if (!Double.isFinite(factor) || factor <= 0) {
      throw UserException.invalid("the read rate factor must be above 0, not " + factor);
    }
    return new Mattress(seed, tags, remounts, rateFactor * factor);
  }

  /**
   * All that the reader reports during a script, in {@link Read#ORDER}, made as it is asked for.
   * About 2% comes from foreign tags, whose EPCs are not {@linkplain Epc#isAcceleration
   * acceleration}.
   */
  public Iterator<Read> reads(Script script) {
    long take = Dice.of("take", seed, script.seed(), script.start()).nextLong();
    List<Tag> field = new ArrayList<>();
    for (int index = 0; index < tags.size(); index++) {
      field.add(wisp(script, take, index));
    }
    for (int sensor : FOREIGN) {
      field.add(foreign(script, take, sensor));
    }
    return new Inventory(field);
  }

  private Tag wisp(Script script, long take, int index) {
    List<Span> silences = new ArrayList<>(script.outages());
    script.quiet().stream().filter(quiet -> quiet.tagIndex() == index).forEach(silences::add);
    return new Wisp(
        new Interval(script.start(), script.end()),
        silences,
        rateFactor * Dice.of("rate", seed, index, remounts).nextDouble(4.1, 6.9),
        Dice.of("noise", take, index),
        tags.get(index),
        new Motion(seed, remounts, script, take, index, tags.size()),
        new Radio(seed, index, remounts));
  }

  private Tag foreign(Script script, long take, int sensor) {
    SplittableRandom random = Dice.of("foreign", seed, sensor);
    int serial = random.nextInt(0x8000, 0x10000);
    while (tags.contains(serial)) {
      serial++;
    }
    Epc epc = Epc.of(sensor, random.nextInt(1024), 0, 0, 0, sensor == 0x0E ? 0x41 : 0, serial);
    Radio radio = new Radio(seed, -sensor, 0);
    return new ForeignTag(script, rateFactor * 0.15, Dice.of("noise", take, -sensor), epc, radio);
  }
}
