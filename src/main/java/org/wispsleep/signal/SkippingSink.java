package org.wispsleep.signal;

import org.wispsleep.Internal;

/** A sink of evenly spaced frames that can pass over a long gap without a frame for each step. */
@Internal
public interface SkippingSink extends FrameSink {
  /**
   * Stands for so many frames of NaN. It follows at least five seconds of them, and covers a
   * multiple of the rounded rate. A sink that goes by the frames' times has nothing to do.
   */
  default void skip(long frames) {}

  /** A sink that passes everything to each of some others, in turn. */
  static SkippingSink all(SkippingSink... sinks) {
    return new SkippingSink() {
      @Override
      public void accept(double time, double[] values) {
        for (SkippingSink sink : sinks) {
          sink.accept(time, values);
        }
      }

      @Override
      public void skip(long frames) {
        for (SkippingSink sink : sinks) {
          sink.skip(frames);
        }
      }
    };
  }
}
