package org.wispsleep.llrp;

/**
 * One tag as a reader reported it. What the reader did not report is {@link #ABSENT}.
 *
 * @param time Unix time in milliseconds
 * @param epcBits the EPC's length; only the first 96 bits are kept
 * @param epcHigh bytes 0 to 7 of the EPC, big-endian
 * @param epcLow bytes 8 to 11
 * @param antenna the reader's port, from 1
 * @param rssi in hundredths of a dBm
 * @param phase in steps, of which 4096 make a turn
 * @param frequency in kHz
 */
public record TagReport(
    long time,
    int epcBits,
    long epcHigh,
    int epcLow,
    int antenna,
    int rssi,
    int phase,
    int frequency) {
  public static final int ABSENT = Integer.MIN_VALUE;

  TagReport at(long newTime) {
    return newTime == time
        ? this
        : new TagReport(newTime, epcBits, epcHigh, epcLow, antenna, rssi, phase, frequency);
  }
}
