package org.wispsleep.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyStore;
import java.time.InstantSource;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.access.Permission;
import org.wispsleep.cli.TestService;
import org.wispsleep.error.UserException;
import org.wispsleep.monitor.Keys;
import org.wispsleep.settings.Settings;
import org.wispsleep.simulator.mattress.Mattress;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Simulated;

class AccessTest {
  private static final String SECRET = "a-long-secret-for-this-test";
  private static final String TWO_BEDS =
      TestService.SETTINGS
          + "  - {id: bed2, user: second-sleeper, reader: bedroom, tags: [201, 202, 203]}\n";

  @TempDir Path folder;
  private TestService service;

  @BeforeEach
  void start() {
    service = new TestService(folder, TWO_BEDS, InstantSource.system());
  }

  @AfterEach
  void stop() {
    service.close();
  }

  @Test
  void withoutATokenOnlyLoopbackIsAllowed() {
    assertThatThrownBy(
            () -> service.restart(TWO_BEDS.replace("{port: 0}", "{port: 0, host: 0.0.0.0}")))
        .isInstanceOf(UserException.class)
        .hasMessageContaining("WISPSLEEP_TOKEN");
  }

  @Test
  void aForeignHostIsRefusedUnlessListed() throws IOException {
    assertThat(statusLineWithHost("localhost:80")).contains("200");
    assertThat(statusLineWithHost("care.example")).contains("403");
    assertThat(statusLineWithHost("127.0.0.1.care.example")).contains("403");

    service.restart(TWO_BEDS.replace("{port: 0}", "{port: 0, hostNames: [care.example]}"));

    assertThat(statusLineWithHost("care.example")).contains("200");
  }

  @Test
  void aWriteFromAForeignOriginIsRefused() {
    Api api = service.api();
    String label = "{'posture': 'left', 'seconds': 9}";

    for (String origin : List.of("https://other.example", "null", "http://127.0.0.1:1")) {
      assertThat(api.with("Origin", origin).post("users/u1/labels", label).problem(403))
          .contains("origin");
    }
    assertThat(api.get("users/u1/labels").json()).isEmpty();
    assertThat(api.with("Origin", api.address().toString()).post("users/u1/labels", label).status())
        .isEqualTo(201);
  }

  @Test
  void withATokenEveryRouteNeedsItAndAReadOnlyTokenOpensOneUser() {
    Api admin = service.requireToken(SECRET);
    String token = admin.post("users/u1/tokens", "{'name': 'family'}").json().get("token").asText();
    Api reader = service.api().with("Authorization", "Bearer " + token);

    for (Route route :
        WebServer.routes(
            Settings.parse("", folder),
            new Site(SECRET, "", true),
            service.monitor(),
            null,
            null)) {
      String other =
          route
              .path()
              .replace("{user}", "second-sleeper")
              .replace("{bed}", "bed2")
              .replaceAll("\\{.*?}", "1");
      String own = other.replace("second-sleeper", "u1").replace("bed2", "bed1");
      if (route.permission() != Permission.PUBLIC) {
        send(service.api(), route, own).problem(401);
        send(service.api().with("Authorization", "Bearer wrong"), route, own + "?token=" + SECRET)
            .problem(401);
      }
      if (!other.equals(own)) {
        send(reader, route, other).problem(403);
      }
      if (!route.method().name().equals("GET")) {
        send(reader, route, own).problem(403);
      }
    }
    service.api().get("nothing").problem(401);
    reader.get("readers").problem(403);
    assertThat(service.api().get("/health").status()).isEqualTo(200);
    assertThat(reader.get("users/u1/nights").json()).isEmpty();
    assertThat(reader.get("beds").json().findValuesAsText("id")).containsExactly("bed1");
    assertThat(reader.get("users").json().findValuesAsText("id")).containsExactly("u1");
  }

  @Test
  void aTokenIsStoredHashedAndCanBeRevoked() throws IOException {
    JsonNode issued = service.requireToken(SECRET).post("users/u1/tokens", "{}").json();
    String token = issued.get("token").asText();
    Api admin = service.requireToken(SECRET);
    Api reader = service.api().with("Authorization", "Bearer " + token);

    assertThat(reader.get("me").json().get("user").asText()).isEqualTo("u1");
    assertThat(admin.get("users/u1/tokens").text()).contains("issued").doesNotContain(token);
    assertThat(everyRow()).contains(Keys.hash(token)).doesNotContain(token, SECRET);
    assertThat(admin.delete("users/u1/tokens/" + issued.get("id")).status()).isEqualTo(204);
    reader.get("me").problem(401);
  }

  @Test
  void aNewUsersTokenDoesNotOpenTheEarlierUsersReads() {
    Simulated.train(service.api());
    service.restart(TWO_BEDS.replace("u1", "u3"));
    String token =
        service.requireToken(SECRET).post("users/u3/tokens", "{}").json().get("token").asText();

    assertThat(service.api().with("Authorization", "Bearer " + token).get("beds/bed1/reads").text())
        .hasLineCount(1);
  }

  @Test
  void erasingAUserLeavesNothingOfThemAndAllOfTheOthers() throws IOException {
    Api api = service.requireToken(SECRET);
    Mattress second = new Mattress(2, List.of(201, 202, 203));
    Simulated.train(api);
    api.post("beds/bed2/reads", Simulated.csv(second, Simulated.TRAINING, true)).json();
    api.post("users/second-sleeper/model", "{}").json();
    api.post("users/second-sleeper/tokens", "{}").json();
    service.replay(second.reads(Simulated.shortNight("2026-03-04")));
    assertThat(api.get("users/second-sleeper/nights").json()).hasSize(2);
    JsonNode kept = api.get("users/u1/nights").json();
    assertThat(storeFile().contains("second-sleeper")).isTrue();

    assertThat(api.delete("users/second-sleeper").status()).isEqualTo(204);

    assertThat(api.get("beds/bed2/reads").text()).hasLineCount(1);
    assertThat(api.get("users/second-sleeper/nights").json()).isEmpty();
    api.get("users/second-sleeper/model").problem(404);
    assertThat(api.get("users/u1/nights").json()).isEqualTo(kept);
    assertThat(storeFile().contains("second-sleeper")).isFalse();
    assertThat(
            api.post("beds/bed2/reads", Simulated.csv(second, Simulated.TRAINING, true))
                .json()
                .get("labels")
                .asInt())
        .isEqualTo(12);
  }

  @Test
  void theDataFolderIsPrivate() throws IOException {
    try (Stream<Path> files = Files.walk(service.data())) {
      for (Path file : files.toList()) {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
            .as(file.toString())
            .endsWith("------");
      }
    }
  }

  @Test
  void tlsCanBeSwitchedOn() throws Exception {
    Path keys = folder.resolve("keys.p12");
    String keytool =
        Path.of(System.getProperty("java.home"), "bin", "keytool")
            + " -genkeypair -keyalg EC -dname CN=test -ext san=ip:127.0.0.1 -storepass changeit"
            + " -keystore "
            + keys;
    assertThat(new ProcessBuilder(keytool.split(" ")).start().waitFor()).isZero();
    String settings =
        TWO_BEDS.replace("{port: 0}", "{port: 0, tls: {keyStore: keys.p12, password: changeit}}");
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(KeyStore.getInstance(keys.toFile(), "changeit".toCharArray()));
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);

    assertThatThrownBy(() -> service.restart(settings.replace("changeit", "mistaken")))
        .hasMessageContaining("http.tls.password")
        .hasMessageNotContaining("mistaken");
    service.restart(settings);

    HttpRequest request =
        HttpRequest.newBuilder(service.api().address().resolve("/api/v1/beds")).build();
    assertThat(request.uri()).hasScheme("https");
    assertThat(
            HttpClient.newBuilder()
                .sslContext(context)
                .build()
                .send(request, HttpResponse.BodyHandlers.ofString())
                .body())
        .contains("bed1");
  }

  private static Api.Reply send(Api api, Route route, String path) {
    return api.send(route.method().name(), path, HttpRequest.BodyPublishers.noBody());
  }

  /** From a backup, since the store's own file is compressed. */
  private String everyRow() throws IOException {
    ByteArrayOutputStream backup = new ByteArrayOutputStream();
    service.monitor().backup(backup);
    try (InputStream rows = new GZIPInputStream(new ByteArrayInputStream(backup.toByteArray()))) {
      return new String(rows.readAllBytes(), UTF_8);
    }
  }

  private String storeFile() throws IOException {
    return new String(
        Files.readAllBytes(service.data().resolve("wispsleep.mv.db")), StandardCharsets.ISO_8859_1);
  }

  private String statusLineWithHost(String host) throws IOException {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), service.api().address().getPort())) {
      socket
          .getOutputStream()
          .write(("GET /api/v1/beds HTTP/1.1\r\nHost: " + host + "\r\n\r\n").getBytes(UTF_8));
      return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
    }
  }
}
