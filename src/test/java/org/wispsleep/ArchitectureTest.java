package org.wispsleep;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String VALUES = "error timeline wisp alert";
  private static final String METHODS =
      VALUES + " trees signal posture movement calibration breathing sleep analysis";

  private static final String SERVICE = "jobs ingest webhook registry access alerting scoring";

  /** What each package may use. The table in docs/architecture.md says the same. */
  private static final Map<String, String> MAY_USE =
      Map.ofEntries(
          Map.entry("error", ""),
          Map.entry("timeline", ""),
          Map.entry("trees", ""),
          Map.entry("breathing", VALUES + " signal sleep"),
          Map.entry("signal", "error"),
          Map.entry("sleep", VALUES + " signal trees movement"),
          Map.entry("sensor", METHODS + " format"),
          Map.entry("alert", "timeline"),
          Map.entry("mqtt", METHODS + " format settings jobs registry monitor"),
          Map.entry("wisp", ""),
          Map.entry("llrp", "error"),
          Map.entry("posture", VALUES + " trees"),
          Map.entry("movement", VALUES + " signal"),
          Map.entry("calibration", VALUES + " movement"),
          Map.entry("analysis", METHODS),
          Map.entry("format", METHODS),
          Map.entry("settings", VALUES + " format llrp"),
          Map.entry("store", VALUES),
          Map.entry("library", METHODS + " format sensor"),
          Map.entry("jobs", "error"),
          Map.entry("ingest", VALUES + " llrp store"),
          Map.entry("webhook", VALUES + " format settings store jobs"),
          Map.entry("registry", VALUES + " format llrp settings store"),
          Map.entry("access", VALUES + " format settings store registry"),
          Map.entry("alerting", VALUES + " format settings store jobs webhook"),
          Map.entry("scoring", METHODS + " format settings store jobs registry"),
          Map.entry("monitor", METHODS + " format sensor llrp settings store " + SERVICE),
          Map.entry("http", METHODS + " format sensor settings registry access monitor"),
          Map.entry("simulator", VALUES + " llrp"),
          Map.entry(
              "cli", METHODS + " format sensor llrp settings store monitor http mqtt simulator"));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.wispsleep");

  @Test
  void packagesUseOnlyWhatLiesBelowThem() {
    Set<String> breaches = new TreeSet<>();
    for (JavaClass from : CLASSES.that(resideInAPackage("org.wispsleep.*.."))) {
      String layer = layerOf(from);
      assertThat(MAY_USE).containsKey(layer);
      List<String> allowed = List.of((layer + " " + MAY_USE.get(layer)).split(" "));
      from.getDirectDependenciesFromSelf().stream()
          .map(dependency -> dependency.getTargetClass().getBaseComponentType())
          .filter(to -> to.getPackageName().startsWith("org.wispsleep."))
          .filter(to -> !allowed.contains(layerOf(to)))
          .forEach(to -> breaches.add(from.getName() + " uses " + to.getName()));
    }
    assertThat(breaches).isEmpty();
  }

  @Test
  void noSensorUsesAnother() {
    SlicesRuleDefinition.slices()
        .matching("org.wispsleep.sensor.(*)..")
        .should()
        .notDependOnEachOther()
        .ignoreDependency(resideInAPackage("..catalog"), DescribedPredicate.alwaysTrue())
        .check(CLASSES);
  }

  @Test
  void noPackagesFormACycle() {
    SlicesRuleDefinition.slices()
        .matching("org.wispsleep.(**)")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }

  @Test
  void onlyTheStoreSpeaksSql() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..store..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.sql..", "org.jdbi..", "org.h2..")
        .check(CLASSES);
  }

  @Test
  void methodsHaveNoInputOutputOrClock() {
    String[] methods =
        Arrays.stream(METHODS.split(" "))
            .filter(name -> !name.equals("error"))
            .map(name -> "org.wispsleep." + name + "..")
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAnyPackage(methods)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "java.net..")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(Instant.class, "now")
        .check(CLASSES);
  }

  private static String layerOf(JavaClass type) {
    return type.getPackageName().split("\\.")[2];
  }
}
