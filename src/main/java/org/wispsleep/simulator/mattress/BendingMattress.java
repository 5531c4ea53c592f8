package org.wispsleep.simulator.mattress;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.LongToDoubleFunction;
import org.wispsleep.Internal;
import org.wispsleep.error.UserException;
import org.wispsleep.simulator.elastic.Slope;
import org.wispsleep.simulator.elastic.Surface;
import org.wispsleep.simulator.elastic.Weight;
import org.wispsleep.timeline.Span;
import org.wispsleep.wisp.Place;
import org.wispsleep.wisp.Read;

/**
 * A simulated mattress whose tags tilt as the weight on it bends it. Unlike on {@link Mattress}, a
 * posture has no tilt of its own. It is immutable, and may play any number of scenes at once.
 */
@Internal
public final class BendingMattress {
  /**
   * The standard deviation of where a tag is taped, in centimetres along the edge and across it.
   */
  private static final double ALONG_EDGE = 3;

  private static final double FROM_EDGE = 1.5;

  private final long seed;
  private final Surface surface;
  private final Map<Integer, Place> places;
  private final double readsPerSecond;
  private final Weight denting;
  private final LongToDoubleFunction dentShare;

  /**
   * One tag on the mattress.
   *
   * @param settling the time constant of the mattress after a movement, in milliseconds
   */
  record Site(int tag, Surface surface, double x, double y, TapedTag chip, double settling) {}

  /**
   * Makes a mattress whose tags are each read four times a second.
   *
   * @param seed fixes how the tags are taped on
   * @param places of each serial number
   */
  public BendingMattress(long seed, Surface surface, Map<Integer, Place> places) {
    this(seed, surface, places, 4, Weight.NONE, time -> 0);
  }

  private BendingMattress(
      long seed,
      Surface surface,
      Map<Integer, Place> places,
      double readsPerSecond,
      Weight denting,
      LongToDoubleFunction dentShare) {
    if (places.keySet().stream().anyMatch(tag -> tag < 0 || tag > 0xFFFF)) {
      throw UserException.invalid(
          "a simulated mattress needs tag numbers from 0 to 65535, not " + places.keySet());
    }
    this.seed = seed;
    this.surface = surface;
    this.places = new TreeMap<>(places);
    this.readsPerSecond = readsPerSecond;
    this.denting = denting;
    this.dentShare = dentShare;
  }

  /** The serial numbers of the tags, rising. */
  public List<Integer> tags() {
    return List.copyOf(places.keySet());
  }

  /** The same, with each tag read so many times a second. */
  public BendingMattress withReadsPerSecond(double rate) {
    if (!(rate > 0 && rate <= 1_000)) {
      throw UserException.invalid(
          "a tag is read more than 0 and at most 1000 times a second, not " + rate);
    }
    return new BendingMattress(seed, surface, places, rate, denting, dentShare);
  }

  /**
   * The same, but it keeps some of a dent.
   *
   * @param share gives, for a time, how much of the weight's dent stays in the empty bed
   */
  public BendingMattress withDent(Weight weight, LongToDoubleFunction share) {
    return new BendingMattress(seed, surface, places, readsPerSecond, weight, share);
  }

  /** How a weight tilts the mattress under a tag, once it has settled. */
  public Slope slope(int tag, Weight weight) {
    Site site = site(tag);
    return surface.slope(site.x, site.y, weight);
  }

  /** All that the reader reports during a scene, in {@link Read#ORDER}, made as it is asked for. */
  public Iterator<Read> reads(BedScene scene) {
    long take = Dice.of("take", seed, scene.seed(), scene.start()).nextLong();
    List<Tag> field = new ArrayList<>();
    for (int tag : places.keySet()) {
      List<Span> silences = new ArrayList<>(scene.outages());
      scene.failures().stream()
          .filter(failure -> failure.tag() == tag && failure.fault() == BedScene.Fault.SILENT)
          .forEach(silences::add);
      Bending bending =
          new Bending(
              scene, site(tag), slope(tag, denting), dentShare, Dice.of("limbs", take, tag));
      field.add(
          new Wisp(
              scene,
              silences,
              readsPerSecond,
              Dice.of("noise", take, tag),
              tag,
              bending,
              new Radio(seed, tag, 0)));
    }
    return new Inventory(field);
  }

  private Site site(int tag) {
    Place place = Objects.requireNonNull(places.get(tag), "no such tag");
    SplittableRandom tape = Dice.of("site", seed, tag);
    boolean foot = place == Place.FOOT;
    return new Site(
        tag,
        surface,
        place.x() + (foot ? ALONG_EDGE : FROM_EDGE) * tape.nextGaussian(),
        place.y() + (foot ? FROM_EDGE : ALONG_EDGE) * tape.nextGaussian(),
        new TapedTag(tape),
        Dice.of("settling", seed).nextDouble(3_000, 10_000));
  }
}
