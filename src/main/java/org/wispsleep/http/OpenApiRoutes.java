package org.wispsleep.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wispsleep.access.Load;
import org.wispsleep.access.Permission;
import org.wispsleep.format.json.Json;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;

/** The API's description. It is kept as YAML, whose anchors let schemas share their properties. */
final class OpenApiRoutes {
  private final Site site;
  private byte @Nullable [] json;

  OpenApiRoutes(Site site) {
    this.site = site;
  }

  List<Route> routes() {
    return List.of(
        Route.top(
                "/openapi.json",
                Permission.PUBLIC,
                call -> call.context().contentType("application/json").result(json()))
            .as(Load.QUERY));
  }

  private synchronized byte[] json() throws IOException {
    if (json == null) {
      LoaderOptions options = new LoaderOptions();
      options.setMaxAliasesForCollections(1_000);
      options.setAllowDuplicateKeys(false);
      try (InputStream yaml = OpenApiRoutes.class.getResourceAsStream("openapi.yaml")) {
        Object document = new Yaml(new SafeConstructor(options)).load(yaml);
        JsonNode tree = Json.shown(document, ZoneOffset.UTC);
        tree.withObjectProperty("info").put("version", site.version());
        json = (Json.write(tree) + "\n").getBytes(UTF_8);
      }
    }
    return json;
  }
}
