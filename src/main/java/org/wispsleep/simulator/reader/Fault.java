package org.wispsleep.simulator.reader;

import java.util.Locale;

/**
 * What a simulated reader can do wrong. A trait lasts for the reader's life. An event happens once,
 * five seconds into the inventory, or whenever it is {@linkplain SimulatedReader#inject injected}.
 */
public enum Fault {
  BUSY(false, "turns down the first three connections: a client connection already exists"),
  UPTIME_CLOCK(false, "stamps reads with its uptime in place of UTC"),
  CLOCK_IN_2000(false, "has a clock that started in the year 2000"),
  CLOCK_DRIFT(false, "has a clock that gains a second every 100 s"),
  OTHER_HOP_TABLE(false, "has only hop table 3, and refuses any other"),
  FIXED_FREQUENCY(false, "has four fixed European channels and no hop table"),
  LONG_POWER_TABLE(false, "has 91 power steps, up to 32.5 dBm, in place of 81"),
  NO_FM0(false, "offers no FM0 mode, like a Speedway R220"),
  TAGS_SEEN_ONCE(false, "reports each tag once unless session 0 or dual target is set"),
  NO_EXTENSIONS(false, "is another maker's, and answers Impinj's extensions with ERROR_MESSAGE"),
  NO_KEEPALIVES(false, "refuses to send keepalives"),
  EMPTY_REPORTS(false, "sends an empty report before each real one"),
  EPC_ONLY(false, "reports nothing but the EPC"),
  MIXED_EPCS(false, "alternates between EPC-96 and EPCData"),
  OMITTED_FIELDS(false, "leaves out an antenna or channel that has not changed"),
  LEFTOVER_SPEC(false, "still holds another program's ROSpec"),
  REFUSED_SETTING(false, "refuses a ROSpec that asks for phase"),
  SPLIT_FRAMES(false, "sends a few bytes at a time"),
  SILENCE(true, "goes silent without closing the connection, as after a network restart"),
  REBOOT(true, "drops the connection, forgets its settings and is away for two seconds"),
  CLOCK_STEP(true, "sets its clock back an hour"),
  DELAYED_REPORTS(true, "holds its reports for three seconds, then sends them in a burst"),
  ANTENNA_UNPLUGGED(true, "loses antenna 2"),
  BUFFER_OVERFLOW(true, "overflows its report buffer and loses the next 20 reads"),
  OVERSIZED_FRAME(true, "announces a frame of 2 GB"),
  MALFORMED_FRAME(true, "sends a tag report whose contents overrun it"),
  GARBAGE(true, "sends bytes that are not LLRP");

  private final boolean event;
  private final String description;

  Fault(boolean event, String description) {
    this.event = event;
    this.description = description;
  }

  /** Whether this happens at a moment, and so can be injected. */
  public boolean isEvent() {
    return event;
  }

  /** One line that completes "The reader". */
  public String description() {
    return description;
  }

  /** The name in kebab case, such as {@code antenna-unplugged}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
