package org.wispsleep.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.wispsleep.testing.Api;

/** A client that checks each exchange against the OpenAPI document, with every object closed. */
final class Contract {
  private static final SchemaRegistry SCHEMAS =
      SchemaRegistry.withDefaultDialect(
          SpecificationVersion.DRAFT_2020_12,
          registry ->
              registry.schemaRegistryConfig(
                  SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build()));

  private final Api api;
  private final JsonNode document;
  private final Set<String> untried = new TreeSet<>();

  Contract(Api api) {
    this.api = api;
    document = api.get("/openapi.json").json();
    close(document);
    operations()
        .forEach(
            (name, operation) -> {
              for (var response : operation.get("responses").properties()) {
                if (response.getKey().startsWith("2")) {
                  untried.add(name);
                  response
                      .getValue()
                      .path("content")
                      .fieldNames()
                      .forEachRemaining(type -> untried.add(name + " " + type));
                }
              }
            });
  }

  /** Each operation, under a name such as {@code GET /health}. */
  Map<String, JsonNode> operations() {
    Map<String, JsonNode> operations = new TreeMap<>();
    for (var path : document.get("paths").properties()) {
      for (var method : path.getValue().properties()) {
        if (!method.getKey().equals("parameters")) {
          operations.put(
              method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey(), method.getValue());
        }
      }
    }
    return operations;
  }

  /** The operations, and their types of reply, that no call has yet succeeded with. */
  Set<String> untried() {
    return untried;
  }

  Api.Reply get(String path) {
    return call("GET", path, "");
  }

  Api.Reply call(String method, String path, String body) {
    String[] target = ((path.startsWith("/") ? "" : Route.API + "/") + path).split("[?&]");
    String name =
        operations().keySet().stream()
            .filter(
                template ->
                    (method + " " + target[0]).matches(template.replaceAll("\\{\\w+}", "[^/]+")))
            .findFirst()
            .orElseThrow();
    JsonNode operation = operations().get(name);
    Stream.of(target)
        .skip(1)
        .forEach(
            query ->
                assertThat(operation.path("parameters").findValuesAsText("name"))
                    .contains(query.split("=")[0]));
    String sent = body.replace('\'', '"');
    if (body.startsWith("{")) {
      assertThat(
              breaches(
                  operation.at("/requestBody/content/application~1json/schema"), Api.parse(sent)))
          .as(name)
          .isEmpty();
    }
    Api.Reply reply = api.send(method, path, HttpRequest.BodyPublishers.ofString(sent));
    String type = reply.type().split(";")[0];
    JsonNode response =
        operation
            .get("responses")
            .get(reply.status() < 400 ? Integer.toString(reply.status()) : "default");
    assertThat(response).as("%s with status %d", name, reply.status()).isNotNull();
    if (reply.bytes().length > 0) {
      JsonNode content = response.path("content").get(type);
      assertThat(content).as("%s as %s", name, type).isNotNull();
      if (type.endsWith("json")) {
        assertThat(breaches(content.get("schema"), Api.parse(reply.text()))).as(name).isEmpty();
      }
    }
    if (reply.status() < 400) {
      untried.removeAll(List.of(name, name + " " + type));
    }
    return reply;
  }

  List<?> breaches(String schema, JsonNode value) {
    return breaches(document.at("/components/schemas/" + schema), value);
  }

  private List<?> breaches(JsonNode schema, JsonNode value) {
    ObjectNode whole = schema.deepCopy();
    return SCHEMAS
        .getSchema(whole.<JsonNode>set("components", document.get("components")))
        .validate(value);
  }

  private static void close(JsonNode node) {
    node.forEach(Contract::close);
    if (node.has("properties")) {
      ((ObjectNode) node).put("additionalProperties", false);
    }
  }
}
