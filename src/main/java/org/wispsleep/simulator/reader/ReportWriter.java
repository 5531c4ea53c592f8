package org.wispsleep.simulator.reader;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.llrp.ltk.generated.messages.RO_ACCESS_REPORT;
import org.llrp.ltk.generated.parameters.AccessSpecID;
import org.llrp.ltk.generated.parameters.AntennaID;
import org.llrp.ltk.generated.parameters.ChannelIndex;
import org.llrp.ltk.generated.parameters.EPCData;
import org.llrp.ltk.generated.parameters.EPC_96;
import org.llrp.ltk.generated.parameters.FirstSeenTimestampUTC;
import org.llrp.ltk.generated.parameters.FirstSeenTimestampUptime;
import org.llrp.ltk.generated.parameters.InventoryParameterSpecID;
import org.llrp.ltk.generated.parameters.LastSeenTimestampUTC;
import org.llrp.ltk.generated.parameters.LastSeenTimestampUptime;
import org.llrp.ltk.generated.parameters.PeakRSSI;
import org.llrp.ltk.generated.parameters.ROSpecID;
import org.llrp.ltk.generated.parameters.SpecIndex;
import org.llrp.ltk.generated.parameters.TagReportData;
import org.llrp.ltk.generated.parameters.TagSeenCount;
import org.wispsleep.simulator.reader.Inventory.Field;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/** Writes one inventory's reads as RO_ACCESS_REPORTs. What a read lacks is left out. */
final class ReportWriter {
  private static final int REPORT = RO_ACCESS_REPORT.TYPENUM.intValue();

  private final Inventory inventory;
  private final Device device;
  private final Set<Integer> seen = new HashSet<>();
  private int lastAntenna;
  private int lastChannel;
  private int tags;
  private int frames;

  ReportWriter(Inventory inventory, Device device) {
    this.inventory = inventory;
    this.device = device;
  }

  /** Whether the inventory would make this read. */
  boolean sees(Read read) {
    if (read.antenna() != Read.ABSENT
        && !(inventory.uses(read.antenna()) && device.isPlugged(read.antenna()))) {
      return false;
    }
    return !device.has(Fault.TAGS_SEEN_ONCE) || inventory.rereads() || seen.add(read.tag());
  }

  byte[] write(List<Read> reads) {
    var wire = new Wire();
    int size = Math.min(inventory.tagsPerReport(), reads.size());
    for (int from = 0; from < reads.size(); from += size) {
      List<Read> part = reads.subList(from, Math.min(from + size, reads.size()));
      if (device.has(Fault.EMPTY_REPORTS)) {
        wire.message(REPORT, ++frames, report -> {});
      }
      wire.message(
          REPORT,
          ++frames,
          report -> part.forEach(read -> report.tlv(TagReportData.TYPENUM, tag -> tag(tag, read))));
    }
    return wire.toArray();
  }

  private void tag(Wire wire, Read read) {
    Epc epc = read.epc();
    if (device.has(Fault.MIXED_EPCS) && tags++ % 2 == 1) {
      wire.tlv(EPCData.TYPENUM, data -> data.u16(96).u64(epc.high()).u32(epc.low()));
    } else {
      wire.tv(EPC_96.TYPENUM).u64(epc.high()).u32(epc.low());
    }
    if (device.has(Fault.EPC_ONLY)) {
      return;
    }
    if (inventory.reports(Field.SPEC_ID)) {
      wire.tv(ROSpecID.TYPENUM).u32(inventory.id());
    }
    if (inventory.reports(Field.SPEC_INDEX)) {
      wire.tv(SpecIndex.TYPENUM).u16(1);
    }
    if (inventory.reports(Field.PARAMETER_SPEC_ID)) {
      wire.tv(InventoryParameterSpecID.TYPENUM).u16(inventory.parameterSpecId());
    }
    radio(wire, read);
    times(wire, read);
    if (inventory.reports(Field.SEEN_COUNT)) {
      wire.tv(TagSeenCount.TYPENUM).u16(1);
    }
    if (inventory.reports(Field.ACCESS_SPEC_ID)) {
      wire.tv(AccessSpecID.TYPENUM).u32(0);
    }
    impinj(wire, read);
  }

  private void radio(Wire wire, Read read) {
    boolean terse = device.has(Fault.OMITTED_FIELDS);
    if (inventory.reports(Field.ANTENNA)
        && read.antenna() != Read.ABSENT
        && !(terse && read.antenna() == lastAntenna)) {
      lastAntenna = read.antenna();
      wire.tv(AntennaID.TYPENUM).u16(lastAntenna);
    }
    if (inventory.reports(Field.RSSI) && read.rssi() != Read.ABSENT) {
      wire.tv(PeakRSSI.TYPENUM).u8(Math.round(read.rssi() / 100f));
    }
    if (inventory.reports(Field.CHANNEL) && read.frequency() != Read.ABSENT) {
      int channel = device.hardware().channel(read.frequency());
      if (!terse || channel != lastChannel) {
        wire.tv(ChannelIndex.TYPENUM).u16(channel);
      }
      lastChannel = channel;
    }
  }

  private void times(Wire wire, Read read) {
    boolean uptime = device.has(Fault.UPTIME_CLOCK);
    long micros = device.micros(read.time());
    if (inventory.reports(Field.FIRST_SEEN)) {
      wire.tv(uptime ? FirstSeenTimestampUptime.TYPENUM : FirstSeenTimestampUTC.TYPENUM)
          .u64(micros);
    }
    if (inventory.reports(Field.LAST_SEEN)) {
      wire.tv(uptime ? LastSeenTimestampUptime.TYPENUM : LastSeenTimestampUTC.TYPENUM).u64(micros);
    }
  }

  private void impinj(Wire wire, Read read) {
    if (inventory.reports(Field.PHASE) && read.phase() != Read.ABSENT) {
      wire.impinj(56, Math.floorMod(Read.stepsOfPhase(read.phase()), 4096));
    }
    if (inventory.reports(Field.FINE_RSSI) && read.rssi() != Read.ABSENT) {
      wire.impinj(57, read.rssi());
    }
    if (inventory.reports(Field.DOPPLER)) {
      wire.impinj(68, 0);
    }
  }
}
