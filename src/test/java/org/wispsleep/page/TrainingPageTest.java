package org.wispsleep.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.wispsleep.simulator.mattress.Mattress;
import org.wispsleep.simulator.mattress.Scripts;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.Posture;

class TrainingPageTest extends PageFixture {
  private final ScheduledExecutorService sender = Executors.newSingleThreadScheduledExecutor();
  private Future<?> sending = CompletableFuture.completedFuture(null);

  @AfterEach
  void stopReads() {
    sending.cancel(false);
    sender.shutdown();
  }

  @Test
  void theGuideWaitsForTagsAndKeepsOnlyFinishedSteps() {
    Simulated.train(api());
    open("training/u1");
    browser.sees("No tag is being read", "The present model", "Takes about 19 min", "safely");
    List.of("sitting", "prone").forEach(posture -> browser.find("[value=" + posture + "]").click());
    browser.sees("Takes about 28 min");
    start(1);
    browser.sees("Step 1 of 12", "Paused until the tags are read");

    sendReads();
    browser.sees("Step 2 of 12");
    browser.press("Stop");
    browser.sees("The finished steps are kept");
    assertThat(labels()).containsExactly("empty");

    start(60);
    browser.sees("Recording");
    assertThat(labels()).hasSize(2);
    browser.press("Set-up");
    Browser.soon().untilAsserted(() -> assertThat(labels()).containsExactly("empty"));
    browser.sees("Reader bedroom", "Connected", "Tag 101", "dBm", "Tag 999", "add its number");
  }

  @Test
  void theGuideSkipsAPostureAndEndsWithTheAccuracy() {
    Simulated.train(api());
    sendReads();
    open("training/u1");
    browser.find("#rounds").sendKeys("One");
    browser.find("[value=right]").click();
    browser.find("#moved").click();
    start(2);
    browser.sees("Lie on your back", "Recording");
    browser.press("Skip");

    browser.sees("% right", "What to do", "Record again");
    assertThat(labels()).containsExactly("empty", "left");
    assertThat(api().get("users/u1/model").json().get("since"))
        .isEqualTo(
            api()
                .get("users/u1/labels")
                .json()
                .get(Simulated.TRAINING.labels().size())
                .get("start"));
  }

  @Test
  void oneTapLabelsInPassingAndASecondCorrectsIt() {
    Simulated.train(api());
    open("training/u1");
    browser.press("On the back now");
    assertThat(labels()).isEmpty();
    sendReads();
    browser.sees("Every tag is being read");

    browser.press("On the right side now");
    browser.sees("on the right side.");
    browser.press("On the left side now");
    browser.sees("on the left side.");
    assertThat(labels()).containsExactly("left");

    browser.press("Undo");
    Browser.soon().untilAsserted(() -> assertThat(labels()).isEmpty());
    browser.press("Train on the labels");
    browser.sees("% right", "Record again");
  }

  /** Starts with shorter steps than the form allows. */
  private void start(int seconds) {
    browser.find("#hold");
    browser.run(
        "document.forms[0].noValidate = true; move.value = 0.1; hold.value = " + seconds + ";");
    browser.press("Start");
  }

  private List<String> labels() {
    return api().get("users/u1/labels").json().findValuesAsText("posture").stream()
        .skip(Simulated.TRAINING.labels().size())
        .toList();
  }

  /** Sends reads as time passes, also of a tag that no bed lists. */
  private void sendReads() {
    Mattress mattress = new Mattress(7, List.of(101, 102, 103, 999));
    sending =
        sender.scheduleAtFixedRate(
            () -> {
              long now = System.currentTimeMillis();
              service
                  .reader()
                  .send(mattress.reads(Scripts.still(now, now - 500, now, Posture.EMPTY)));
            },
            0,
            500,
            TimeUnit.MILLISECONDS);
  }
}
