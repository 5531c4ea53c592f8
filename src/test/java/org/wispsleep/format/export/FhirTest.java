package org.wispsleep.format.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.context.support.DefaultProfileValidationSupport;
import ca.uhn.fhir.validation.FhirValidator;
import ca.uhn.fhir.validation.ResultSeverityEnum;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.hl7.fhir.common.hapi.validation.support.CommonCodeSystemsTerminologyService;
import org.hl7.fhir.common.hapi.validation.support.InMemoryTerminologyServerValidationSupport;
import org.hl7.fhir.common.hapi.validation.support.ValidationSupportChain;
import org.hl7.fhir.common.hapi.validation.validator.FhirInstanceValidator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wispsleep.testing.Api;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Night;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

class FhirTest {
  private static final Night NIGHT = Samples.night(Samples.START);
  private static final Origin SIMULATED = new Origin("zoë", "1.0", true);

  @Test
  void hapiFindsNoErrors() throws IOException {
    FhirContext context = FhirContext.forR4();
    FhirValidator validator =
        context
            .newValidator()
            .registerValidatorModule(
                new FhirInstanceValidator(
                    new ValidationSupportChain(
                        new DefaultProfileValidationSupport(context),
                        new InMemoryTerminologyServerValidationSupport(context),
                        new CommonCodeSystemsTerminologyService(context))));
    Interval nap = new Interval(Samples.START, Samples.START + 10_000);
    Night unfinished =
        new Night(
            NIGHT.date(),
            NIGHT.zone(),
            NIGHT.timeline(),
            List.of(nap, new Interval(Samples.START + 120_000, Samples.START + 200_000)));
    String doubtful = bundle(Samples.REAL, unfinished);
    assertThat(doubtful).contains("preliminary", "\"nap\"", "Posture is known for only");

    for (String bundle :
        List.of(
            bundle(SIMULATED, Samples.full()), doubtful, bundle(Samples.REAL, Samples.bare()))) {
      assertThat(validator.validateWithResult(bundle).getMessages())
          .filteredOn(message -> message.getSeverity().compareTo(ResultSeverityEnum.ERROR) >= 0)
          .isEmpty();
    }
    assertThat(
            validator.validateWithResult(doubtful.replace("preliminary", "early")).isSuccessful())
        .isFalse();
  }

  @Test
  void observationsCarryTheNightsFigures() throws IOException {
    JsonNode bundle = Api.parse(bundle(Samples.REAL, NIGHT));

    assertThat(
            observations(bundle, "time-in-bed")
                .map(found -> found.at("/valueQuantity/value").asDouble()))
        .containsExactly(2.83);
    assertThat(
            observations(bundle, "bed-exit")
                .map(found -> found.at("/effectivePeriod/end").asText()))
        .containsExactly("2026-03-29T03:00:00+02:00");
    assertThat(
            observations(bundle, "8361-8")
                .map(found -> found.at("/valueCodeableConcept/text").asText()))
        .containsExactly("supine", "left", "sitting", "prone");
    assertThat(bundle.findValuesAsText("fullUrl")).doesNotHaveDuplicates();
    assertThat(bundle).isEqualTo(Api.parse(bundle(Samples.REAL, NIGHT)));
  }

  @ParameterizedTest
  @CsvSource({
    "93832-4, 1 min",
    "sleep-cycles, 1 {count}",
    "time-stage-deep, 1 min",
    "breathing-rate, 14.5 /min",
    "heart-rate, 87.5 /min",
    "rmssd, 52.5 ms",
    "sdann, 35 ms",
    "motion-index, 7 %",
    "delta-share, 50 %",
    "beta-share, 10 %",
    "time-delta-sleep, 0.75 min",
    "snores, 1 {count}",
    "snore-rate, 1 /min",
    "time-moving, 0.22 min"
  })
  void otherSensorsTracksAreSummedUp(String code, String value) throws IOException {
    assertThat(quantities(Samples.full(), code)).containsExactly(value);
  }

  @Test
  void movementsNeedNoPostures() throws IOException {
    assertThat(quantities(Samples.withoutPostures(), "time-moving")).containsExactly("0.1 min");
    assertThat(quantities(Samples.withoutPostures(), "time-in-bed")).isEmpty();
  }

  @Test
  void silentTagsAreNotReportedAsNoMovement() throws IOException {
    Timeline silent =
        NIGHT.timeline().with(Track.MOVEMENTS, List.of()).with(Track.POSTURES, List.of());

    assertThat(quantities(Samples.with(NIGHT, silent), "movements")).isEmpty();
  }

  @Test
  void onlySimulatedDataIsMarkedAsTestData() throws IOException {
    assertThat(Api.parse(bundle(SIMULATED, NIGHT)).findParents("resourceType"))
        .isNotEmpty()
        .allMatch(resource -> resource.at("/meta/security/0/code").asText().equals("HTEST"));
    assertThat(bundle(Samples.REAL, NIGHT)).doesNotContain("HTEST", "Simulated");
  }

  private static Stream<String> quantities(Night night, String code) throws IOException {
    return observations(Api.parse(bundle(Samples.REAL, night)), code)
        .map(found -> found.get("valueQuantity"))
        .map(value -> value.get("value").asText() + " " + value.get("code").asText());
  }

  private static Stream<JsonNode> observations(JsonNode bundle, String code) {
    return bundle.findValues("resource").stream()
        .filter(resource -> resource.at("/code/coding/0/code").asText().equals(code));
  }

  private static String bundle(Origin origin, Night night) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    NightFhir.write(origin, night, out);
    return out.toString(UTF_8);
  }
}
