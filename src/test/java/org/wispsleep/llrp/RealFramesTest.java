package org.wispsleep.llrp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wispsleep.llrp.TagReport.ABSENT;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.llrp.ltk.generated.LLRPMessageFactory;
import org.llrp.ltk.generated.messages.CUSTOM_MESSAGE;
import org.llrp.ltk.generated.messages.READER_EVENT_NOTIFICATION;
import org.llrp.ltk.generated.messages.RO_ACCESS_REPORT;
import org.llrp.ltk.generated.parameters.AntennaProperties;
import org.llrp.ltk.generated.parameters.EPCData;
import org.llrp.ltk.generated.parameters.LLRPStatus;
import org.llrp.ltk.generated.parameters.ReaderEventNotificationData;
import org.llrp.ltk.generated.parameters.TagReportData;
import org.llrp.ltk.generated.parameters.UTCTimestamp;
import org.llrp.ltk.types.LLRPMessage;
import org.llrp.ltk.types.LLRPParameter;
import org.llrp.ltk.types.UnsignedInteger;
import org.llrp.ltk.types.UnsignedLong;
import org.wispsleep.testing.Needs;

/** Frames from real readers, against ltkjava and against an independent decoding in JSON. */
class RealFramesTest {
  private static JsonNode json(String name) throws IOException {
    return new ObjectMapper().readTree(Frames.real("r420-fcc/" + name + ".json"));
  }

  private static List<TagReport> decode(byte[] frame) {
    var decoder = new ReportDecoder();
    decoder.frequencies(IntStream.rangeClosed(1, 50).boxed().toList());
    List<TagReport> tags = new ArrayList<>();
    assertThat(decoder.decode(frame, FrameBuffer.HEADER, frame.length, tags)).isTrue();
    return tags;
  }

  private static TagReport expected(TagReportData tag) {
    byte[] bytes = ((LLRPParameter) tag.getEPCParameter()).encodeBinary().toByteArray();
    boolean counted = tag.getEPCParameter() instanceof EPCData;
    int bits = counted ? ByteBuffer.wrap(bytes).getShort(4) : 96;
    ByteBuffer epc = ByteBuffer.wrap(Arrays.copyOf(bytes, 64)).position(counted ? 6 : 1);
    UnsignedLong micros =
        tag.getFirstSeenTimestampUTC() != null
            ? tag.getFirstSeenTimestampUTC().getMicroseconds()
            : tag.getLastSeenTimestampUTC().getMicroseconds();
    return new TagReport(
        micros.toLong() / 1000,
        bits,
        epc.getLong(),
        epc.getInt(),
        tag.getAntennaID() == null ? ABSENT : tag.getAntennaID().getAntennaID().intValue(),
        tag.getPeakRSSI() == null ? ABSENT : 100 * tag.getPeakRSSI().getPeakRSSI().toByte(),
        ABSENT,
        tag.getChannelIndex() == null
            ? ABSENT
            : tag.getChannelIndex().getChannelIndex().intValue());
  }

  @Test
  void everyReportStatusAndEventDecodesAsInLtkjava() throws Exception {
    int reports = 0;
    int statuses = 0;
    int events = 0;
    List<Path> files;
    try (Stream<Path> all = Files.walk(Needs.data("llrp"))) {
      files = all.filter(file -> file.toString().matches(".*\\.(bin|dat)")).toList();
    }
    for (Path file : files) {
      for (byte[] frame : Frames.split(Files.readAllBytes(file), 100)) {
        LLRPMessage message = LLRPMessageFactory.createLLRPMessage(frame);
        if (message instanceof RO_ACCESS_REPORT report) {
          assertThat(decode(frame))
              .as("%s", file)
              .isEqualTo(
                  report.getTagReportDataList().stream().map(RealFramesTest::expected).toList());
          reports++;
        } else if (message instanceof READER_EVENT_NOTIFICATION event) {
          var time =
              Frames.parameters(frame)
                  .inside(ReaderEventNotificationData.TYPENUM, 0)
                  .first(UTCTimestamp.TYPENUM, UTCTimestamp::new);
          assertThat(time.orElseThrow().toString())
              .isEqualTo(event.getReaderEventNotificationData().getTimestamp().toString());
          events++;
        } else if (message.getName().endsWith("_RESPONSE")) {
          var status = (LLRPStatus) message.getClass().getMethod("getLLRPStatus").invoke(message);
          assertThat(Frames.parameters(frame).refusal())
              .as("%s", file)
              .isEqualTo(
                  status.getStatusCode().intValue() == 0
                      ? null
                      : "\""
                          + status.getErrorDescription()
                          + "\" ("
                          + status.getStatusCode()
                          + ")");
          statuses++;
        }
      }
    }
    assertThat(List.of(reports, statuses, events))
        .as("reports, statuses and events")
        .allMatch(count -> count >= 4);
    assertThat(reports).isGreaterThanOrEqualTo(61);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9})
  void reportsMatchTheirJson(int number) throws IOException {
    String name = "ROAccessReport-00" + number;
    JsonNode tag = json(name).at("/TagReportData/0");
    ByteBuffer epc = ByteBuffer.wrap(Base64.getDecoder().decode(tag.at("/EPC96/EPC").asText()));

    assertThat(decode(Frames.real("r420-fcc/" + name + ".bin")))
        .containsExactly(
            new TagReport(
                tag.get("FirstSeenUTC").asLong() / 1000,
                96,
                epc.getLong(),
                epc.getInt(),
                tag.get("AntennaID").asInt(),
                100 * tag.get("PeakRSSI").asInt(),
                ABSENT,
                ABSENT));
  }

  @Test
  void capabilitiesMatchTheirJson() throws IOException {
    String name = "GetReaderCapabilitiesResponse-000";
    JsonNode band = json(name).at("/RegulatoryCapabilities/UHFBandCapabilities");
    Map<Integer, Integer> powers = new HashMap<>();
    band.get("TransmitPowerLevels")
        .forEach(
            step -> powers.put(step.get("Index").asInt(), step.get("TransmitPowerValue").asInt()));
    List<Integer> hops = new ArrayList<>();
    band.at("/FrequencyInformation/FrequencyHopTables/0/Frequencies")
        .forEach(hop -> hops.add(hop.asInt()));
    List<Capabilities.Mode> modes = new ArrayList<>();
    band.at("/C1G2RFModes/UHFC1G2RFModeTableEntries")
        .forEach(
            mode ->
                modes.add(
                    new Capabilities.Mode(
                        mode.get("ModeID").asInt(),
                        mode.get("Modulation").asInt(),
                        mode.get("BackscatterDataRate").asInt())));
    JsonNode general = json(name).get("GeneralDeviceCapabilities");

    assertThat(Capabilities.of(Frames.parameters(Frames.real("r420-fcc/" + name + ".bin"))))
        .isEqualTo(
            new Capabilities(
                general.get("DeviceManufacturer").asLong(),
                general.get("Model").asLong(),
                general.get("FirmwareVersion").asText(),
                general.get("MaxSupportedAntennas").asInt(),
                powers,
                Map.of(1, hops),
                List.of(),
                modes));
  }

  @Test
  void antennasMatchTheirJson() throws IOException {
    var ports =
        Frames.parameters(Frames.real("r420-fcc/GetReaderConfigResponse-000.bin"))
            .all(AntennaProperties.TYPENUM, AntennaProperties::new);

    assertThat(ports)
        .map(port -> port.getAntennaConnected().toBoolean())
        .isEqualTo(
            json("GetReaderConfigResponse-000").findValues("AntennaConnected").stream()
                .map(JsonNode::asBoolean)
                .toList());
  }

  @Test
  void aKathreinGreetingSetsTheUptimeClock() throws IOException {
    InstantSource clock = InstantSource.fixed(Instant.ofEpochMilli(Rig.START));
    var state = new LinkState(Rig.defaults(5084), clock, Rig.QUICK);
    var events = new Events(state, new Delivery(false, clock, tag -> {}, state));
    byte[] event = Frames.real("other-makers/kathrein_uptime_event.params");

    events.handle(new Parameters(event));

    assertThat(events.greeted()).isTrue();
    assertThat(state.status().clockOffsetMillis())
        .isEqualTo(Rig.START - ByteBuffer.wrap(event).getLong(4) / 1000);
  }

  @Test
  void ourExtensionRequestIsTheOneThatARealReaderTook() throws Exception {
    CUSTOM_MESSAGE request = Impinj.enable();
    request.setMessageID(new UnsignedInteger(1));

    assertThat(request.encodeBinary()).isEqualTo(Frames.real("r420-australia/custom_message.bin"));
  }
}
