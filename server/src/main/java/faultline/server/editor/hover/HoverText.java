package faultline.server.editor.hover;

import faultline.grammar.netlist.Ports;
import faultline.grammar.text.Phrases;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.jobs.claims.Bits;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The wording that all hovers share. Long sets show their size and their first members. */
record HoverText(Analysis analysis, Markup markup, Consumer<String> drafts) {
    /** Of the time, for what follows the table of faults and cannot be interrupted. */
    static final double SHARE_FOR_THE_REST = 0.3;

    private static final int MEMBERS_SHOWN = 12;
    private static final int LONGEST_BITS = 120;

    /** Past this width nobody can count which input a bit belongs to. */
    static boolean isWide(int width) {
        return width > 32;
    }

    /** Offers the paragraphs that are known, in case the rest comes too late. */
    void draft(String... paragraphs) {
        drafts.accept(Markup.paragraphs(Stream.of(paragraphs)));
    }

    Design design() {
        return analysis.design();
    }

    /** "inputs {a, b}", or "40 inputs {a, b, …}". Only the members that are shown get spelled. */
    <T> String set(String noun, List<T> members, Function<T, String> spell) {
        if (members.isEmpty()) {
            return "no " + noun;
        }
        String size = members.size() <= MEMBERS_SHOWN
                ? noun + (members.size() == 1 ? "" : "s")
                : Phrases.count(members.size(), noun);
        return size + " " + members(members, spell);
    }

    <T> String members(List<T> members, Function<T, String> spell) {
        return markup.code(members.stream()
                .limit(MEMBERS_SHOWN)
                .map(spell)
                .collect(Collectors.joining(", ", "{", members.size() <= MEMBERS_SHOWN ? "}" : ", …}")));
    }

    String faults(List<Fault> faults) {
        return set("fault", faults, design()::name);
    }

    /** The fault, and then the others that collapse into one class with it. */
    List<Fault> sameClass(Fault fault) {
        Stream<Fault> members = fault.isSingle() ? design().faultList().members(fault).stream() : Stream.empty();
        return Stream.concat(Stream.of(fault), members).distinct().toList();
    }

    /** A wide cube shows only its specified bits, by name. */
    String vector(Cube cube) {
        Ports ports = design().ports();
        return bits(
                HoverText.isWide(cube.width()) && !cube.isFull() ? ports.namedVector(cube.toString()) : cube.toString(),
                cube);
    }

    String response(Cube cube) {
        return bits(Bits.response(design(), cube), cube);
    }

    String name(GivenTest test) {
        return analysis.isInline(test)
                ? markup.code(test.name())
                : "pattern " + test.name() + " of "
                        + markup.code(String.valueOf(
                                Path.of(test.span().source().name()).getFileName()));
    }

    private String bits(String spelled, Cube cube) {
        if (spelled.codePointCount(0, spelled.length()) <= LONGEST_BITS) {
            return markup.code(spelled);
        }
        int comma = spelled.lastIndexOf(", ", LONGEST_BITS);
        int end = comma > 0 ? comma + 2 : spelled.offsetByCodePoints(0, LONGEST_BITS);
        return markup.code(spelled.substring(0, end) + "…") + " (" + Phrases.count(cube.specifiedCount(), "bit") + ")";
    }
}
