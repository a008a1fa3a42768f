package faultline.server.editor.hover;

import faultline.grammar.text.Phrases;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.editor.snapshot.Analysis;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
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

    /** "inputs {a, b}", or "40 inputs {a, b, …}".  */
    String set(String noun, List<String> members) {
        if (members.isEmpty()) {
            return "no " + noun;
        }
        String size = members.size() <= MEMBERS_SHOWN
                ? noun + (members.size() == 1 ? "" : "s")
                : Phrases.count(members.size(), noun);
        return size + " " + members(members);
    }

    String members(List<String> members) {
        return markup.code(members.stream()
                .limit(MEMBERS_SHOWN)
                .collect(Collectors.joining(", ", "{", members.size() <= MEMBERS_SHOWN ? "}" : ", …}")));
    }

    String faults(List<Fault> faults) {
        return set("fault", design().names(faults));
    }

    /** The fault, and then the others that collapse into one class with it. */
    List<Fault> sameClass(Fault fault) {
        Stream<Fault> members = fault.isSingle() ? design().collapsedWith(fault).stream() : Stream.empty();
        return Stream.concat(Stream.of(fault), members).distinct().toList();
    }

    /** A wide cube shows only its specified bits, by name. */
    String vector(Cube cube) {
        String text = design().vectors().text(cube);
        return bits(
                isWide(text.length()) && !cube.isFull() ? design().vectors().named(text) : text,
                design().vectors().specifiedCount(cube));
    }

    String response(Cube cube) {
        return bits(design().responses().brief(cube), design().responses().specifiedCount(cube));
    }

    String name(GivenTest test) {
        return analysis.isInline(test)
                ? markup.code(test.name())
                : "pattern " + test.name() + " of "
                        + markup.code(String.valueOf(
                                Path.of(test.span().source().name()).getFileName()));
    }

    private String bits(String spelled, int specified) {
        if (spelled.codePointCount(0, spelled.length()) <= LONGEST_BITS) {
            return markup.code(spelled);
        }
        int comma = spelled.lastIndexOf(", ", LONGEST_BITS);
        int end = comma > 0 ? comma + 2 : spelled.offsetByCodePoints(0, LONGEST_BITS);
        return markup.code(spelled.substring(0, end) + "…") + " (" + Phrases.count(specified, "bit") + ")";
    }
}
