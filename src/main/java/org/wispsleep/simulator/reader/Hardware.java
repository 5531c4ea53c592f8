package org.wispsleep.simulator.reader;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.llrp.ltk.exceptions.InvalidLLRPMessageException;
import org.llrp.ltk.generated.messages.GET_READER_CAPABILITIES_RESPONSE;
import org.llrp.ltk.generated.parameters.C1G2RFControl;
import org.llrp.ltk.generated.parameters.C1G2UHFRFModeTable;
import org.llrp.ltk.generated.parameters.FrequencyInformation;
import org.llrp.ltk.generated.parameters.RFTransmitter;
import org.llrp.ltk.generated.parameters.UHFBandCapabilities;
import org.llrp.ltk.types.UnsignedIntegerArray;

/** A simulated reader's capabilities, and the tables in them that requests are checked against. */
final class Hardware {
  private static final Map<Set<Fault>, Hardware> BUILT = new ConcurrentHashMap<>();

  private final byte[] capabilities;
  private final int ports;
  private final Set<Integer> powers = new HashSet<>();
  private final Set<Integer> modes = new HashSet<>();
  private final Set<Integer> hopTables = new HashSet<>();
  private final int[] frequencies;

  /** Takes a whole GET_READER_CAPABILITIES_RESPONSE. */
  Hardware(byte[] frame) {
    capabilities = Arrays.copyOfRange(frame, Wire.HEADER, frame.length);
    GET_READER_CAPABILITIES_RESPONSE reply;
    try {
      reply = new GET_READER_CAPABILITIES_RESPONSE(frame);
    } catch (InvalidLLRPMessageException e) {
      throw new IllegalArgumentException("not a GET_READER_CAPABILITIES_RESPONSE", e);
    }
    ports = reply.getGeneralDeviceCapabilities().getMaxNumberOfAntennaSupported().intValue();
    UHFBandCapabilities band = reply.getRegulatoryCapabilities().getUHFBandCapabilities();
    band.getTransmitPowerLevelTableEntryList()
        .forEach(step -> powers.add(step.getIndex().intValue()));
    for (var table : band.getAirProtocolUHFRFModeTableList()) {
      ((C1G2UHFRFModeTable) table)
          .getC1G2UHFRFModeTableEntryList()
          .forEach(mode -> modes.add(mode.getModeIdentifier().intValue()));
    }
    FrequencyInformation tables = band.getFrequencyInformation();
    tables
        .getFrequencyHopTableList()
        .forEach(table -> hopTables.add(table.getHopTableID().toInteger()));
    UnsignedIntegerArray channels =
        hopTables.isEmpty()
            ? tables.getFixedFrequencyTable().getFrequency()
            : tables.getFrequencyHopTableList().get(0).getFrequency();
    frequencies =
        IntStream.range(0, channels.size()).map(i -> channels.get(i).intValue()).toArray();
  }

  /** A Speedway with these faults; readers that are alike share one. */
  static Hardware speedway(Set<Fault> faults) {
    return BUILT.computeIfAbsent(
        Set.copyOf(faults), key -> new Hardware(Speedway.capabilities(key)));
  }

  void writeCapabilities(Wire wire) {
    wire.raw(capabilities);
  }

  int ports() {
    return ports;
  }

  /** The channel, from 1, that is nearest to a frequency in kHz. */
  int channel(int frequency) {
    int best = 0;
    for (int i = 1; i < frequencies.length; i++) {
      if (Math.abs(frequencies[i] - frequency) < Math.abs(frequencies[best] - frequency)) {
        best = i;
      }
    }
    return best + 1;
  }

  void checkPort(int port) throws Refusal {
    Refusal.unless(port >= 0 && port <= ports, "AntennaID " + port + " is out of range");
  }

  void check(RFTransmitter transmitter) throws Refusal {
    int power = transmitter.getTransmitPower().intValue();
    Refusal.unless(powers.contains(power), "TransmitPower " + power + " is not in the power table");
    int table = transmitter.getHopTableID().intValue();
    int channel = transmitter.getChannelIndex().intValue();
    if (hopTables.isEmpty()) {
      Refusal.unless(
          channel >= 1 && channel <= frequencies.length,
          "ChannelIndex " + channel + " is out of range");
    } else {
      Refusal.unless(hopTables.contains(table), "HopTableID " + table + " is not a hop table");
    }
  }

  void check(C1G2RFControl control) throws Refusal {
    int mode = control.getModeIndex().intValue();
    Refusal.unless(modes.contains(mode), "ModeIndex " + mode + " is not in the mode table");
  }
}
