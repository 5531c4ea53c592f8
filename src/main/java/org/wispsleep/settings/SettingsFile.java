package org.wispsleep.settings;

import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.llrp.ReaderSettings;

/** The keys of the settings file, their defaults and ranges, and the checks between them. */
final class SettingsFile {
  private static final int VERSION = 1;
  private static final int MAX_PORT = 65_535;
  private static final int MAX_TAG = 65_535;
  private static final int MAX_ANTENNAS = 256;
  private static final Pattern TIME_OF_DAY =
      Pattern.compile("([01]?\\d|2[0-3]):([0-5]\\d)(?::00)?");

  /** The line on which each thing that must be unique was first used. */
  private final Map<List<Object>, Integer> claims = new HashMap<>();

  private SettingsFile() {}

  static Settings read(String yaml, Source source) {
    Section root = root(yaml, source);
    var file = new SettingsFile();
    List<ReaderSettings> readers = root.get("readers").list().stream().map(file::reader).toList();
    List<String> readerIds = readers.stream().map(ReaderSettings::id).toList();
    return new Settings(
        readers,
        root.get("beds").list().stream().map(bed -> file.bed(bed, readerIds)).toList(),
        http(root.get("http")),
        store(root.get("store")),
        analysis(root.get("analysis")),
        root.get("webhooks").list().stream().map(AlertSections::webhook).toList(),
        AlertSections.mqtt(root.get("mqtt")));
  }

  /** Reads the store alone. Of the other sections, only the names are checked. */
  static StoreSettings readStore(String yaml, Source source) {
    return store(root(yaml, source).get("store"));
  }

  private static Section root(String yaml, Source source) {
    Value document = source.parse(yaml);
    // First, as a newer file has keys that would be refused as unknown.
    Value version = document.peek("version");
    if (version.integer(1, Integer.MAX_VALUE, VERSION) > VERSION) {
      throw version.error(
          "is "
              + version.text()
              + ", but this wispsleep reads settings up to version "
              + VERSION
              + "; upgrade wispsleep");
    }
    return document.section(
        "version", "readers", "beds", "http", "store", "analysis", "webhooks", "mqtt");
  }

  private ReaderSettings reader(Value value) {
    Section reader =
        value.section("id", "host", "port", "antennas", "powerDbm", "mode", "clock", "rospec");
    String id = Names.id(reader.get("id"));
    claim(reader.get("id"), "give each reader its own id", "reader", id);
    String host = Names.host(reader.get("host"));
    int port = reader.get("port").integer(1, MAX_PORT, ReaderSettings.DEFAULT_PORT);
    claim(
        reader.get("host"),
        "a reader takes one connection, so list each host and port once",
        "address",
        host.toLowerCase(Locale.ROOT),
        port);
    var antennas = new ArrayList<Integer>();
    for (Value antenna : reader.get("antennas").list()) {
      int number = antenna.integer(1, MAX_ANTENNAS);
      claim(antenna, "list each antenna once", "antenna", id, number);
      antennas.add(number);
    }
    Value power = reader.get("powerDbm");
    Value rospec = reader.get("rospec");
    return new ReaderSettings(
        id,
        host,
        port,
        antennas,
        power.isAbsent() ? null : power.number(0, 40),
        mode(reader.get("mode")),
        reader.get("clock").choice("auto", "auto", "reader").equals("reader"),
        rospec.isAbsent() ? null : rospec.file());
  }

  private static String mode(Value value) {
    String mode =
        value.isAbsent()
            ? "miller4"
            : value.text().toLowerCase(Locale.ROOT).replaceAll("(?<=[a-z])[ _-]", "");
    if (mode.matches("\\d{1,9}")) {
      return Integer.toString(Integer.parseInt(mode));
    }
    if (!mode.equals("miller4") && !mode.equals("fm0")) {
      throw value.mustBe(
          "miller4 (WISP 4.1), fm0 (WISP 5 and 6) or one of the reader's mode numbers");
    }
    return mode;
  }

  private BedSettings bed(Value value, List<String> readers) {
    Section bed = value.section("id", "user", "zone", "reader", "tags", "alerts", "dayStarts");
    String id = Names.id(bed.get("id"));
    claim(bed.get("id"), "give each bed its own id", "bed", id);
    String user = Names.id(bed.get("user"));
    claim(bed.get("user"), "a user has one bed", "user", user);
    String reader = Names.id(bed.get("reader"));
    if (!readers.contains(reader)) {
      throw bed.get("reader")
          .mustBe(
              readers.isEmpty()
                  ? "a reader's id; add the reader under \"readers\""
                  : "a reader's id; the nearest is \"" + Nearest.to(reader, readers) + "\"");
    }
    var tags = new ArrayList<Integer>();
    for (Value tag : bed.get("tags").list()) {
      int serial = tag.integer(0, MAX_TAG);
      claim(
          tag,
          "a reader tells tags apart by serial number, so each belongs to one bed, once",
          "tag",
          reader,
          serial);
      tags.add(serial);
    }
    if (tags.isEmpty()) {
      throw bed.get("tags")
          .error("is missing; list the serial numbers of the bed's WISPs, as in [101, 102, 103]");
    }
    Value zone = bed.get("zone");
    return new BedSettings(
        id,
        user,
        zone.isAbsent() ? ZoneId.systemDefault() : Names.zone(zone),
        reader,
        tags,
        bed.get("alerts").list().stream().map(AlertSections::rule).toList(),
        timeOfDay(bed.get("dayStarts")));
  }

  private static LocalTime timeOfDay(Value value) {
    Matcher time = TIME_OF_DAY.matcher(value.isAbsent() ? "12:00" : value.text());
    if (!time.matches()) {
      throw value.mustBe("a time of day from 00:00 to 23:59, such as 12:00");
    }
    return LocalTime.of(Integer.parseInt(time.group(1)), Integer.parseInt(time.group(2)));
  }

  private static HttpSettings http(Value value) {
    Section http = value.section("host", "port", "hostNames", "tls");
    Section tls = http.get("tls").section("keyStore", "password");
    return new HttpSettings(
        http.get("host").isAbsent() ? HttpSettings.DEFAULT.host() : Names.host(http.get("host")),
        http.get("port").integer(0, MAX_PORT, HttpSettings.DEFAULT.port()),
        http.get("hostNames").list().stream()
            .map(name -> Names.host(name).toLowerCase(Locale.ROOT))
            .toList(),
        http.get("tls").isAbsent()
            ? null
            : new Tls(tls.get("keyStore").file(), tls.get("password").secret()));
  }

  private static StoreSettings store(Value value) {
    Section store = value.section("folder", "retentionDays", "url", "user", "password");
    Value folder = store.get("folder");
    Value days = store.get("retentionDays");
    return new StoreSettings(
        folder.isAbsent() ? value.source().folder().resolve("wispsleep-data") : folder.location(),
        days.isAbsent() ? null : Duration.ofDays(days.integer(2, 36_500)),
        database(store));
  }

  /** No error quotes the URL, which may hold a password. */
  private static @Nullable DatabaseSettings database(Section store) {
    Value url = store.get("url");
    Value user = store.get("user");
    Value password = store.get("password");
    if (url.isAbsent() && user.isAbsent() && password.isAbsent()) {
      return null;
    }
    if (!url.secret().strip().startsWith("jdbc:postgresql:")) {
      throw url.error(
          "must look like jdbc:postgresql://HOST:5432/DATABASE; leave it out for the embedded"
              + " store");
    }
    return new DatabaseSettings(
        url.secret().strip(),
        user.isAbsent() ? null : user.secret(),
        password.isAbsent() ? null : password.secret());
  }

  private static AnalysisSettings analysis(Value value) {
    Section analysis =
        value.section("classifier", "holdSeconds", "presenceSeconds", "movementLevel", "breathing");
    AnalysisSettings usual = AnalysisSettings.DEFAULT;
    return new AnalysisSettings(
        analysis.get("classifier").choice(usual.classifier(), "bayes", "forest"),
        analysis.get("holdSeconds").integer(1, 600, usual.holdSeconds()),
        analysis.get("presenceSeconds").integer(1, 600, usual.presenceSeconds()),
        analysis.get("movementLevel").number(0.01, 1, usual.movementLevel()),
        analysis.get("breathing").flag());
  }

  /** Refuses a value if what it stands for was claimed before. */
  private void claim(Value value, String advice, Object... what) {
    Integer earlier = claims.putIfAbsent(List.of(what), value.line());
    if (earlier != null) {
      throw value.error(
          TextFiles.quote(value.text()) + " is already used on line " + earlier + "; " + advice);
    }
  }
}
