package org.wispsleep.llrp;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jdom.Element;

/** Encodes the Impinj elements of LTK-XML, which ltkjava refuses. */
final class ImpinjXml {
  private static final HexFormat HEX = HexFormat.of();
  private static final List<String> SWITCH = List.of("Disabled", "Enabled");
  private static final List<String> FREQUENCY_MODES =
      List.of("Disabled", "Auto_Select", "Channel_List");
  private static final List<String> SEARCH_MODES =
      List.of("Reader_Selected", "Single_Target", "Dual_Target", "Single_Target_With_Suppression");

  /** A custom parameter's subtype, and its data in hexadecimal. */
  record Parameter(int subtype, String hex) {}

  private ImpinjXml() {}

  /** Throws IllegalArgumentException for an element that it does not know or that is wrong. */
  static Parameter parse(Element element) {
    return switch (element.getName()) {
      case "ImpinjInventorySearchMode" ->
          new Parameter(Impinj.SEARCH_MODE, choice(element, "InventorySearchMode", SEARCH_MODES));
      case "ImpinjFixedFrequencyList" ->
          new Parameter(
              26, choice(element, "FixedFrequencyMode", FREQUENCY_MODES) + channels(element));
      case "ImpinjReducedPowerFrequencyList" ->
          new Parameter(27, choice(element, "ReducedPowerMode", SWITCH) + channels(element));
      case "ImpinjLowDutyCycle" ->
          new Parameter(
              28,
              choice(element, "LowDutyCycleMode", SWITCH)
                  + word(field(element, "EmptyFieldTimeout"))
                  + word(field(element, "FieldPingInterval")));
      case "ImpinjTagReportContentSelector" ->
          new Parameter(Impinj.REPORT_CONTENT, nested(element));
      case "ImpinjEnableSerializedTID" ->
          new Parameter(51, choice(element, "SerializedTIDMode", SWITCH));
      case "ImpinjEnableRFPhaseAngle" ->
          new Parameter(Impinj.ENABLE_PHASE, choice(element, "RFPhaseAngleMode", SWITCH));
      case "ImpinjEnablePeakRSSI" ->
          new Parameter(Impinj.ENABLE_PEAK_RSSI, choice(element, "PeakRSSIMode", SWITCH));
      case "ImpinjEnableGPSCoordinates" ->
          new Parameter(54, choice(element, "GPSCoordinatesMode", SWITCH));
      case "ImpinjEnableRFDopplerFrequency" ->
          new Parameter(67, choice(element, "RFDopplerFrequencyMode", SWITCH));
      default ->
          throw new IllegalArgumentException(
              "<"
                  + element.getQualifiedName()
                  + "> is not supported; remove it, or write it as a <Custom> parameter");
    };
  }

  private static String nested(Element element) {
    var hex = new StringBuilder();
    for (Element child : LtkXml.children(element)) {
      Parameter inner = parse(child);
      hex.append(
          HEX.formatHex(
              Impinj.parameter(inner.subtype(), HEX.parseHex(inner.hex()))
                  .encodeBinary()
                  .toByteArray()));
    }
    return hex.toString();
  }

  /** A reserved word, then the counted list. */
  private static String channels(Element element) {
    List<String> words =
        Arrays.stream(field(element, "ChannelList").split(" "))
            .filter(text -> !text.isEmpty())
            .map(ImpinjXml::word)
            .toList();
    return "0000" + HEX.toHexDigits((short) words.size()) + String.join("", words);
  }

  private static String choice(Element element, String name, List<String> values) {
    String value = field(element, name);
    if (!values.contains(value)) {
      throw LtkXml.notOneOf(name, value, values);
    }
    return HEX.toHexDigits((short) values.indexOf(value));
  }

  private static String word(String text) {
    if (!text.matches("\\d{1,5}") || Integer.parseInt(text) > 0xFFFF) {
      throw new IllegalArgumentException(
          "\"" + text + "\" in an Impinj element is not a number from 0 to 65535");
    }
    return HEX.toHexDigits((short) Integer.parseInt(text));
  }

  private static String field(Element element, String name) {
    return LtkXml.children(element).stream()
        .filter(child -> child.getName().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "<" + element.getQualifiedName() + "> lacks <" + name + ">"))
        .getTextNormalize();
  }
}
