package io.slidesql.it;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Holds the arrows of docs/architecture.md. */
class ArchitectureIT {
  private static final String CATALOGUE = "io.slidesql.internal.function";
  private static final String H2_BINDING = "io.slidesql.h2..";
  private static final JavaClasses UDAF = classesOf("udaf");

  private static JavaClasses classesOf(String module) {
    return new ClassFileImporter().importPath(Path.of("..", module, "target", "classes"));
  }

  @Test
  void noPackagesDependOnEachOtherInACircle() {
    for (JavaClasses module :
        new JavaClasses[] {
          UDAF, classesOf("calcite-adapter"), classesOf("sql"), classesOf("flink-adapter")
        }) {
      slices().matching("io.slidesql.(**)").should().beFreeOfCycles().check(module);
    }
  }

  @Test
  void sketchesKnowNothingOfSql() {
    noClasses()
        .that(not(resideInAnyPackage(CATALOGUE, H2_BINDING)))
        .should()
        .dependOnClassesThat(resideInAnyPackage(CATALOGUE, "java.sql.."))
        .check(UDAF);
  }

  @Test
  void theCatalogueKnowsNoEngine() {
    noClasses()
        .that(not(resideInAPackage(H2_BINDING)))
        .should()
        .dependOnClassesThat(resideInAnyPackage("org.h2..", "org.apache.."))
        .check(UDAF);
  }

  @Test
  void theCalciteAdapterReachesSketchesOnlyThroughTheCatalogue() {
    noClasses()
        .should()
        .dependOnClassesThat(
            resideInAPackage("io.slidesql..")
                .and(
                    not(
                        resideInAnyPackage(
                            "io.slidesql.calcite..", "io.slidesql.sketch", CATALOGUE))))
        .check(classesOf("calcite-adapter"));
  }
}
