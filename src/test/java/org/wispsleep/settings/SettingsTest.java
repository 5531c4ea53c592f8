package org.wispsleep.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wispsleep.error.UserException;
import org.wispsleep.llrp.ReaderSettings;

class SettingsTest {
  private static final String YAML =
      """
      readers:
        - id: bedroom
          host: 192.0.2.1
        - id: hall
          host: 192.0.2.2
          mode: fm0
      beds:
        - id: bed1
          user: zoë
          zone: Europe/Berlin
          reader: bedroom
          tags: [101, 102]
        - id: bed2
          user: no
          reader: bedroom
          tags: 010
      """;

  @TempDir Path folder;

  @Test
  void emptyFileGivesTheDefaults() {
    assertThat(Settings.parse("# nothing yet\n", folder))
        .isEqualTo(
            new Settings(
                List.of(),
                List.of(),
                new HttpSettings("127.0.0.1", 8080, List.of(), null),
                new StoreSettings(folder.resolve("wispsleep-data"), null),
                new AnalysisSettings("bayes", 20, 3, 0.15, false),
                List.of(),
                null));
  }

  @Test
  void valuesAreNeverRetyped() {
    Settings settings = Settings.parse(YAML, folder);

    assertThat(settings.readers().get(0))
        .isEqualTo(ReaderSettings.of("bedroom", "192.0.2.1", 5084));
    assertThat(settings.beds().get(1))
        .isEqualTo(
            new BedSettings(
                "bed2", "no", ZoneId.systemDefault(), "bedroom", List.of(10), List.of()));
  }

  @Test
  void readsEveryKey() throws IOException {
    Path rospec = Files.createFile(folder.resolve("rospec.xml"));
    Path keys = Files.createFile(folder.resolve("keys.p12"));
    String yaml =
        """
        version: 1
        readers:
          - {id: r, host: "[::1]", port: 1, antennas: [2, 1], powerDbm: 27.5, mode: 1002, clock: Reader, rospec: rospec.xml}
        beds:
          - {id: b, user: a@b.c, zone: america/new york, reader: r, tags: [0, 65535]}
        http:
          host: 0.0.0.0
          port: 0
          hostNames: [Sleep.Example]
          tls:
            keyStore: ./keys.p12
            password: ${KEY_PASSWORD}
        store: {folder: data, retentionDays: 30}
        analysis: {classifier: forest, holdSeconds: 5, presenceSeconds: 2, movementLevel: 0.5, breathing: true}
        """;

    Settings settings =
        SettingsFile.read(yaml, new Source("s", folder, Map.of("KEY_PASSWORD", "sesame")));

    assertThat(settings)
        .isEqualTo(
            new Settings(
                List.of(
                    new ReaderSettings("r", "::1", 1, List.of(2, 1), 27.5, "1002", true, rospec)),
                List.of(
                    new BedSettings(
                        "b",
                        "a@b.c",
                        ZoneId.of("America/New_York"),
                        "r",
                        List.of(0, 65_535),
                        List.of())),
                new HttpSettings("0.0.0.0", 0, List.of("sleep.example"), new Tls(keys, "sesame")),
                new StoreSettings(folder.resolve("data"), Duration.ofDays(30)),
                new AnalysisSettings("forest", 5, 2, 0.5, true),
                List.of(),
                null));
    assertThat(settings.toString()).doesNotContain("sesame");
    assertThatThrownBy(() -> SettingsFile.read(yaml, new Source("s", folder, Map.of())))
        .hasMessage(
            "s, line 12: http.tls.password needs the environment variable KEY_PASSWORD, which is"
                + " not set");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "windows-1252, false"
  })
  void toleratesEncodingsAndLineEnds(Charset charset, boolean mark) throws IOException {
    for (String end : List.of("\n", "\r\n", "\r", "\t\r\n")) {
      Path file =
          Files.writeString(
              folder.resolve("s.yaml"), (mark ? "\uFEFF" : "") + YAML.replace("\n", end), charset);

      assertThat(Settings.load(file)).isEqualTo(Settings.parse(YAML, folder));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "host: 192.0.2.1|hots: x|line 3: unknown key \"hots\" in readers[0]; the nearest is"
            + " \"host\"",
        "mode: fm0|power: 30|the nearest is \"powerDbm\"",
        "mode: fm0|host: x|line 6: readers[1].host is given twice, first on line 5",
        "mode: fm0|mode: fast|must be miller4",
        "mode: fm0|port: 70000|readers[1].port is \"70000\", but must be a whole decimal number"
            + " from 1 to 65535",
        "mode: fm0|powerDbm: 3000|from 0 to 40",
        "mode: fm0|clock: host|auto or reader",
        "mode: fm0|rospec: none.xml|which is not a file",
        "mode: fm0|antennas: [1, 1]|each antenna once",
        "host: 192.0.2.1|port: 1|line 2: readers[0].host is missing",
        "192.0.2.2|192.0.2.1|each host and port once",
        "192.0.2.2|192.0.2.2:5084|no scheme, port or path",
        "id: hall|id: bedroom|already used on line 2",
        "id: bed2|id: bed1|each bed its own id",
        "id: bed2|id: a/b|1 to 64 letters",
        "id: bed2|id: ..|not only dots",
        "id: bed2|id: [a]|a single value",
        "user: no|user: zoë|a user has one bed",
        "reader: bedroom|reader: bedrom|the nearest is \"bedroom\"",
        "tags: 010|tags: 102|line 16: beds[1].tags \"102\" is already used on line 12",
        "tags: 010|tags: [65536]|from 0 to 65535",
        "tags: 010|tags: []|beds[1].tags is missing",
        "Europe/Berlin|Berlin|such as Europe/Berlin",
        "[101, 102]|[101, 102|from line 12 on",
        "'    mode'|'\tmode'|line 6: YAML allows no tab"
      })
  void saysWhereAndWhy(String good, String bad, String message) {
    assertThatThrownBy(() -> Settings.parse(YAML.replace(good, bad), folder))
        .isInstanceOf(UserException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{alarms: 1, version: 2}|upgrade wispsleep",
        "store: {retentionDays: 1}|from 2 to",
        "http: 8080|the keys are host, port",
        "just words|the settings must be lines",
        "readers: &a [*a]|readers[0] must be lines"
      })
  void refusesWhatIsNotSettings(String yaml, String message) {
    assertThatThrownBy(() -> Settings.parse(yaml, folder))
        .isInstanceOf(UserException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theSameSerialMayBeOnAnotherReader() {
    String yaml = YAML.replace("bedroom\n    tags: 010", "hall\n    tags: 101");

    assertThat(Settings.parse(yaml, folder).beds().get(1).tags()).containsExactly(101);
  }

  @Test
  void limitsSizeDepthAndAliases() {
    for (String yaml :
        List.of(
            "#".repeat(Source.MAX_SIZE + 1),
            "[".repeat(10_000),
            "a: &a [1]\nb: [" + "*a,".repeat(20_000) + "]")) {
      assertThatThrownBy(() -> Settings.parse(yaml, folder))
          .isInstanceOf(UserException.class)
          .hasMessageMatching(".*(longer than|Depth|aliases).*");
    }
  }

  @Test
  void syntaxErrorDoesNotShowAPassword() {
    assertThatThrownBy(() -> Settings.parse("http:\n  tls:\n    password: *sesame\n", folder))
        .hasMessageContaining("line 3")
        .hasMessageNotContaining("sesame");
  }

  @Test
  void aSwitchMayBeYesOrNo() {
    assertThat(Settings.parse("analysis: {breathing: Yes}", folder).analysis().breathing())
        .isTrue();
    assertThat(Settings.parse("analysis: {breathing: off}", folder).analysis().breathing())
        .isFalse();
  }

  @Test
  void aCommaThatMayMarkThousandsIsRefused() {
    String yaml = YAML + "    alerts:\n      - rule: sitting-up\n        minutes: 1,200\n";

    assertThatThrownBy(() -> Settings.parse(yaml, folder))
        .hasMessageContainingAll("line 19", "minutes is \"1,200\"", "thousands");
  }
}
