package org.wispsleep.signal;

import java.util.Arrays;

/** A second-order Butterworth filter, run forwards and backwards so that nothing is delayed. */
public final class Butterworth {
  private final double outer;
  private final double middle;
  private final double feedback1;
  private final double feedback2;
  private final int settling;

  private Butterworth(double cutoff, double rate, boolean high) {
    if (!(cutoff > 0 && cutoff < rate / 2)) {
      throw new IllegalArgumentException(cutoff + " Hz is not below half of " + rate + " Hz");
    }
    double k = Math.tan(Math.PI * cutoff / rate);
    double norm = 1 / (1 + Math.sqrt(2) * k + k * k);
    outer = high ? norm : k * k * norm;
    middle = (high ? -2 : 2) * outer;
    feedback1 = 2 * (k * k - 1) * norm;
    feedback2 = (1 - Math.sqrt(2) * k + k * k) * norm;
    settling = (int) Math.ceil(rate / cutoff);
  }

  /** Keeps what is slower than a cutoff. Both arguments are in hertz. */
  public static Butterworth lowPass(double cutoff, double rate) {
    return new Butterworth(cutoff, rate, false);
  }

  /** Keeps what is faster than a cutoff. Both arguments are in hertz. */
  public static Butterworth highPass(double cutoff, double rate) {
    return new Butterworth(cutoff, rate, true);
  }

  /** A filtered copy of one or more samples. The filter settles on their mirror image. */
  public double[] apply(double[] samples) {
    int last = samples.length - 1;
    int pad = Math.min(settling, last);
    double[] work = new double[samples.length + 2 * pad];
    System.arraycopy(samples, 0, work, pad, samples.length);
    for (int i = 1; i <= pad; i++) {
      work[pad - i] = samples[i];
      work[pad + last + i] = samples[last - i];
    }
    run(work, 0, 1);
    run(work, work.length - 1, -1);
    return Arrays.copyOfRange(work, pad, pad + samples.length);
  }

  private void run(double[] work, int first, int direction) {
    double in1 = work[first];
    double in2 = in1;
    double out1 = middle > 0 ? in1 : 0;
    double out2 = out1;
    for (int i = first; i >= 0 && i < work.length; i += direction) {
      double in = work[i];
      double out = outer * (in + in2) + middle * in1 - feedback2 * out2 - feedback1 * out1;
      in2 = in1;
      in1 = in;
      out2 = out1;
      out1 = out;
      work[i] = out;
    }
  }
}
