package io.winnow.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.winnow.client.disk.Disk;
import io.winnow.system.harness.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.winnow");

    @Test
    void modulesDependOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitectureIgnoring("io.winnow.system")
                .layer("shared-model")
                .definedBy("io.winnow.model..")
                .layer("optimizer-core")
                .definedBy("io.winnow.optimizer..")
                .layer("table-import")
                .definedBy("io.winnow.imports..")
                .layer("client")
                .definedBy("io.winnow.client..")
                .layer("embedded-postgres")
                .definedBy("io.winnow.postgres..")
                .layer("optimizer-service")
                .definedBy("io.winnow.service..")
                .layer("worker-agent")
                .definedBy("io.winnow.worker..")
                .layer("benchmarks")
                .definedBy("io.winnow.benchmarks..")
                .layer("cli")
                .definedBy("io.winnow.cli..")
                .whereLayer("shared-model")
                .mayNotAccessAnyLayer()
                .whereLayer("optimizer-core")
                .mayOnlyAccessLayers("shared-model")
                .whereLayer("table-import")
                .mayOnlyAccessLayers("shared-model")
                .whereLayer("client")
                .mayOnlyAccessLayers("shared-model")
                .whereLayer("embedded-postgres")
                .mayOnlyAccessLayers("shared-model", "client")
                .whereLayer("optimizer-service")
                .mayOnlyAccessLayers("shared-model", "optimizer-core", "table-import")
                .whereLayer("worker-agent")
                .mayOnlyAccessLayers("shared-model", "client")
                .whereLayer("benchmarks")
                .mayOnlyAccessLayers("shared-model", "optimizer-core")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .check(CLASSES);
    }

    @Test
    void onlyTableImportReadsWorkbooks() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.winnow.imports..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.dhatim..")
                .check(CLASSES);
    }

    /** No other module runs {@code *IT} classes, so one that lay elsewhere would be passed over in silence. */
    @Test
    void everySystemTestIsInThisModule() throws IOException {
        for (Path module : Disk.list(Child.ROOT)) {
            Path tests = module.resolve("src/test/java");
            if (Files.isDirectory(tests) && !module.endsWith("system-tests")) {
                try (Stream<Path> files = Files.walk(tests)) {
                    assertThat(files.map(Path::toString)).noneMatch(name -> name.endsWith("IT.java"));
                }
            }
        }
    }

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
    @ValueSource(strings = {"service", "client", "worker", "cli"})
    void packagesDependOneWay(String module) {
        slices().matching("io.winnow." + module + ".(*)..")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }
}
