package org.otolith.cli.internal;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.api.fit.Fit;
import org.otolith.api.method.Method;
import org.otolith.language.testing.TestFiles;

/** These rules hold the layers that docs/architecture.md describes. */
class ArchitectureTest {
  private static final String METHODS = "org.otolith.methods.internal.";

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(
              place ->
                  !place.contains("/test-classes/")
                      && !place.contains("-tests.jar")
                      && !place.contains("/test/"))
          .importPackages("org.otolith");

  @Test
  void eachBundleUsesOnlyThoseBelowIt() {
    LayeredArchitecture layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String bundle :
        List.of("core", "api", "data", "engine", "methods", "language", "report", "cli")) {
      layers = layers.layer(bundle).definedBy("org.otolith." + bundle + "..");
    }
    layers
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .whereLayer("api")
        .mayOnlyAccessLayers("core")
        .whereLayer("data")
        .mayOnlyAccessLayers("core", "api")
        .whereLayer("engine")
        .mayOnlyAccessLayers("core", "api", "data")
        .whereLayer("methods")
        .mayOnlyAccessLayers("core", "api", "data")
        .whereLayer("language")
        .mayOnlyAccessLayers("core", "api", "data", "engine")
        .whereLayer("report")
        .mayOnlyAccessLayers("core", "api", "data", "engine")
        .whereLayer("methods")
        .mayNotBeAccessedByAnyLayer()
        .check(PRODUCT);
  }

  @Test
  void theCoreNeedsOnlyCommonsMath() {
    classes()
        .that()
        .resideInAPackage("org.otolith.core..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.otolith..", "java..", "org.apache.commons.math3..", "org.jspecify..")
        .check(PRODUCT);
  }

  @Test
  void theScienceAndItsMethodsTouchNoFileOrScreen() {
    noClasses()
        .that()
        .resideInAnyPackage("org.otolith.core..", "org.otolith.methods..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.io..", "java.nio..", "java.net..", "java.awt..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheLanguageUsesEclipseAndOnlyTheReportDraws() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.otolith.language..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.eclipse..")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideOutsideOfPackage("org.otolith.report..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.awt..", "org.jfree..")
        .check(PRODUCT);
  }

  @Test
  void aPublicSignatureNamesNoInternalType() {
    List<String> leaks = new ArrayList<>();
    List<JavaClass> exported =
        PRODUCT.stream()
            .filter(
                type ->
                    !type.getName().contains(".internal")
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
            .toList();
    for (JavaClass type : exported) {
      type.getAllRawInterfaces().stream()
          .filter(parent -> parent.getName().contains(".internal."))
          .forEach(parent -> leaks.add(type.getName()));
      for (JavaMember member : type.getMembers()) {
        boolean visible =
            !Collections.disjoint(
                member.getModifiers(), Set.of(JavaModifier.PUBLIC, JavaModifier.PROTECTED));
        if (visible
            && member.getAllInvolvedRawTypes().stream()
                .anyMatch(used -> used.getName().contains(".internal."))) {
          leaks.add(member.getFullName());
        }
      }
    }
    assertThat(exported).anyMatch(type -> type.isEquivalentTo(Method.class));
    assertThat(leaks).isEmpty();
  }

  @Test
  void aFamilyOfMethodsUsesNoOtherFamily() {
    SliceAssignment families =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            String name = type.getPackageName();
            return name.startsWith(METHODS) && !name.startsWith(METHODS + "shared")
                ? SliceIdentifier.of(name)
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "the families of methods";
          }
        };
    slices().assignedFrom(families).should().notDependOnEachOther().check(PRODUCT);
  }

  @Test
  void whatMethodsShareLiesBelowThemAll() {
    DescribedPredicate<JavaClass> family =
        resideInAPackage(METHODS + ".")
            .and(DescribedPredicate.not(resideInAPackage(METHODS + "shared..")));
    noClasses()
        .that()
        .resideInAPackage(METHODS + "shared..")
        .should()
        .dependOnClassesThat(family)
        .check(PRODUCT);
    slices().matching(METHODS + "shared.(*)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void onlyAnAssessmentKnowsTheClassOfItsFit() {
    DescribedPredicate<JavaClass> fitClass =
        assignableTo(Fit.class).and(DescribedPredicate.not(JavaClass.Predicates.INTERFACES));
    noClasses()
        .that()
        .resideOutsideOfPackages(
            METHODS + "assessment..", METHODS + "shared.fit", METHODS + "shared.vpa")
        .should()
        .dependOnClassesThat(fitClass)
        .check(PRODUCT);
    assertThat(PRODUCT.stream().flatMap(type -> type.getInstanceofChecks().stream()))
        .isNotEmpty()
        .noneMatch(check -> check.getRawType().isAssignableTo(Fit.class));
  }

  @Test
  void everyBuiltInMethodIsRegisteredAsAPluginsIs() {
    List<String> written =
        PRODUCT.stream()
            .filter(
                type ->
                    type.getPackageName().startsWith(METHODS) && type.isAssignableTo(Method.class))
            .map(JavaClass::getName)
            .toList();
    assertThat(ServiceLoader.load(Method.class).stream().map(provider -> provider.type().getName()))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(written);
  }

  /**
   * Tycho builds the IDE's bundle, so its classes are not here, and its imports are read instead.
   */
  @Test
  void theIdeHoldsNoScience() throws IOException {
    List<String> imports =
        TestFiles.contents(TestFiles.ROOT.resolve("bundles/org.otolith.ui/src")).values().stream()
            .flatMap(String::lines)
            .filter(line -> line.startsWith("import org."))
            .toList();
    assertThat(imports)
        .isNotEmpty()
        .noneMatch(
            line -> line.matches(".*(otolith[.](methods|cli|core[.](?!stock))|commons[.]math3).*"));
  }

  @Test
  void everyPackageSaysWhatItIsFor() throws IOException {
    try (Stream<Path> files = Files.walk(TestFiles.ROOT.resolve("bundles"))) {
      assertThat(
              files
                  .filter(
                      file ->
                          file.toString()
                              .replace('\\', '/')
                              .matches(".*/(src/main/java|org[.]otolith[.]ui/src)/.*[.]java"))
                  .map(file -> file.resolveSibling("package-info.java"))
                  .distinct())
          .isNotEmpty()
          .allMatch(Files::exists);
    }
  }
}
