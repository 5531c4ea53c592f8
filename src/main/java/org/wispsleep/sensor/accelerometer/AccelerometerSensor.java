package org.wispsleep.sensor.accelerometer;

import java.util.Map;
import java.util.regex.Pattern;
import org.wispsleep.sensor.BedMotion;
import org.wispsleep.sensor.Channels;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.Measured;
import org.wispsleep.sensor.Sensor;

/** An accelerometer on a bed. A slow one sees a jolt as one sample, so single samples count. */
public final class AccelerometerSensor implements Sensor {
  private static final double FACTOR = 2.5;
  private static final Pattern AXIS =
      Pattern.compile("(?i)acc(?!ura)|^a?[ _]?[xyz]\\d*(?: ?[(\\[].*)?$");

  @Override
  public String name() {
    return "accelerometer";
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
    Channels channels = Channels.open(input).preferring(AXIS.asPredicate());
    return BedMotion.measure(input, channels, FACTOR, /* despike= */ false);
  }
}
