package faultline.server.design;

import faultline.grammar.annotation.BitsSyntax;
import faultline.server.design.lowering.BitCoding;
import faultline.solver.circuit.Cube;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The way between the user's bits and the circuit's, for vectors or for responses. Outside this package a {@link Cube} is
 * never read or spelled as text in any other way, so the two need not match bit for bit.
 */
public final class BitLayout {
    private static final int WIDEST_READABLE = 64;

    private final int width;
    private final IntFunction<String> name;
    private final Function<BitsSyntax, String> resolve;
    private final BitCoding coding;

    /** A port that has one value in a cube and another in a second. One of the two may be X. */
    public record Mismatch(String port, char value, char other) {
        @Override
        public String toString() {
            return port + "=" + value + " (not " + other + ")";
        }
    }

    BitLayout(int width, IntFunction<String> name, Function<BitsSyntax, String> resolve, BitCoding coding) {
        this.width = width;
        this.name = name;
        this.resolve = resolve;
        this.coding = coding;
    }

    /** From a 0, 1 or X for each port. A vector may also say what pulses, and have a second cycle. */
    public Cube parse(String bits) {
        return coding.parse(bits);
    }

    public Cube read(BitsSyntax written) {
        return parse(resolve.apply(written));
    }

    public Cube unspecified() {
        return Cube.unspecified(coding.cubeWidth());
    }

    /** The port that a bit of a cube belongs to. */
    public String name(int cubeBit) {
        int place = coding.place(cubeBit);
        return place < width
                ? name.apply(place)
                : BitsSyntax.SECOND_CYCLE + (place == width ? "" : name.apply(place - width - 1));
    }

    /** Every port, in the order of the text. */
    public List<String> names() {
        return IntStream.range(0, width).mapToObj(name).toList();
    }

    /** A 0, 1 or X for each port. */
    public String text(Cube cube) {
        return coding.text(cube);
    }

    /** As {@code (a=1, b=0)}, without the X bits. */
    public String named(String bits) {
        if (bits.length() > width) {
            return named(bits.substring(0, width)) + BitsSyntax.SECOND_CYCLE + named(bits.substring(width + 1));
        }
        return IntStream.range(0, bits.length())
                .filter(bit -> bits.charAt(bit) != 'X')
                .mapToObj(bit -> name.apply(bit) + "=" + bits.charAt(bit))
                .distinct()
                .collect(Collectors.joining(", ", "(", ")"));
    }

    /** Bit by bit, unless that is wide and naming the specified bits is shorter. */
    public String brief(Cube cube) {
        String bits = text(cube);
        String named = named(bits);
        return width == 0 || (width > WIDEST_READABLE && named.length() < width) ? named : bits;
    }

    /** By name if the user wrote it so, and else bit by bit. */
    public String inFormOf(BitsSyntax written, Cube cube) {
        return written instanceof BitsSyntax.Named
                ? named(text(cube))
                : BitsSyntax.Positional.groupedLike(written.span().text(), text(cube));
    }

    /** The bits of the circuit that belong to the ports which are X. */
    BitSet bitsUnderX(Cube cube) {
        String text = text(cube);
        BitSet bits = new BitSet();
        IntStream.range(0, cube.width())
                .filter(bit -> text.charAt(coding.place(bit)) == 'X')
                .forEach(bits::set);
        return bits;
    }

    /** How many ports are not X. */
    public int specifiedCount(Cube cube) {
        return cube.width() == width
                ? cube.specifiedCount()
                : (int) text(cube)
                        .chars()
                        .filter(bit -> bit != 'X' && bit != BitsSyntax.SECOND_CYCLE)
                        .count();
    }

    public List<Mismatch> mismatches(Cube first, Cube second) {
        String one = text(first);
        String other = text(second);
        return Arrays.stream(first.specified())
                .filter(bit -> second.get(bit) == 1 - first.get(bit))
                .map(coding::place)
                .distinct()
                .sorted()
                .mapToObj(place -> new Mismatch(name.apply(place), one.charAt(place), other.charAt(place)))
                .toList();
    }
}
