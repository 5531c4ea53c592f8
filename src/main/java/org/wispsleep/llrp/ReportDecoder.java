package org.wispsleep.llrp;

import static org.wispsleep.llrp.TagReport.ABSENT;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.List;
import org.llrp.ltk.generated.parameters.EPC_96;

/**
 * Decodes one connection's RO_ACCESS_REPORTs (LLRP 1.0.1, section 16.2.7.3), allocating only the
 * results. Parameters may come in any order, and unknown ones are skipped.
 *
 * <p>LLRP lets a reader leave out a field that has not changed, so antenna, RSSI and channel carry
 * over from tag to tag. Phase is Impinj's addition, and never does.
 */
final class ReportDecoder {
  /** The time of a tag that came without one. */
  static final long NO_TIME = Long.MIN_VALUE;

  private static final VarHandle SHORT = view(short[].class);
  private static final VarHandle INT = view(int[].class);
  private static final VarHandle LONG = view(long[].class);

  private static final int ANTENNA = 1;
  private static final int FIRST_SEEN_UTC = 2;
  private static final int FIRST_SEEN_UPTIME = 3;
  private static final int LAST_SEEN_UTC = 4;
  private static final int LAST_SEEN_UPTIME = 5;
  private static final int PEAK_RSSI = 6;
  private static final int CHANNEL = 7;
  private static final int EPC_96 = 13;
  private static final int TAG_REPORT_DATA = 240;
  private static final int EPC_DATA = 241;
  private static final int CUSTOM = 1023;

  /** The length of each type-value parameter, with its type byte. */
  private static final byte[] TV_LENGTHS = {
    0, 3, 9, 9, 9, 9, 2, 3, 3, 5, 3, 3, 3, 13, 3, 3, 5, 3, 5, 3, 3
  };

  private int[] frequencies = {};
  private int antenna = ABSENT;
  private int rssi = ABSENT;
  private int channel;
  private boolean uptime;

  private long utcMicros;
  private long uptimeMicros;
  private int epcBits;
  private long epcHigh;
  private int epcLow;
  private int fineRssi;
  private int phase;

  /** The length of the type-value parameter that starts with this byte, or 0 if it is unknown. */
  static int tvLength(byte first) {
    int type = first & 0x7F;
    return type < TV_LENGTHS.length ? TV_LENGTHS[type] : 0;
  }

  /** Sets the frequency in kHz of channels 1, 2 and so on. */
  void frequencies(List<Integer> table) {
    frequencies = table.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Whether the latest time counted from the reader's start, and not from 1970. */
  boolean uptime() {
    return uptime;
  }

  /**
   * Adds the tags in a report's body to a list, with their times on the reader's clock.
   *
   * @return false if part of the report was damaged; the tags that could be read are still added
   */
  boolean decode(byte[] bytes, int from, int to, List<TagReport> tags) {
    boolean whole = true;
    int at = from;
    while (at < to) {
      int length = length(bytes, at, to);
      if (length == 0) {
        return false;
      }
      if (bytes[at] >= 0 && (u16(bytes, at) & 0x3FF) == TAG_REPORT_DATA) {
        whole &= tag(bytes, at + 4, at + length, tags);
      }
      at += length;
    }
    return whole;
  }

  private boolean tag(byte[] bytes, int from, int to, List<TagReport> tags) {
    utcMicros = NO_TIME;
    uptimeMicros = NO_TIME;
    epcBits = ABSENT;
    fineRssi = ABSENT;
    phase = ABSENT;
    int at = from;
    while (at < to) {
      int length = length(bytes, at, to);
      if (length == 0) {
        return false;
      }
      if (bytes[at] < 0) {
        field(bytes[at] & 0x7F, bytes, at + 1);
      } else {
        parameter(u16(bytes, at) & 0x3FF, bytes, at + 4, length - 4);
      }
      at += length;
    }
    if (epcBits == ABSENT) {
      return from == to;
    }
    if (fineRssi != ABSENT) {
      rssi = fineRssi;
    }
    int frequency =
        channel >= 1 && channel <= frequencies.length ? frequencies[channel - 1] : ABSENT;
    tags.add(new TagReport(time(), epcBits, epcHigh, epcLow, antenna, rssi, phase, frequency));
    return true;
  }

  private long time() {
    if (utcMicros == NO_TIME && uptimeMicros == NO_TIME) {
      return NO_TIME;
    }
    uptime = uptimeMicros != NO_TIME && (utcMicros == NO_TIME || utcMicros == 0);
    return Math.floorDiv(uptime ? uptimeMicros : utcMicros, 1000L);
  }

  private void field(int type, byte[] bytes, int at) {
    switch (type) {
      case ANTENNA -> antenna = u16(bytes, at);
      case FIRST_SEEN_UTC -> utcMicros = s64(bytes, at);
      case FIRST_SEEN_UPTIME -> uptimeMicros = s64(bytes, at);
      case LAST_SEEN_UTC -> utcMicros = utcMicros == NO_TIME ? s64(bytes, at) : utcMicros;
      case LAST_SEEN_UPTIME ->
          uptimeMicros = uptimeMicros == NO_TIME ? s64(bytes, at) : uptimeMicros;
      case PEAK_RSSI -> rssi = 100 * bytes[at];
      case CHANNEL -> channel = u16(bytes, at);
      case EPC_96 -> epc(96, bytes, at);
      default -> {}
    }
  }

  private void parameter(int type, byte[] bytes, int at, int length) {
    if (type == CUSTOM && length >= 10 && s32(bytes, at) == Impinj.VENDOR) {
      switch (s32(bytes, at + 4)) {
        case Impinj.PHASE -> phase = u16(bytes, at + 8) & 0xFFF;
        case Impinj.PEAK_RSSI -> fineRssi = (short) u16(bytes, at + 8);
        default -> {}
      }
    } else if (type == EPC_DATA && length >= 2) {
      int bits = u16(bytes, at);
      int size = (bits + 7) / 8;
      if (size > length - 2) {
        return;
      }
      if (size >= 12) {
        epc(bits, bytes, at + 2);
      } else {
        byte[] padded = new byte[12];
        System.arraycopy(bytes, at + 2, padded, 0, size);
        epc(bits, padded, 0);
      }
    }
  }

  private void epc(int bits, byte[] bytes, int at) {
    epcBits = bits;
    epcHigh = s64(bytes, at);
    epcLow = s32(bytes, at + 8);
  }

  /** The length of the parameter here, or 0 if it is unknowable or runs past the end. */
  private static int length(byte[] bytes, int at, int to) {
    if (bytes[at] < 0) {
      int length = tvLength(bytes[at]);
      return length <= to - at ? length : 0;
    }
    int length = to - at < 4 ? 0 : u16(bytes, at + 2);
    return length >= 4 && length <= to - at ? length : 0;
  }

  private static int u16(byte[] bytes, int at) {
    return (short) SHORT.get(bytes, at) & 0xFFFF;
  }

  private static int s32(byte[] bytes, int at) {
    return (int) INT.get(bytes, at);
  }

  private static long s64(byte[] bytes, int at) {
    return (long) LONG.get(bytes, at);
  }

  private static VarHandle view(Class<?> arrayType) {
    return MethodHandles.byteArrayViewVarHandle(arrayType, ByteOrder.BIG_ENDIAN);
  }
}
