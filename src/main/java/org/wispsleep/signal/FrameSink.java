package org.wispsleep.signal;

/** Takes the frames of an array of channels, in time order. */
public interface FrameSink {
  /**
   * Takes one frame.
   *
   * @param time Unix time in milliseconds, with a fraction where samples are that close
   * @param values one for each channel, NaN where it is missing; the caller reuses the array
   */
  void accept(double time, double[] values);
}
