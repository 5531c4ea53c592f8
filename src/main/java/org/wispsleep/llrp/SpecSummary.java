package org.wispsleep.llrp;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.llrp.ltk.generated.parameters.AISpec;
import org.llrp.ltk.generated.parameters.AntennaConfiguration;
import org.llrp.ltk.generated.parameters.C1G2InventoryCommand;
import org.llrp.ltk.generated.parameters.C1G2RFControl;
import org.llrp.ltk.generated.parameters.RFTransmitter;
import org.llrp.ltk.generated.parameters.ROSpec;

/**
 * The radio settings in a ROSpec. Where antennas differ, these are the first one's.
 *
 * @param antennas empty for all
 */
record SpecSummary(List<Integer> antennas, int hopTable, int powerIndex, int mode) {
  /** A setting that the ROSpec leaves to the reader. */
  static final int UNSET = -1;

  static SpecSummary of(ROSpec spec) {
    List<AISpec> inventories = only(AISpec.class, spec.getSpecParameterList().stream()).toList();
    Set<Integer> antennas = new TreeSet<>();
    for (AISpec inventory : inventories) {
      for (short port : inventory.getAntennaIDs().toShortArray()) {
        antennas.add((int) port);
      }
    }
    List<AntennaConfiguration> ports =
        inventories.stream()
            .flatMap(inventory -> inventory.getInventoryParameterSpecList().stream())
            .flatMap(parameters -> parameters.getAntennaConfigurationList().stream())
            .toList();
    Optional<RFTransmitter> radio =
        only(RFTransmitter.class, ports.stream().map(AntennaConfiguration::getRFTransmitter))
            .findFirst();
    Optional<C1G2RFControl> control =
        only(
                C1G2InventoryCommand.class,
                ports.stream()
                    .flatMap(port -> port.getAirProtocolInventoryCommandSettingsList().stream()))
            .map(C1G2InventoryCommand::getC1G2RFControl)
            .filter(Objects::nonNull)
            .findFirst();
    return new SpecSummary(
        antennas.contains(0) ? List.of() : List.copyOf(antennas),
        radio.map(r -> r.getHopTableID().intValue()).orElse(UNSET),
        radio.map(r -> r.getTransmitPower().intValue()).orElse(UNSET),
        control.map(c -> c.getModeIndex().intValue()).orElse(UNSET));
  }

  private static <T> Stream<T> only(Class<T> type, Stream<?> values) {
    return values.filter(type::isInstance).map(type::cast);
  }
}
