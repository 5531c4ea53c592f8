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
import org.wispsleep.testing.Api;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Night;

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
        List.of(bundle(SIMULATED, NIGHT), doubtful, bundle(Samples.REAL, Samples.bare()))) {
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

  @Test
  void onlySimulatedDataIsMarkedAsTestData() throws IOException {
    assertThat(Api.parse(bundle(SIMULATED, NIGHT)).findParents("resourceType"))
        .isNotEmpty()
        .allMatch(resource -> resource.at("/meta/security/0/code").asText().equals("HTEST"));
    assertThat(bundle(Samples.REAL, NIGHT)).doesNotContain("HTEST", "Simulated");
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
