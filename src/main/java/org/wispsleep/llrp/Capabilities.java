package org.wispsleep.llrp;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.llrp.ltk.generated.parameters.C1G2UHFRFModeTable;
import org.llrp.ltk.generated.parameters.C1G2UHFRFModeTableEntry;
import org.llrp.ltk.generated.parameters.FixedFrequencyTable;
import org.llrp.ltk.generated.parameters.FrequencyHopTable;
import org.llrp.ltk.generated.parameters.FrequencyInformation;
import org.llrp.ltk.generated.parameters.GeneralDeviceCapabilities;
import org.llrp.ltk.generated.parameters.RegulatoryCapabilities;
import org.llrp.ltk.generated.parameters.TransmitPowerLevelTableEntry;
import org.llrp.ltk.generated.parameters.UHFBandCapabilities;
import org.llrp.ltk.types.UnsignedIntegerArray;

/**
 * What a reader says that it can do.
 *
 * @param vendor the maker's IANA enterprise number, or 0 if the reader does not say
 * @param ports how many antenna ports there are, or 0 likewise
 * @param powers hundredths of a dBm, by power index
 * @param hopTables kHz by channel, by table id; empty in a fixed-frequency region
 */
record Capabilities(
    long vendor,
    long model,
    String firmware,
    int ports,
    Map<Integer, Integer> powers,
    Map<Integer, List<Integer>> hopTables,
    List<Integer> fixedFrequencies,
    List<Mode> modes) {

  private static final Map<Long, String> MAKERS =
      Map.of((long) Impinj.VENDOR, "Impinj", 161L, "Zebra", 17996L, "Alien", 26554L, "ThingMagic");
  private static final Map<Long, String> IMPINJ_MODELS =
      Map.of(2001001L, "Speedway R220", 2001002L, "Speedway R420", 2001052L, "R700");

  /**
   * An entry of the mode table.
   *
   * @param coding 0 for FM0; 1, 2 and 3 for Miller-2, -4 and -8
   * @param rate the tag's bits a second
   */
  record Mode(int id, int coding, int rate) {
    static final int FM0 = 0;
    static final int MILLER_4 = 2;

    /** Whether the reader picks the coding itself. Impinj lists such modes with dummy values. */
    boolean autoset() {
      return id >= 1000 && rate == 40_000;
    }

    String codingName() {
      return coding == FM0 ? "FM0" : "Miller-" + (1 << coding);
    }

    @Override
    public String toString() {
      return id
          + (autoset() ? " (autoset)" : " (" + codingName() + ", " + rate / 1000 + " kbit/s)");
    }
  }

  /** Reads a GET_READER_CAPABILITIES_RESPONSE. What is missing from it stays empty. */
  static Capabilities of(Parameters reply) {
    var general = reply.first(GeneralDeviceCapabilities.TYPENUM, GeneralDeviceCapabilities::new);
    Parameters band =
        reply.inside(RegulatoryCapabilities.TYPENUM, 4).inside(UHFBandCapabilities.TYPENUM, 0);
    Map<Integer, Integer> powers = new TreeMap<>();
    for (var step :
        band.all(TransmitPowerLevelTableEntry.TYPENUM, TransmitPowerLevelTableEntry::new)) {
      powers.put(step.getIndex().intValue(), (int) step.getTransmitPowerValue().toShort());
    }
    Parameters tables = band.inside(FrequencyInformation.TYPENUM, 1);
    Map<Integer, List<Integer>> hopTables = new LinkedHashMap<>();
    if (band.first(FrequencyInformation.TYPENUM, FrequencyInformation::new)
        .map(f -> f.getHopping().toBoolean())
        .orElse(true)) {
      for (var table : tables.all(FrequencyHopTable.TYPENUM, FrequencyHopTable::new)) {
        hopTables.put(table.getHopTableID().toInteger(), list(table.getFrequency()));
      }
    }
    return new Capabilities(
        general.map(g -> g.getDeviceManufacturerName().toLong()).orElse(0L),
        general.map(g -> g.getModelName().toLong()).orElse(0L),
        general.map(g -> Parameters.text(g.getReaderFirmwareVersion())).orElse("unknown"),
        general.map(g -> g.getMaxNumberOfAntennaSupported().intValue()).orElse(0),
        powers,
        hopTables,
        tables
            .first(FixedFrequencyTable.TYPENUM, FixedFrequencyTable::new)
            .map(table -> list(table.getFrequency()))
            .orElse(List.of()),
        band
            .inside(C1G2UHFRFModeTable.TYPENUM, 0)
            .all(C1G2UHFRFModeTableEntry.TYPENUM, C1G2UHFRFModeTableEntry::new)
            .stream()
            .map(
                m ->
                    new Mode(
                        m.getModeIdentifier().intValue(),
                        m.getMValue().intValue(),
                        m.getBDRValue().intValue()))
            .toList());
  }

  boolean mayBeImpinj() {
    return vendor == Impinj.VENDOR || !MAKERS.containsKey(vendor);
  }

  /** The id of the first hop table, or 0 in a fixed-frequency region. */
  int firstHopTable() {
    return hopTables.keySet().stream().findFirst().orElse(0);
  }

  /** The frequencies that channel numbers stand for while a hop table is in use. */
  List<Integer> frequencies(int hopTable) {
    return hopTables.getOrDefault(
        hopTable, hopTables.getOrDefault(firstHopTable(), fixedFrequencies));
  }

  double maxPowerDbm() {
    return powers.values().stream().mapToInt(Integer::intValue).max().orElse(0) / 100.0;
  }

  Optional<Mode> mode(int id) {
    return modes.stream().filter(mode -> mode.id() == id).findFirst();
  }

  ReaderInfo describe(SpecSummary running, boolean impinj, List<String> notes) {
    String number = "model " + model;
    return new ReaderInfo(
        MAKERS.getOrDefault(vendor, "maker " + vendor),
        vendor == Impinj.VENDOR ? IMPINJ_MODELS.getOrDefault(model, number) : number,
        firmware,
        List.of(),
        powers.getOrDefault(running.powerIndex(), 0) / 100.0,
        maxPowerDbm(),
        mode(running.mode())
            .map(Mode::toString)
            .orElse(
                running.mode() == SpecSummary.UNSET
                    ? "left to the reader"
                    : String.valueOf(running.mode())),
        modes.stream().map(Mode::toString).toList(),
        impinj,
        notes);
  }

  private static List<Integer> list(UnsignedIntegerArray array) {
    return IntStream.range(0, array.size()).mapToObj(i -> array.get(i).intValue()).toList();
  }
}
