package faultline.server;

import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import faultline.solver.fault.Fault;
import faultline.solver.fault.StuckAt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the arrows of docs/architecture.md: text, netlist, circuit, answer, presentation. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("faultline");

    @ParameterizedTest
    @CsvSource({
        "org.antlr.., faultline.grammar..",
        "org.sat4j.., faultline.solver..",
        "org.chocosolver.., faultline.solver..",
        "org.eclipse.lsp4j.., faultline.server.lsp..",
        "org.eclipse.elk.., faultline.server.schematic..",
        "picocli.., faultline.server.cli..",
        "faultline.grammar.parser.., faultline.grammar..",
        "faultline.server.cli.., faultline.server.cli..",
    })
    void aLibraryOrLayerIsUsedInOnePlace(String used, String place) {
        noClasses()
                .that()
                .resideOutsideOfPackage(place)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(used)
                .check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({
        "faultline.grammar.., faultline.solver..",
        "faultline.solver.., faultline.grammar..",
        "faultline.solver.., java.nio.file..",
    })
    void nothingLooksDownstream(String layer, String forbidden) {
        noClasses()
                .that()
                .resideInAPackage(layer)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(forbidden)
                .check(CLASSES);
    }

    @Test
    void packedFaultsStayInTheSolver() {
        noClasses()
                .that()
                .resideInAPackage("faultline.server..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(StuckAt.class)
                .orShould()
                .accessTargetWhere(target(owner(type(Fault.class))).and(target(nameMatching("of|member|members"))))
                .check(CLASSES);
    }

    @Test
    void onlyTheFrontEndsPrint() {
        noClasses()
                .that()
                .resideOutsideOfPackages("faultline.server.cli..", "faultline.server.lsp..")
                .should(ACCESS_STANDARD_STREAMS)
                .check(CLASSES);
    }

    @Test
    void oneClassLowersANetlistToACircuit() {
        noClasses()
                .that()
                .resideOutsideOfPackage("faultline.solver..")
                .and()
                .doNotHaveSimpleName("Lowering")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("CircuitBuilder")
                .check(CLASSES);
    }

    @Test
    void packagesFormNoCycles() {
        slices().matching("faultline.(**)").should().beFreeOfCycles().check(CLASSES);
        slices().matching("faultline.solver.(*)..").should().beFreeOfCycles().check(CLASSES);
        slices().matching("faultline.server.(*)..").should().beFreeOfCycles().check(CLASSES);
    }
}
