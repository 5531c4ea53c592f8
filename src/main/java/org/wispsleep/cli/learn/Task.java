package org.wispsleep.cli.learn;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import org.wispsleep.sensor.Input;

/** Something that {@code train} and {@code evaluate} can learn from labelled recordings. */
interface Task {
  /** Reads one more recording, with its labels. */
  void add(Input input);

  /** Trains on all the recordings, saves the model, and says in a few words what it is. */
  String train(Path out);

  /** Scores on whole recordings that were held out, and prints the result. */
  void evaluate(PrintWriter out);

  /** A score as it is printed; a dash if it is not defined. */
  static String shown(double figure) {
    return Double.isNaN(figure) ? "-" : String.format(Locale.ROOT, "%.4f", figure);
  }
}
