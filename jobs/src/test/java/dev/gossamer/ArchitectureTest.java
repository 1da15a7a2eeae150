package dev.gossamer;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.gossamer.api.Method;
import dev.gossamer.block.EdgeBlock;
import dev.gossamer.method.Algorithm;
import dev.gossamer.report.ReportJson;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.gossamer");

  @Test
  void commonIsFreeOfSpark() {
    JavaClasses common =
        new ClassFileImporter()
            .importUrl(EdgeBlock.class.getProtectionDomain().getCodeSource().getLocation());
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "org.apache.hadoop..", "scala..")
        .check(common);
  }

  @Test
  void nothingUsesBreeze() {
    noClasses().should().dependOnClassesThat().resideInAPackage("breeze..").check(ALL);
  }

  @Test
  void graphXStaysInOneClass() {
    noClasses()
        .that()
        .doNotHaveSimpleName("GraphX")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.spark.graphx..")
        .check(ALL);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.gossamer.(*)..").should().beFreeOfCycles().check(ALL);
  }

  @Test
  void onlyTheListOfMethodsKnowsThemByName() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(Method.class)
        .and()
        .resideOutsideOfPackage("..method..")
        .should()
        .dependOnClassesThat(JavaClass.Predicates.implement(Algorithm.class))
        .orShould()
        .accessFieldWhere(
            DescribedPredicate.describe(
                "a method's constant",
                access ->
                    access.getTarget().getRawType().isEquivalentTo(Method.class)
                        && !access.getName().equals("DEFAULT")
                        && access.getTargetOwner().isEquivalentTo(Method.class)))
        .check(ALL);
  }

  @Test
  void reportsBecomeJsonInOnePlace() {
    noClasses()
        .that()
        .resideInAnyPackage("..api..", "..cli..", "..pipeline..", "..report..", "..method..")
        .and()
        .doNotBelongToAnyOf(ReportJson.class)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.fasterxml.jackson.databind..")
        .check(ALL);
  }
}
