package faultline.server;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.ENUMS;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.elements.GivenClassesConjunction;
import faultline.grammar.formats.NetlistReader;
import faultline.server.design.Design;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.compaction.Recipe;
import faultline.solver.compaction.covering.Subset;
import faultline.solver.fault.Fault;
import faultline.solver.fault.StuckAt;
import faultline.solver.work.Budget;
import faultline.solver.work.Progress;
import java.util.stream.Stream;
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
        "faultline.server.design.., faultline.solver.sat..",
        "faultline.server.design.., faultline.server.jobs..",
        "faultline.server.jobs.., faultline.server.editor..",
        "faultline.server.editor.., faultline.server.lsp..",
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
                .accessTargetWhere(member(Fault.class, "of|member|members"))
                .check(CLASSES);
    }

    /** They may name what a request or a result holds. */
    @Test
    void theFrontEndsNameNoSolverAlgorithm() {
        noClasses()
                .that()
                .resideInAnyPackage("faultline.server.cli..", "faultline.server.lsp..")
                .should()
                .dependOnClassesThat(resideInAPackage("faultline.solver..")
                        .and(not(ENUMS))
                        .and(not(belongToAnyOf(
                                Budget.class, Progress.class, Fault.class, Cube.class, Recipe.class, Subset.class))))
                .check(CLASSES);
    }

    /** Every algorithm takes one, so the editor and the schematic too must go through a job. */
    @Test
    void onlyDesignAndJobsSeeTheCircuit() {
        outside("design", "jobs")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Circuit.class)
                .orShould()
                .accessTargetWhere(member(Design.class, "circuit|compared|plain|node"))
                .check(CLASSES);
    }

    @Test
    void onlyDesignKnowsWhatALineOrABitStandsFor() {
        outside("design")
                .should()
                .accessTargetWhere(member(Fault.class, "stuck|line|value|valueOn|toString"))
                .orShould()
                .accessTargetWhere(member(Cube.class, "parse|unspecified|toString"))
                .orShould()
                .accessTargetWhere(member(NetlistReader.class, "read"))
                .check(CLASSES);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(CLASSES.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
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
    void onePackageLowersANetlistToACircuit() {
        noClasses()
                .that()
                .resideOutsideOfPackages("faultline.solver..", "faultline.server.design.lowering")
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

    private static GivenClassesConjunction outside(String... packages) {
        return noClasses()
                .that()
                .resideInAPackage("faultline.server..")
                .and()
                .resideOutsideOfPackages(Stream.of(packages)
                        .map(name -> "faultline.server." + name + "..")
                        .toArray(String[]::new));
    }

    private static DescribedPredicate<JavaAccess<?>> member(Class<?> of, String names) {
        return target(owner(type(of))).and(target(nameMatching(names)));
    }
}
