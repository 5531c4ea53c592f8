package org.wispsleep.llrp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.llrp.ltk.generated.parameters.ROSpec;
import org.wispsleep.error.UserException;
import org.wispsleep.settings.Settings;
import org.wispsleep.simulator.reader.Fault;
import org.wispsleep.testing.Needs;

class RospecFileTest {
  @TempDir Path folder;

  private static Function<Integer, ReaderSettings> using(Path file) {
    return port ->
        new ReaderSettings("bedroom", "127.0.0.1", port, List.of(), null, "miller4", true, file);
  }

  private static String addedSpec(Rig rig) {
    rig.connected();
    byte[] frame =
        rig.reader.requests().stream()
            .filter(request -> request[1] == 20)
            .findFirst()
            .orElseThrow();
    return HexFormat.of().formatHex(frame, FrameBuffer.HEADER, frame.length);
  }

  private Path edited(String from, String to) throws IOException {
    return Files.writeString(
        folder.resolve("own.xml"),
        Files.readString(Path.of("reader-config/wisp-4.1.xml")).replace(from, to));
  }

  @ParameterizedTest
  @ValueSource(strings = {"wisp-4.1", "wisp-5-6"})
  void eachSuppliedRospecIsWhatItsSettingsSend(String name) {
    ReaderSettings given = Settings.load(Path.of("reader-config", name + ".yaml")).readers().get(0);
    try (var yaml =
            new Rig(
                Rig.trusting(
                    given.mode(), given.powerDbm(), given.antennas().toArray(Integer[]::new)));
        var xml = new Rig(using(Path.of("reader-config", name + ".xml")))) {
      assertThat(addedSpec(xml)).isEqualTo(addedSpec(yaml));
    }
  }

  @Test
  void aRospecSavedFromARealReaderRuns() {
    try (var rig =
        new Rig(using(Needs.data("llrp/r220-fcc/impinj-r1000-hybrid-mode-rospec.xml")))) {
      ReaderStatus status = rig.connected();

      assertThat(status.warnings()).isEmpty();
      assertThat(status.info().powerDbm()).isEqualTo(25);
      assertThat(rig.pass(Rig.reads(Rig.START, 5))).hasSize(5);
    }
  }

  @Test
  void impinjElementsAreEncodedAsARealReaderEncodesThem() throws IOException {
    Path file = Needs.data("llrp/r220-fcc/impinj-r1000-hybrid-mode-rospec.xml");
    String ours =
        HexFormat.of()
            .formatHex(RospecFile.load(file).spec(subtype -> true).encodeBinary().toByteArray());
    String real =
        HexFormat.of().formatHex(Frames.real("r220-fcc/get_reader_config_response_impinj.bin"));

    for (String subtype : List.of("1a", "1b", "1c")) {
      String disabled = Frames.tlv(1023, "0000651a000000" + subtype + "000000000000");
      assertThat(List.of(ours, real)).allMatch(bytes -> bytes.contains(disabled));
    }
  }

  @Test
  void highBytesInImpinjElementsSurvive() throws IOException {
    String element =
        "<Impinj:ImpinjLowDutyCycle><Impinj:LowDutyCycleMode>Enabled</Impinj:LowDutyCycleMode>"
            + "<Impinj:EmptyFieldTimeout>65408</Impinj:EmptyFieldTimeout><Impinj:FieldPingInterval>200</Impinj:FieldPingInterval></Impinj:ImpinjLowDutyCycle>";
    try (var rig =
        new Rig(using(edited("</C1G2InventoryCommand>", element + "</C1G2InventoryCommand>")))) {
      assertThat(addedSpec(rig)).contains("0000651a0000001c0001ff8000c8");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "<Session>0, <Session>1, 0150000b40",
    "<Session>0, <Session>2, 0150000b80",
    "<Session>0, <Session>3, 0150000bc0",
    "<N>1, <N>40000, 029c40",
    "<C1G2RFControl>,"
        + " <C1G2Filter><T>Do_Not_Truncate</T><C1G2TagInventoryMask><MB>1</MB><Pointer>32</Pointer><TagMask>0BF0</TagMask></C1G2TagInventoryMask></C1G2Filter><C1G2RFControl>,"
        + " 014c000b40002000100bf0"
  })
  void valuesReachTheWire(String from, String to, String bytes) throws IOException {
    ROSpec spec = RospecFile.load(edited(from, to)).spec(subtype -> true);

    assertThat(HexFormat.of().formatHex(spec.encodeBinary().toByteArray())).contains(bytes);
  }

  @Test
  void impinjElementsAreLeftOutForAnotherMaker() {
    try (var rig = new Rig(using(Path.of("reader-config/wisp-4.1.xml")), Fault.NO_EXTENSIONS)) {
      assertThat(addedSpec(rig)).doesNotContain("0000651a");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "<TransmitPower>81, <TransmitPower>99, TransmitPower 99",
    "<HopTableID>1, <HopTableID>2, HopTableID 2",
    "<ModeIndex>2, <ModeIndex>9, ModeIndex 9"
  })
  void theReadersRefusalNamesTheFile(String from, String to, String text) throws IOException {
    try (var rig = new Rig(using(edited(from, to)))) {
      assertThat(rig.error()).contains(text, "own.xml");
    }
  }

  @Test
  void tagsAreSeenOnceInTheWrongSession() throws IOException {
    try (var rig =
        new Rig(
            using(edited("<Session>0", "<Session>2")), Fault.TAGS_SEEN_ONCE, Fault.NO_EXTENSIONS)) {
      assertThat(rig.pass(Rig.reads(Rig.START, 30))).hasSize(3);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "</AISpec>, '', line",
    "ImpinjEnablePeakRSSI, ImpinjWarp, <Impinj:ImpinjWarp> is not supported",
    "<N>1</N>, <N>70000</N>, 70000",
    "Dual_Target, Triple, not one of",
    "<Priority>0</Priority>, '', priority",
    "<N>1</N>, <N>many</N>, many",
    "<N>1</N>, <N>1</N><Colour/>, Colour",
    "<ROSpecID>1, <ROSpecID>0, must not be 0",
    "Upon_N_Tags_Or_End_Of_ROSpec, None, no read would be reported",
    "<N>1, <N>0, no read would be reported",
    "<EnableROSpecID>false, <EnableROSpecID>no, '<EnableROSpecID> is \"no\", not one of true,"
        + " false'",
    "Type>Null, Type>null, '<ROSpecStartTriggerType> is \"null\", not one of Null, Immediate'",
    "<TransmitPower>81, <TransmitPower>30.5, '\"30.5\" is not a whole decimal number'",
    "<AntennaIDs>1 2, <AntennaIDs>, <AntennaIDs> is empty",
    "ROSpec, Spec, holds 0 <ROSpec>"
  })
  void aFaultyFileIsExplained(String from, String to, String text) throws IOException {
    ReaderSettings settings = using(edited(from, to)).apply(5084);

    assertThatThrownBy(() -> ReaderLink.check(settings))
        .isInstanceOf(UserException.class)
        .hasMessageContainingAll("own.xml", text);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, utf-16",
    "UTF-16, UTF-8",
    "UTF-16LE, UTF-8",
    "UTF-16BE, UTF-16",
    "windows-1252, UTF-8"
  })
  void theDeclaredEncodingNeedNotBeTheFiles(String saved, String declared) throws IOException {
    Path plain = Path.of("reader-config/wisp-4.1.xml");
    String text =
        "\r\n" + Files.readString(plain).replace("UTF-8", declared).replace("<!--", "<!-- Zoë");
    Path file = Files.write(folder.resolve("own.xml"), text.getBytes(saved));

    assertThat(RospecFile.load(file).spec(subtype -> true).encodeBinary().toByteArray())
        .isEqualTo(RospecFile.load(plain).spec(subtype -> true).encodeBinary().toByteArray());
  }

  @Test
  void aMissingFileIsExplained() {
    assertThatThrownBy(() -> RospecFile.load(folder.resolve("absent.xml")))
        .hasMessageContaining("absent.xml does not exist");
  }

  @Test
  void noEntityIsLoaded() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "1");
    Path file =
        edited(
            "<ROSpec xmlns",
            "<!DOCTYPE ROSpec [<!ENTITY n SYSTEM \"" + other.toUri() + "\">]><ROSpec xmlns");
    Files.writeString(file, Files.readString(file).replace("<N>1<", "<N>&n;<"));

    assertThatThrownBy(() -> RospecFile.load(file))
        .isInstanceOf(UserException.class)
        .hasMessageContaining("has a DOCTYPE");
  }
}
