package io.winnow.optimizer;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class PackagesTest {
    private static final String ROOT = "io.winnow.optimizer";

    /** Each may use only those before it. */
    private static final List<String> ORDER = List.of(
            "tuning",
            "running",
            "numerics",
            "pareto",
            "kriging",
            "space",
            "data",
            "model",
            "acquisition",
            "analysis",
            "budget",
            "strategy",
            "strategy.batch",
            "strategy.async");

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(ROOT);

    private static String[] packages(int from, int to) {
        return ORDER.subList(from, to).stream().map(name -> ROOT + "." + name).toArray(String[]::new);
    }

    @Test
    void eachPackageUsesOnlyThoseBeforeIt() {
        for (int i = 1; i < ORDER.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(0, i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(i, ORDER.size()))
                    .check(CLASSES);
        }
    }

    @Test
    void everyPackageHasItsPlaceInTheOrder() {
        classes()
                .that()
                .resideOutsideOfPackage(ROOT)
                .should()
                .resideInAnyPackage(packages(0, ORDER.size()))
                .check(CLASSES);
    }

    @Test
    void theKindsOfStrategyShareOnlyWhatIsAboveThem() {
        slices().matching(ROOT + ".strategy.(*)..")
                .should()
                .notDependOnEachOther()
                .check(CLASSES);
    }

    /** The root holds the entry points, and the values that they hand out. Only the values may be used from within. */
    @Test
    void nothingCallsBackIntoTheEntryPoints() {
        noClasses()
                .that()
                .resideOutsideOfPackage(ROOT)
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Optimizer.class, Incumbent.class, Front.class)
                .check(CLASSES);
    }
}
