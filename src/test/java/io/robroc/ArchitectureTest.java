package io.robroc;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the rules of docs/layout.md. */
class ArchitectureTest {
  private static final List<String> LAYERS =
      Stream.of(
              "settings data regression formula distribution roc sampling estimator analysis choice procedure calibration markers inference simulation table report api io intake job spark cli"
                  .split(" "))
          .map(name -> "io.robroc." + name + "..")
          .toList();
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("/generated/"))
          .importPackages("io.robroc");

  private static String[] from(String layer) {
    return LAYERS
        .subList(LAYERS.indexOf("io.robroc." + layer + ".."), LAYERS.size())
        .toArray(String[]::new);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.robroc.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void aPackageUsesOnlyThoseAboveIt() {
    noClasses().should().resideOutsideOfPackages(from("settings")).check(CLASSES);
    for (int k = 1; k < LAYERS.size(); k++) {
      noClasses()
          .that()
          .resideInAPackage(LAYERS.get(k - 1))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(LAYERS.stream().skip(k).toArray(String[]::new))
          .check(CLASSES);
    }
  }

  @Test
  void nothingAboveIoKnowsFiles() {
    noClasses()
        .that()
        .resideOutsideOfPackages(from("io"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.hadoop..", "org.apache.parquet..", "java.nio.file..")
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching("java\\.io\\.(File|Print|Console|RandomAccess).*")
        .check(CLASSES);
  }

  @Test
  void onlyTheCommandLineKnowsTheConsole() {
    noClasses()
        .that()
        .resideOutsideOfPackages(from("cli"))
        .should(ACCESS_STANDARD_STREAMS)
        .check(CLASSES);
  }

  @Test
  void onlySparkAndTheCommandLineKnowSpark() {
    noClasses()
        .that()
        .resideOutsideOfPackages(from("spark"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..")
        .check(CLASSES);
  }

  @Test
  void noCallerKnowsAFamilyOfEstimators() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.robroc.estimator.*..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.robroc.estimator.*..")
        .check(CLASSES);
  }
}
