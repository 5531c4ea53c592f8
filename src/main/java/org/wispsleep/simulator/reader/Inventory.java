package org.wispsleep.simulator.reader;

import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import org.llrp.ltk.generated.enumerations.ROSpecStartTriggerType;
import org.llrp.ltk.generated.enumerations.ROSpecState;
import org.llrp.ltk.generated.parameters.AISpec;
import org.llrp.ltk.generated.parameters.C1G2InventoryCommand;
import org.llrp.ltk.generated.parameters.C1G2SingulationControl;
import org.llrp.ltk.generated.parameters.Custom;
import org.llrp.ltk.generated.parameters.ROReportSpec;
import org.llrp.ltk.generated.parameters.ROSpec;
import org.llrp.ltk.generated.parameters.TagReportContentSelector;

/** A ROSpec that the simulated reader has checked and taken, reduced to what shapes its reports. */
final class Inventory {
  private static final int SEARCH_MODE = 23;
  private static final int REPORT_CONTENT = 50;
  private static final Set<Integer> RADIO_SETTINGS = Set.of(SEARCH_MODE, 26, 27, 28);

  /** What a tag report can hold beside the EPC. */
  enum Field {
    SPEC_ID,
    SPEC_INDEX,
    PARAMETER_SPEC_ID,
    ANTENNA,
    RSSI,
    CHANNEL,
    FIRST_SEEN,
    LAST_SEEN,
    SEEN_COUNT,
    ACCESS_SPEC_ID,
    PHASE,
    FINE_RSSI,
    DOPPLER
  }

  private final Hardware hardware;
  private final boolean extensions;
  private final int id;
  private final boolean immediate;
  private final Set<Integer> antennas = new HashSet<>();
  private final Set<Field> fields = EnumSet.of(Field.ANTENNA, Field.RSSI, Field.FIRST_SEEN);
  private int parameterSpecId;
  private int tagsPerReport = 1;
  private boolean rereads;

  Inventory(ROSpec spec, Hardware hardware, boolean extensions) throws Refusal {
    this.hardware = hardware;
    this.extensions = extensions;
    id = spec.getROSpecID().intValue();
    immediate =
        spec.getROBoundarySpec().getROSpecStartTrigger().getROSpecStartTriggerType().intValue()
            == ROSpecStartTriggerType.Immediate;
    Refusal.unless(id != 0, "ROSpecID must not be 0");
    Refusal.unless(spec.getPriority().toInteger() == 0, "Priority must be 0");
    Refusal.unless(
        spec.getCurrentState().intValue() == ROSpecState.Disabled, "CurrentState must be Disabled");
    for (var parameter : spec.getSpecParameterList()) {
      Refusal.unless(parameter instanceof AISpec, "only AISpecs are supported");
      take((AISpec) parameter);
    }
    if (spec.getROReportSpec() != null) {
      take(spec.getROReportSpec());
    }
  }

  int id() {
    return id;
  }

  int parameterSpecId() {
    return parameterSpecId;
  }

  /** Whether enabling it starts it. */
  boolean immediate() {
    return immediate;
  }

  /** Whether its session or search mode has a tag read more than once. */
  boolean rereads() {
    return rereads;
  }

  int tagsPerReport() {
    return tagsPerReport;
  }

  boolean uses(int antenna) {
    return antennas.contains(0) || antennas.contains(antenna);
  }

  boolean reports(Field field) {
    return fields.contains(field);
  }

  private void take(AISpec spec) throws Refusal {
    for (short port : spec.getAntennaIDs().toShortArray()) {
      hardware.checkPort(port);
      antennas.add((int) port);
    }
    Refusal.unless(!antennas.isEmpty(), "AntennaIDs is empty");
    for (var parameters : spec.getInventoryParameterSpecList()) {
      parameterSpecId = parameters.getInventoryParameterSpecID().intValue();
      Refusal.unless(parameterSpecId != 0, "InventoryParameterSpecID must not be 0");
      for (var antenna : parameters.getAntennaConfigurationList()) {
        hardware.checkPort(antenna.getAntennaID().intValue());
        if (antenna.getRFTransmitter() != null) {
          hardware.check(antenna.getRFTransmitter());
        }
        for (var command : antenna.getAirProtocolInventoryCommandSettingsList()) {
          take((C1G2InventoryCommand) command);
        }
      }
    }
  }

  private void take(C1G2InventoryCommand command) throws Refusal {
    if (command.getC1G2RFControl() != null) {
      hardware.check(command.getC1G2RFControl());
    }
    C1G2SingulationControl singulation = command.getC1G2SingulationControl();
    rereads |= singulation != null && singulation.getSession().intValue() == 0;
    for (Custom custom : command.getCustomList()) {
      ByteBuffer data = impinjData(custom, RADIO_SETTINGS);
      rereads |= custom.getParameterSubtype().intValue() == SEARCH_MODE && data.getShort() == 2;
    }
  }

  private void take(ROReportSpec report) throws Refusal {
    int n = report.getN().intValue();
    tagsPerReport = n == 0 ? Integer.MAX_VALUE : n;
    TagReportContentSelector content = report.getTagReportContentSelector();
    set(Field.SPEC_ID, content.getEnableROSpecID().toBoolean());
    set(Field.SPEC_INDEX, content.getEnableSpecIndex().toBoolean());
    set(Field.PARAMETER_SPEC_ID, content.getEnableInventoryParameterSpecID().toBoolean());
    set(Field.ANTENNA, content.getEnableAntennaID().toBoolean());
    set(Field.RSSI, content.getEnablePeakRSSI().toBoolean());
    set(Field.CHANNEL, content.getEnableChannelIndex().toBoolean());
    set(Field.FIRST_SEEN, content.getEnableFirstSeenTimestamp().toBoolean());
    set(Field.LAST_SEEN, content.getEnableLastSeenTimestamp().toBoolean());
    set(Field.SEEN_COUNT, content.getEnableTagSeenCount().toBoolean());
    set(Field.ACCESS_SPEC_ID, content.getEnableAccessSpecID().toBoolean());
    for (Custom custom : report.getCustomList()) {
      ByteBuffer data = impinjData(custom, Set.of(REPORT_CONTENT));
      while (data.hasRemaining()) {
        Refusal.unless(
            data.remaining() >= 14
                && data.getShort() == Wire.CUSTOM
                && data.getShort() == 14
                && data.getInt() == Wire.IMPINJ,
            "ImpinjTagReportContentSelector is malformed");
        int subtype = data.getInt();
        boolean on = data.getShort() == 1;
        switch (subtype) {
          case 52 -> set(Field.PHASE, on);
          case 53 -> set(Field.FINE_RSSI, on);
          case 67 -> set(Field.DOPPLER, on);
          default -> Refusal.unless(!on, "Impinj report field " + subtype + " is not simulated");
        }
      }
    }
  }

  private ByteBuffer impinjData(Custom custom, Set<Integer> allowed) throws Refusal {
    int subtype = custom.getParameterSubtype().intValue();
    Refusal.unless(
        extensions && custom.getVendorIdentifier().intValue() == Wire.IMPINJ,
        "this vendor's extensions are not enabled");
    Refusal.unless(
        allowed.contains(subtype), "Impinj parameter " + subtype + " is not allowed here");
    return ByteBuffer.wrap(custom.getData().encodeBinary().toByteArray());
  }

  private void set(Field field, boolean on) {
    if (on) {
      fields.add(field);
    } else {
      fields.remove(field);
    }
  }
}
