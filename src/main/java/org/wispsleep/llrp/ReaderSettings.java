package org.wispsleep.llrp;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to reach a reader and run its inventory.
 *
 * @param antennas the ports to use; empty for all that are connected
 * @param powerDbm null for the reader's highest power up to 30 dBm
 * @param mode {@code miller4}, {@code fm0}, or a mode index in decimal
 * @param trustClock whether to take the reader's times as they are, never corrected
 * @param rospec an LTK-XML ROSpec to run in place of the one built from these settings
 */
public record ReaderSettings(
    String id,
    String host,
    int port,
    List<Integer> antennas,
    @Nullable Double powerDbm,
    String mode,
    boolean trustClock,
    @Nullable Path rospec) {
  public static final int DEFAULT_PORT = 5084;

  public ReaderSettings {
    antennas = List.copyOf(antennas);
  }

  /** The defaults, which suit WISP 4.1 tags. */
  public static ReaderSettings of(String id, String host, int port) {
    return new ReaderSettings(id, host, port, List.of(), null, "miller4", false, null);
  }
}
