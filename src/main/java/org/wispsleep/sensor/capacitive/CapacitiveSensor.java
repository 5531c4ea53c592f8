package org.wispsleep.sensor.capacitive;

import java.util.Map;
import java.util.regex.Pattern;
import org.wispsleep.sensor.BedMotion;
import org.wispsleep.sensor.Channels;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.Measured;
import org.wispsleep.sensor.Sensor;

/** Electrodes under the mattress, as in the MoviBed paper, which has eight. */
public final class CapacitiveSensor implements Sensor {
  private static final double FACTOR = 2;
  private static final Pattern OTHER = Pattern.compile("(?i)temp|humid|batt|counter");

  @Override
  public String name() {
    return "capacitive";
  }

  @Override
  public String files() {
    return Channels.FILES;
  }

  @Override
  public Map<String, String> options() {
    return BedMotion.options(FACTOR);
  }

  @Override
  public Measured read(Input input) {
    Channels channels = Channels.open(input).preferring(OTHER.asPredicate().negate());
    return BedMotion.measure(input, channels, FACTOR, /* despike= */ true);
  }
}
