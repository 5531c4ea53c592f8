package org.wispsleep.llrp;

import java.util.List;
import java.util.function.IntPredicate;
import org.llrp.ltk.generated.enumerations.AISpecStopTriggerType;
import org.llrp.ltk.generated.enumerations.AirProtocols;
import org.llrp.ltk.generated.enumerations.ROReportTriggerType;
import org.llrp.ltk.generated.enumerations.ROSpecStartTriggerType;
import org.llrp.ltk.generated.enumerations.ROSpecState;
import org.llrp.ltk.generated.enumerations.ROSpecStopTriggerType;
import org.llrp.ltk.generated.parameters.AISpec;
import org.llrp.ltk.generated.parameters.AISpecStopTrigger;
import org.llrp.ltk.generated.parameters.AntennaConfiguration;
import org.llrp.ltk.generated.parameters.C1G2InventoryCommand;
import org.llrp.ltk.generated.parameters.C1G2RFControl;
import org.llrp.ltk.generated.parameters.C1G2SingulationControl;
import org.llrp.ltk.generated.parameters.InventoryParameterSpec;
import org.llrp.ltk.generated.parameters.RFTransmitter;
import org.llrp.ltk.generated.parameters.ROBoundarySpec;
import org.llrp.ltk.generated.parameters.ROReportSpec;
import org.llrp.ltk.generated.parameters.ROSpec;
import org.llrp.ltk.generated.parameters.ROSpecStartTrigger;
import org.llrp.ltk.generated.parameters.ROSpecStopTrigger;
import org.llrp.ltk.generated.parameters.TagReportContentSelector;
import org.llrp.ltk.types.Bit;
import org.llrp.ltk.types.TwoBitField;
import org.llrp.ltk.types.UnsignedByte;
import org.llrp.ltk.types.UnsignedInteger;
import org.llrp.ltk.types.UnsignedShort;
import org.llrp.ltk.types.UnsignedShortArray;

/**
 * The ROSpec for WISPs: it never stops, since the carrier is the tags' power, and it reports every
 * read at once, since every read is a sample.
 */
final class InventorySpec {
  private static final int SPEC_ID = 1;
  private static final int ALL_ANTENNAS = 0;

  /** The reader's first guess at the number of tags; it adapts from there. */
  private static final int POPULATION = 4;

  private final SpecSummary radio;

  private InventorySpec(SpecSummary radio) {
    this.radio = radio;
  }

  /** Fits the settings to a reader, adding a note for each compromise. */
  static InventorySpec choose(ReaderSettings settings, Capabilities reader, List<String> notes)
      throws LinkException {
    for (int port : settings.antennas()) {
      if (port < 1 || port > (reader.ports() == 0 ? Short.MAX_VALUE : reader.ports())) {
        throw new LinkException(
            "it has no antenna "
                + port
                + ", only ports 1 to "
                + reader.ports()
                + "; correct antennas in the settings");
      }
    }
    return new InventorySpec(
        new SpecSummary(
            settings.antennas().stream().distinct().toList(),
            reader.firstHopTable(),
            RadioChoice.powerIndex(settings.powerDbm(), reader, notes),
            RadioChoice.mode(settings.mode(), reader, notes)));
  }

  /** The ROSpec, with those Impinj parameters whose subtype passes the test. */
  ROSpec spec(IntPredicate impinj) {
    var spec = new ROSpec();
    spec.setROSpecID(new UnsignedInteger(SPEC_ID));
    spec.setPriority(new UnsignedByte(0));
    spec.setCurrentState(new ROSpecState(ROSpecState.Disabled));
    spec.setROBoundarySpec(boundary());
    spec.addToSpecParameterList(inventory(impinj));
    spec.setROReportSpec(report(impinj));
    return spec;
  }

  private static ROBoundarySpec boundary() {
    var start = new ROSpecStartTrigger();
    start.setROSpecStartTriggerType(new ROSpecStartTriggerType(ROSpecStartTriggerType.Null));
    var stop = new ROSpecStopTrigger();
    stop.setROSpecStopTriggerType(new ROSpecStopTriggerType(ROSpecStopTriggerType.Null));
    stop.setDurationTriggerValue(new UnsignedInteger(0));
    var boundary = new ROBoundarySpec();
    boundary.setROSpecStartTrigger(start);
    boundary.setROSpecStopTrigger(stop);
    return boundary;
  }

  private AISpec inventory(IntPredicate impinj) {
    var stop = new AISpecStopTrigger();
    stop.setAISpecStopTriggerType(new AISpecStopTriggerType(AISpecStopTriggerType.Null));
    stop.setDurationTrigger(new UnsignedInteger(0));
    var parameters = new InventoryParameterSpec();
    parameters.setInventoryParameterSpecID(new UnsignedShort(1));
    parameters.setProtocolID(new AirProtocols(AirProtocols.EPCGlobalClass1Gen2));
    List<Integer> ports = radio.antennas().isEmpty() ? List.of(ALL_ANTENNAS) : radio.antennas();
    ports.forEach(port -> parameters.addToAntennaConfigurationList(antenna(port, impinj)));
    var inventory = new AISpec();
    inventory.setAntennaIDs(
        new UnsignedShortArray(
            ports.stream().map(UnsignedShort::new).toArray(UnsignedShort[]::new)));
    inventory.setAISpecStopTrigger(stop);
    inventory.addToInventoryParameterSpecList(parameters);
    return inventory;
  }

  private AntennaConfiguration antenna(int port, IntPredicate impinj) {
    var antenna = new AntennaConfiguration();
    antenna.setAntennaID(new UnsignedShort(port));
    if (radio.powerIndex() != SpecSummary.UNSET) {
      var transmitter = new RFTransmitter();
      transmitter.setHopTableID(new UnsignedShort(radio.hopTable()));
      transmitter.setChannelIndex(new UnsignedShort(1));
      transmitter.setTransmitPower(new UnsignedShort(radio.powerIndex()));
      antenna.setRFTransmitter(transmitter);
    }
    var command = new C1G2InventoryCommand();
    command.setTagInventoryStateAware(new Bit(false));
    if (radio.mode() != SpecSummary.UNSET) {
      var control = new C1G2RFControl();
      control.setModeIndex(new UnsignedShort(radio.mode()));
      control.setTari(new UnsignedShort(0));
      command.setC1G2RFControl(control);
    }
    var singulation = new C1G2SingulationControl();
    singulation.setSession(new TwoBitField(new Bit[] {new Bit(false), new Bit(false)}));
    singulation.setTagPopulation(new UnsignedShort(POPULATION));
    singulation.setTagTransitTime(new UnsignedInteger(0));
    command.setC1G2SingulationControl(singulation);
    if (impinj.test(Impinj.SEARCH_MODE)) {
      command.addToCustomList(Impinj.dualTarget());
    }
    antenna.addToAirProtocolInventoryCommandSettingsList(command);
    return antenna;
  }

  private static ROReportSpec report(IntPredicate impinj) {
    var content = new TagReportContentSelector();
    content.setEnableROSpecID(new Bit(false));
    content.setEnableSpecIndex(new Bit(false));
    content.setEnableInventoryParameterSpecID(new Bit(false));
    content.setEnableAntennaID(new Bit(true));
    content.setEnableChannelIndex(new Bit(true));
    content.setEnablePeakRSSI(new Bit(true));
    content.setEnableFirstSeenTimestamp(new Bit(true));
    content.setEnableLastSeenTimestamp(new Bit(false));
    content.setEnableTagSeenCount(new Bit(false));
    content.setEnableAccessSpecID(new Bit(false));
    var report = new ROReportSpec();
    report.setROReportTrigger(
        new ROReportTriggerType(ROReportTriggerType.Upon_N_Tags_Or_End_Of_ROSpec));
    report.setN(new UnsignedShort(1));
    report.setTagReportContentSelector(content);
    if (impinj.test(Impinj.REPORT_CONTENT)) {
      report.addToCustomList(Impinj.phaseAndPeakRssi());
    }
    return report;
  }
}
