package faultline.server.editor.hover;

import faultline.grammar.text.Phrases;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.editor.actions.Action;
import faultline.server.editor.snapshot.Analysis;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The wording that all hovers share.
 *
 * @param inFull opens the same text with nothing left out; absent if this is that text
 */
record HoverText(Analysis analysis, Markup markup, Optional<Action> inFull, Consumer<String> drafts) {
    /** Of the time, for what follows the table of faults and cannot be interrupted. */
    static final double SHARE_FOR_THE_REST = 0.3;

    /** In characters: about six rows of a hover, and one cell of a table. */
    private static final int LONGEST_SET = 480;

    private static final int LONGEST_IN_A_CELL = 120;

    /** Members are spelled when they are asked for, and a set may have a million. */
    private static final int MOST_FOLDED = 2_000;

    /** So few are counted at a glance. */
    private static final int MOST_UNCOUNTED = 3;

    /** Offers the paragraphs that are known, in case the rest comes too late. */
    void draft(String... paragraphs) {
        drafts.accept(Markup.paragraphs(Stream.of(paragraphs)));
    }

    Design design() {
        return analysis.design();
    }

    /** "inputs {a, b}", or "40 inputs {a, d[0..38]}". */
    String set(String noun, List<String> members) {
        if (members.isEmpty()) {
            return "no " + noun;
        }
        String size = members.size() <= MOST_UNCOUNTED
                ? noun + (members.size() == 1 ? "" : "s")
                : Phrases.count(members.size(), noun);
        return size + " " + members(members, LONGEST_SET);
    }

    String members(List<String> members) {
        return members(members, LONGEST_SET);
    }

    String membersInACell(List<String> members) {
        return members(members, LONGEST_IN_A_CELL);
    }

    private String members(List<String> members, int room) {
        boolean isPart = inFull.isPresent() && members.size() > MOST_FOLDED;
        List<BusRanges.Run> runs = BusRanges.of(isPart ? members.subList(0, MOST_FOLDED) : members);
        StringJoiner shown = new StringJoiner(", ");
        int count = 0;
        for (BusRanges.Run run : runs) {
            if (inFull.isPresent() && count > 0 && shown.length() + run.text().length() > room) {
                return cut("{" + shown + ", …}", members.size() - count);
            }
            shown.add(run.text());
            count += run.size();
        }
        return isPart ? cut("{" + shown + ", …}", members.size() - count) : markup.code("{" + shown + "}");
    }

    private String cut(String shown, int more) {
        return (markup.code(shown) + " and " + more + " more " + markup.links(inFull.orElseThrow())).strip();
    }

    String faults(List<Fault> faults) {
        return set("fault", design().names(faults));
    }

    /** The fault, and then the others that collapse into one class with it. */
    List<Fault> sameClass(Fault fault) {
        Stream<Fault> members = fault.isSingle() ? design().collapsedWith(fault).stream() : Stream.empty();
        return Stream.concat(Stream.of(fault), members).distinct().toList();
    }

    /** Its specified bits, by name: nobody can count which input a bit belongs to. */
    String cube(Cube cube) {
        return bits(
                design().vectors().named(design().vectors().text(cube)),
                design().vectors().specifiedCount(cube));
    }

    /** As a test's line would have it. */
    String vector(Cube vector) {
        return bits(design().vectors().brief(vector), design().vectors().specifiedCount(vector));
    }

    String response(Cube cube) {
        return bits(design().responses().brief(cube), design().responses().specifiedCount(cube));
    }

    String name(GivenTest test) {
        return analysis.isInline(test) ? markup.code(test.name()) : "pattern " + test.name();
    }

    private String bits(String spelled, int specified) {
        if (inFull.isEmpty() || spelled.codePointCount(0, spelled.length()) <= LONGEST_IN_A_CELL) {
            return markup.code(spelled);
        }
        int comma = spelled.lastIndexOf(", ", LONGEST_IN_A_CELL);
        String shown = comma > 0
                ? spelled.substring(0, comma + 2)
                : spelled.substring(0, spelled.offsetByCodePoints(0, LONGEST_IN_A_CELL / 3));
        return (markup.code(shown + "…") + " (" + Phrases.count(specified, "bit") + ") " + markup.links(inFull.get()))
                .strip();
    }
}
