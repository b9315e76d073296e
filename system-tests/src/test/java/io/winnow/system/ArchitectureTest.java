package io.winnow.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.winnow");

    @Test
    void theOptimizerHasNoFilesNetworkOrClock() {
        noClasses()
                .that()
                .resideInAPackage("io.winnow.optimizer..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.io..", "java.nio..", "java.net..", "java.sql..")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(Instant.class, "now")
                .check(CLASSES);
    }

    @Test
    void onlyTheServiceKnowsSpring() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.winnow.service..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "jakarta..")
                .check(CLASSES);
    }

    @Test
    void runningASolverNeedsNoCoordinator() {
        noClasses()
                .that()
                .resideInAPackage("io.winnow.worker.solver")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.winnow.client.http", "com.rabbitmq..")
                .check(CLASSES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"service", "worker", "cli"})
    void packagesDependOneWay(String module) {
        slices().matching("io.winnow." + module + ".(*)..")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }
}
