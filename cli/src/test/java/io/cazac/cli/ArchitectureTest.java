package io.cazac.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The directions in which dependencies may point, as docs/architecture.md gives them. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            // These classes keep their released packages, and forward to the receiver.
            .withImportOption(location -> !location.contains("/capture-compat/")
                    && !location.matches(Pattern.compile(".*/cazac-capture-\\d.*")))
            .importPackages("io.cazac");

    private static final String[] LIBRARIES = {
        "io.cazac.phy..",
        "io.cazac.mac..",
        "io.cazac.capture..",
        "io.cazac.simulator..",
        "io.cazac.report..",
        "io.cazac.receiver.."
    };

    /** The packages of libs/studies, which keep the names that they were released with. */
    private static final DescribedPredicate<JavaClass> STUDIES = resideInAnyPackage(
            "io.cazac.simulator.chart..", "io.cazac.simulator.conformance..", "io.cazac.simulator.study..");

    @Test
    void modulesDependOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("phy")
                .definedBy("io.cazac.phy..")
                .layer("mac")
                .definedBy("io.cazac.mac..")
                .layer("capture")
                .definedBy("io.cazac.capture..")
                .layer("simulator")
                .definedBy(resideInAPackage("io.cazac.simulator..").and(not(STUDIES)))
                .layer("studies")
                .definedBy(STUDIES)
                .layer("receiver")
                .definedBy("io.cazac.receiver..")
                .layer("report")
                .definedBy("io.cazac.report..")
                .layer("schemas")
                .definedBy("io.cazac.schemas..")
                .layer("services")
                .definedBy("io.cazac.services..")
                .layer("cli")
                .definedBy("io.cazac.cli..")
                .whereLayer("phy")
                .mayNotAccessAnyLayer()
                .whereLayer("mac")
                .mayOnlyAccessLayers("phy")
                .whereLayer("capture")
                .mayOnlyAccessLayers("phy", "mac")
                .whereLayer("receiver")
                .mayOnlyAccessLayers("phy", "mac", "capture")
                .whereLayer("report")
                .mayOnlyAccessLayers("phy", "mac")
                .whereLayer("simulator")
                .mayOnlyAccessLayers("phy", "mac", "capture")
                .whereLayer("studies")
                .mayOnlyAccessLayers("phy", "mac", "simulator")
                .whereLayer("schemas")
                .mayOnlyAccessLayers("phy", "mac", "capture")
                .whereLayer("services")
                .mayOnlyAccessLayers("phy", "mac", "capture", "receiver", "report", "schemas")
                .check(PRODUCT);
    }

    @Test
    void noServiceImportsAnother() {
        slices().matching("io.cazac.services.(*)..")
                .should()
                .notDependOnEachOther()
                .ignoreDependency(
                        DescribedPredicate.alwaysTrue(),
                        JavaClass.Predicates.resideInAPackage("io.cazac.services.common.."))
                .check(PRODUCT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"phy", "mac", "simulator"})
    void thePackagesOfALibraryFormNoCycle(String library) {
        slices().matching("io.cazac." + library + ".(*)..")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
    }

    @Test
    void librariesKnowNeitherKafkaNorItsFormatsNorALogger() {
        noClasses()
                .that()
                .resideInAnyPackage(LIBRARIES)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "org.apache.avro..", "com.google.protobuf..", "org.slf4j..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheRunStoreUsesTheInternalsOfKafkaStreams() {
        noClasses()
                .that()
                .doNotHaveFullyQualifiedName("io.cazac.services.common.stage.RunStore")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.kafka.streams..internals..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheVectorTwinsUseTheVectorApi() {
        noClasses()
                .that()
                .haveNameNotMatching("io\\.cazac\\.phy\\.internal\\.simd\\.Vector.*")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator.vector")
                .check(PRODUCT);
    }

    /** None of these gives the same floats on every JVM and CPU, and a successor must decide alike. */
    @Test
    void theReceiverComputesAlikeEverywhere() {
        noClasses()
                .that()
                .resideInAnyPackage("io.cazac.phy..", "io.cazac.mac..")
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "the result depends on the platform",
                        call -> call.getName().equals("reduceLanes")
                                || (call.getTargetOwner().isEquivalentTo(Math.class)
                                        && call.getName().matches("a?sin|a?cos|a?tan2?|exp|log|log10|pow|cbrt|hypot"))))
                .check(PRODUCT);
    }
}
