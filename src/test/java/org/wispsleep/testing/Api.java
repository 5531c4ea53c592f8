package org.wispsleep.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.wispsleep.format.table.Postures;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Movement;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** A client of the HTTP API, as a user's script would be. */
public final class Api {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final ObjectMapper JSON = new ObjectMapper();

  private final URI address;
  private final List<String> headers;

  public Api(URI address) {
    this(address, List.of());
  }

  private Api(URI address, List<String> headers) {
    this.address = address;
    this.headers = headers;
  }

  /** An answer. */
  public record Reply(int status, java.net.http.HttpHeaders headers, byte[] bytes) {
    public String text() {
      return new String(bytes, UTF_8);
    }

    public String type() {
      return headers.firstValue("Content-Type").orElse("");
    }

    /** The JSON of a success. */
    public JsonNode json() {
      assertThat(status).as(text()).isBetween(200, 299);
      return parse(text());
    }

    /** The detail of a problem with the given status. */
    public String problem(int expected) {
      assertThat(status).as(text()).isEqualTo(expected);
      assertThat(type()).startsWith("application/problem+json");
      assertThat(parse(text()).get("status").asInt()).isEqualTo(expected);
      return parse(text()).get("detail").asText();
    }
  }

  public URI address() {
    return address;
  }

  /** A client that sends one more header. */
  public Api with(String name, String value) {
    return new Api(address, Stream.concat(headers.stream(), Stream.of(name, value)).toList());
  }

  /** A path with no leading slash lies under /api/v1. */
  public Reply get(String path) {
    return send("GET", path, HttpRequest.BodyPublishers.noBody());
  }

  /** Posts text, with single quotes turned into double ones if it is JSON. */
  public Reply post(String path, String body) {
    return post(path, (body.startsWith("{") ? body.replace('\'', '"') : body).getBytes(UTF_8));
  }

  public Reply post(String path, byte[] body) {
    return send("POST", path, HttpRequest.BodyPublishers.ofByteArray(body));
  }

  /** Puts JSON, with single quotes turned into double ones. */
  public Reply put(String path, String json) {
    return send("PUT", path, HttpRequest.BodyPublishers.ofString(json.replace('\'', '"')));
  }

  public Reply delete(String path) {
    return send("DELETE", path, HttpRequest.BodyPublishers.noBody());
  }

  public Reply send(String method, String path, HttpRequest.BodyPublisher body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(address.resolve(path.startsWith("/") ? path : "/api/v1/" + path))
            .method(method, body);
    for (int i = 0; i < headers.size(); i += 2) {
      request.header(headers.get(i), headers.get(i + 1));
    }
    try {
      HttpResponse<byte[]> response =
          CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
      return new Reply(response.statusCode(), response.headers(), response.body());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Labels a span for a user. */
  public Reply label(String user, PostureSpan span) {
    return post(
        "users/" + user + "/labels",
        "{'posture': '%s', 'start': '%s', 'end': '%s'}"
            .formatted(
                span.posture(),
                Instant.ofEpochMilli(span.start()),
                Instant.ofEpochMilli(span.end())));
  }

  public static JsonNode parse(String text) {
    try {
      return JSON.readTree(text);
    } catch (IOException e) {
      throw new AssertionError("not JSON: " + text, e);
    }
  }

  /** The postures and movements of a timeline's JSON. */
  public static Timeline timeline(JsonNode json) {
    List<PostureSpan> postures = new ArrayList<>();
    json.path("postures")
        .forEach(
            span ->
                postures.add(
                    new PostureSpan(
                        time(span, "start"),
                        time(span, "end"),
                        Postures.parse(span.get("posture").asText()))));
    List<Movement> movements = new ArrayList<>();
    json.path("movements")
        .forEach(
            span ->
                movements.add(
                    new Movement(
                        time(span, "start"), time(span, "end"), span.get("level").asDouble())));
    return Timeline.over(new Interval(time(json, "start"), time(json, "end")))
        .with(Track.POSTURES, postures)
        .with(Track.MOVEMENTS, movements);
  }

  public static long time(JsonNode json, String key) {
    return time(json.get(key).asText());
  }

  public static long time(String iso) {
    return OffsetDateTime.parse(iso).toInstant().toEpochMilli();
  }
}
