package org.wispsleep.simulator.reader;

import java.util.Set;
import java.util.stream.IntStream;
import org.llrp.ltk.generated.enumerations.StatusCode;
import org.llrp.ltk.generated.messages.GET_READER_CAPABILITIES_RESPONSE;
import org.llrp.ltk.generated.parameters.C1G2LLRPCapabilities;
import org.llrp.ltk.generated.parameters.C1G2UHFRFModeTable;
import org.llrp.ltk.generated.parameters.C1G2UHFRFModeTableEntry;
import org.llrp.ltk.generated.parameters.FixedFrequencyTable;
import org.llrp.ltk.generated.parameters.FrequencyHopTable;
import org.llrp.ltk.generated.parameters.FrequencyInformation;
import org.llrp.ltk.generated.parameters.GPIOCapabilities;
import org.llrp.ltk.generated.parameters.GeneralDeviceCapabilities;
import org.llrp.ltk.generated.parameters.LLRPCapabilities;
import org.llrp.ltk.generated.parameters.PerAntennaAirProtocol;
import org.llrp.ltk.generated.parameters.ReceiveSensitivityTableEntry;
import org.llrp.ltk.generated.parameters.RegulatoryCapabilities;
import org.llrp.ltk.generated.parameters.TransmitPowerLevelTableEntry;
import org.llrp.ltk.generated.parameters.UHFBandCapabilities;

/** Writes the capabilities of a reader like a Speedway R420, changed as its faults demand. */
final class Speedway {
  private static final int PORTS = 4;

  /** The enterprise number that RFC 5612 sets aside for examples. */
  private static final int OTHER_MAKER = 32473;

  private Speedway() {}

  /** A whole GET_READER_CAPABILITIES_RESPONSE. */
  static byte[] capabilities(Set<Fault> faults) {
    boolean europe = faults.contains(Fault.FIXED_FREQUENCY);
    return Wire.frame(
        GET_READER_CAPABILITIES_RESPONSE.TYPENUM.intValue(),
        0,
        reply ->
            reply
                .status(StatusCode.M_Success, "")
                .tlv(GeneralDeviceCapabilities.TYPENUM, w -> general(w, faults))
                .tlv(
                    LLRPCapabilities.TYPENUM,
                    w -> w.u8(0x48).u8(1).u16(0).u32(1).u32(32).u32(1).u32(1508).u32(8))
                .tlv(
                    RegulatoryCapabilities.TYPENUM,
                    w ->
                        w.u16(europe ? 276 : 840)
                            .u16(europe ? 2 : 1)
                            .tlv(UHFBandCapabilities.TYPENUM, band -> band(band, faults)))
                .tlv(C1G2LLRPCapabilities.TYPENUM, w -> w.u8(0x40).u16(2)));
  }

  private static void general(Wire wire, Set<Fault> faults) {
    wire.u16(PORTS)
        .u16(0x4000)
        .u32(faults.contains(Fault.NO_EXTENSIONS) ? OTHER_MAKER : Wire.IMPINJ)
        .u32(2001002)
        .text("simulated");
    wire.tlv(ReceiveSensitivityTableEntry.TYPENUM, w -> w.u16(1).u16(0));
    wire.tlv(GPIOCapabilities.TYPENUM, w -> w.u16(4).u16(4));
    IntStream.rangeClosed(1, PORTS)
        .forEach(port -> wire.tlv(PerAntennaAirProtocol.TYPENUM, w -> w.u16(port).u16(1).u8(1)));
  }

  private static void band(Wire wire, Set<Fault> faults) {
    IntStream.rangeClosed(1, faults.contains(Fault.LONG_POWER_TABLE) ? 91 : 81)
        .forEach(
            index ->
                wire.tlv(
                    TransmitPowerLevelTableEntry.TYPENUM, w -> w.u16(index).u16(975 + 25 * index)));
    wire.tlv(FrequencyInformation.TYPENUM, w -> frequencies(w, faults));
    wire.tlv(
        C1G2UHFRFModeTable.TYPENUM,
        table -> {
          if (!faults.contains(Fault.NO_FM0)) {
            mode(table, 0, 0, 640_000, 6250);
            mode(table, 1, 1, 640_000, 6250);
          }
          mode(table, 2, 2, 274_000, 20_000);
          mode(table, 3, 3, 170_600, 20_000);
          mode(table, 4, 2, 640_000, 7140);
          mode(table, 1000, 0, 40_000, 6250);
        });
  }

  private static void frequencies(Wire wire, Set<Fault> faults) {
    if (faults.contains(Fault.FIXED_FREQUENCY)) {
      wire.u8(0)
          .tlv(
              FixedFrequencyTable.TYPENUM,
              w -> w.u16(4).u32(865_700).u32(866_300).u32(866_900).u32(867_500));
      return;
    }
    wire.u8(0x80)
        .tlv(
            FrequencyHopTable.TYPENUM,
            table -> {
              table.u8(faults.contains(Fault.OTHER_HOP_TABLE) ? 3 : 1).u8(0).u16(50);
              // The FCC's 50 channels, out of order as in a real hop table.
              IntStream.range(0, 50).forEach(i -> table.u32(902_750 + 500 * (i * 17 % 50)));
            });
  }

  private static void mode(Wire table, int id, int coding, int rate, int tari) {
    boolean dense = tari == 20_000;
    table.tlv(
        C1G2UHFRFModeTableEntry.TYPENUM,
        w ->
            w.u32(id)
                .u8(0x80)
                .u8(coding)
                .u8(dense ? 0 : 2)
                .u8(dense ? 3 : 2)
                .u32(rate)
                .u32(dense ? 2000 : 1500)
                .u32(tari)
                .u32(tari)
                .u32(0));
  }
}
