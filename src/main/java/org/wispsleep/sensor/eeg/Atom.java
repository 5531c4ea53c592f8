package org.wispsleep.sensor.eeg;

/**
 * A Gabor function: exp(-π (d / width)²) × (cosine × cos ωd + sine × sin ωd), where d is the
 * distance from the centre. Times are in samples.
 *
 * @param frequency in cycles a sample
 * @param energy what subtracting it takes from the signal's sum of squares
 */
record Atom(
    double centre, double width, double frequency, double cosine, double sine, double energy) {
  /** How many widths an atom reaches to each side. Its envelope is 0.2% there. */
  private static final double REACH = 1.4;

  /** The atom of this shape whose amplitude and phase fit a signal best. */
  static Atom fit(double[] signal, double centre, double width, double frequency) {
    int first = first(centre, width);
    int end = Math.min(signal.length, end(centre, width));
    // Each sample of the envelope and the carrier follows from the last, with no exp or cos.
    double offset = first - centre;
    double decay = Math.PI / (width * width);
    double envelope = Math.exp(-decay * offset * offset);
    double ratio = Math.exp(-decay * (2 * offset + 1));
    double ratioStep = Math.exp(-2 * decay);
    double omega = 2 * Math.PI * frequency;
    double turnCos = Math.cos(omega);
    double turnSin = Math.sin(omega);
    double c = envelope * Math.cos(omega * offset);
    double s = envelope * Math.sin(omega * offset);
    double cc = 0;
    double ss = 0;
    double cs = 0;
    double xc = 0;
    double xs = 0;
    for (int i = first; i < end; i++) {
      cc += c * c;
      ss += s * s;
      cs += c * s;
      xc += signal[i] * c;
      xs += signal[i] * s;
      double next = ratio * (c * turnCos - s * turnSin);
      s = ratio * (s * turnCos + c * turnSin);
      c = next;
      ratio *= ratioStep;
    }
    double determinant = cc * ss - cs * cs;
    if (!(determinant > 1e-9 * cc * cc)) {
      return new Atom(centre, width, frequency, 0, 0, 0);
    }
    double cosine = (xc * ss - xs * cs) / determinant;
    double sine = (xs * cc - xc * cs) / determinant;
    return new Atom(centre, width, frequency, cosine, sine, cosine * xc + sine * xs);
  }

  /** The first sample that it touches. */
  int first() {
    return first(centre, width);
  }

  private static int first(double centre, double width) {
    return Math.max(0, (int) Math.ceil(centre - REACH * width));
  }

  /** One past the last sample that it touches. */
  int end() {
    return end(centre, width);
  }

  private static int end(double centre, double width) {
    return (int) Math.floor(centre + REACH * width) + 1;
  }

  /** Subtracts it from a signal, and returns its height from trough to peak. */
  double subtractFrom(double[] signal) {
    double lowest = 0;
    double highest = 0;
    for (int i = first(); i < Math.min(signal.length, end()); i++) {
      double offset = i - centre;
      double angle = 2 * Math.PI * frequency * offset;
      double value =
          Math.exp(-Math.PI * offset * offset / (width * width))
              * (cosine * Math.cos(angle) + sine * Math.sin(angle));
      signal[i] -= value;
      lowest = Math.min(lowest, value);
      highest = Math.max(highest, value);
    }
    return highest - lowest;
  }
}
