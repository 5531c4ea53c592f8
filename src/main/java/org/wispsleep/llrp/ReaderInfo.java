package org.wispsleep.llrp;

import java.util.List;

/**
 * What a reader is, and how its inventory runs.
 *
 * @param antennas the ports that have an antenna; empty too if the reader does not say
 * @param powerDbm the power in use; 0 if it is left to the reader
 * @param mode the mode in use, such as {@code 2 (Miller-4, 274 kbit/s)}
 * @param modes every mode that the reader offers, in the same form
 * @param impinj whether the Impinj extensions are on
 * @param notes facts that need no action, such as a corrected clock
 */
public record ReaderInfo(
    String maker,
    String model,
    String firmware,
    List<Integer> antennas,
    double powerDbm,
    double maxPowerDbm,
    String mode,
    List<String> modes,
    boolean impinj,
    List<String> notes) {

  public ReaderInfo {
    antennas = List.copyOf(antennas);
    modes = List.copyOf(modes);
    notes = List.copyOf(notes);
  }

  ReaderInfo with(List<Integer> newAntennas, List<String> newNotes) {
    return new ReaderInfo(
        maker, model, firmware, newAntennas, powerDbm, maxPowerDbm, mode, modes, impinj, newNotes);
  }
}
