package org.wispsleep.sensor.pressure;

import org.wispsleep.sensor.Channels;
import org.wispsleep.sensor.Input;
import org.wispsleep.signal.Resampler;
import org.wispsleep.signal.SkippingSink;

/** A recording whose channels are the cells of a grid. */
record Mat(Channels channels, Grid grid, String name) {
  /** The longest pause, in milliseconds, that a line is drawn across. */
  private static final double LONGEST_GAP = 2_500;

  static Mat open(Input input) {
    Channels channels = Channels.open(input).preferring(Grid::isCell);
    return new Mat(channels, Grid.of(channels.names(), input.name()), input.name());
  }

  /** Reads the file once, row by row, both as the mean of each second and at 10 Hz. */
  void read(SecondMeans.Sink seconds, SkippingSink... regular) {
    int[] places = grid.places(channels.names(), name);
    double[] frame = new double[places.length];
    SecondMeans means = new SecondMeans(frame.length, seconds);
    Resampler resampler =
        new Resampler(frame.length, Minutes.HERTZ, LONGEST_GAP, SkippingSink.all(regular));
    channels.read(
        (time, values) -> {
          for (int channel = 0; channel < places.length; channel++) {
            frame[places[channel]] = values[channel];
          }
          if (regular.length > 0) {
            resampler.accept(time, frame);
          }
          means.accept(time, frame);
        });
    resampler.finish();
    means.finish();
  }
}
