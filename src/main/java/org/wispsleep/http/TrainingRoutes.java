package org.wispsleep.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import org.wispsleep.access.Load;
import org.wispsleep.access.Permission;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.Json;
import org.wispsleep.format.table.Postures;
import org.wispsleep.monitor.Monitor;
import org.wispsleep.monitor.Training;
import org.wispsleep.posture.ClassifierKind;
import org.wispsleep.timeline.Label;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;

/** A user's labels and model. */
final class TrainingRoutes {
  private final Monitor monitor;

  TrainingRoutes(Monitor monitor) {
    this.monitor = monitor;
  }

  List<Route> routes() {
    return List.of(
        Route.post("/users/{user}/labels", this::label).needs(Permission.CARE),
        Route.own("/users/{user}/labels", this::labels).as(Load.HEAVY),
        Route.delete("/users/{user}/labels/{id}", this::unlabel).needs(Permission.CARE),
        Route.post("/users/{user}/model", this::train).as(Load.LONG),
        Route.own("/users/{user}/model", this::model).as(Load.HEAVY));
  }

  private void label(Call call) throws IOException {
    ZoneId zone = call.userZone();
    Body body = call.body("posture", "start", "end", "seconds");
    Posture posture = Postures.parse(body.text("posture"));
    if (body.has("seconds") == (body.has("start") || body.has("end"))) {
      throw UserException.invalid(
          "a label needs either \"start\" and \"end\", or \"seconds\" from now");
    }
    Label label =
        body.has("seconds")
            ? monitor
                .labels()
                .addFromNow(call.user(), posture, Math.round(1000 * body.positive("seconds")))
            : monitor
                .labels()
                .add(
                    call.user(),
                    new PostureSpan(body.time("start", zone), body.time("end", zone), posture));
    call.status(HttpStatus.CREATED).reply(label, zone);
  }

  private void labels(Call call) {
    ZoneId zone = call.userZone();
    call.replyEach(
        monitor.labels().list(call.user(), call.range(zone)).stream()
            .map(label -> Json.shown(label, zone)));
  }

  private void unlabel(Call call) {
    monitor.labels().delete(call.user(), call.id());
    call.status(HttpStatus.NO_CONTENT);
  }

  private void train(Call call) throws IOException {
    ZoneId zone = call.userZone();
    Body body = call.body("classifier", "since");
    ClassifierKind kind =
        body.has("classifier") ? ClassifierKind.parse(body.text("classifier")) : null;
    reply(
        call,
        monitor
            .training()
            .train(call.user(), kind, body.has("since") ? body.time("since", zone) : null));
  }

  private void model(Call call) throws IOException {
    if (call.choice("format", "json", "file").equals("file")) {
      byte[] file = monitor.training().file(call.user()).getBytes(UTF_8);
      call.download("application/json", call.user() + "-posture.json").write(file);
    } else {
      reply(call, monitor.training().present(call.user()));
    }
  }

  /** The report's figures stand at the top of the answer. */
  private void reply(Call call, Training.Trained trained) {
    ObjectNode json = (ObjectNode) Json.shown(trained, call.userZone());
    json.setAll((ObjectNode) json.remove("report"));
    call.reply(json);
  }
}
