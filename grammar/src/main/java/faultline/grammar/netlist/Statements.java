package faultline.grammar.netlist;

import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * A netlist's statements in file order. One whose names stand in the text as they are is <b>packed</b>: it is kept as a few
 * offsets, and becomes an object only while somebody looks at it. The editor reads the whole text at each keystroke, and
 * a million small objects would cost more to collect than the text does to read.
 *
 * <p>A statement's word 0 is its name, and its pins follow.
 */
public final class Statements extends AbstractList<Statement> implements RandomAccess {
    private static final int FIRST_CAPACITY = 16;

    private final SourceText source;

    /** Null for an output. */
    private @Nullable GateType[] types = new GateType[FIRST_CAPACITY];

    /** The statement itself if it is not packed, else its table. */
    private Object[] details = new Object[FIRST_CAPACITY];

    private int[] firstPlace = new int[FIRST_CAPACITY + 1];

    /** For each packed statement, its own start and end and then those of each word. */
    private int[] places = new int[FIRST_CAPACITY];

    private int size;

    public Statements(SourceText source) {
        this.source = source;
    }

    static Statements of(SourceText source, List<Statement> given) {
        if (given instanceof Statements ready) {
            return ready;
        }
        Statements statements = new Statements(source);
        statements.addAll(given);
        return statements;
    }

    @Override
    public boolean add(Statement statement) {
        append(statement instanceof Definition definition ? definition.type() : null, statement, 0);
        return true;
    }

    /** {@code words} holds the start and the end of the name, and then of each pin. */
    public void packDefinition(Span span, GateType type, BigInteger table, int[] words, int pins) {
        pack(span, type, table, words, 1 + pins);
    }

    /** {@code name} holds the start and the end of the name. */
    public void packOutput(Span span, int[] name) {
        pack(span, null, BigInteger.ZERO, name, 1);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public Statement get(int index) {
        if (details[Objects.checkIndex(index, size)] instanceof Statement whole) {
            return whole;
        }
        Span span = source.span(places[firstPlace[index]], places[firstPlace[index] + 1]);
        GateType type = types[index];
        return type == null
                ? new Output(word(index, 0), span)
                : new Definition(word(index, 0), type, new Pins(index), (BigInteger) details[index], null, span);
    }

    /** Null for an output. */
    @Nullable
    GateType type(int index) {
        return types[index];
    }

    boolean isInternal(int index) {
        return details[index] instanceof Definition whole && whole.isInternal();
    }

    int pinCount(int index) {
        if (details[index] instanceof Statement whole) {
            return whole instanceof Definition definition ? definition.pins().size() : 0;
        }
        return (firstPlace[index + 1] - firstPlace[index]) / 2 - 2;
    }

    Word word(int index, int word) {
        if (details[index] instanceof Statement whole) {
            return word == 0 ? whole.name() : ((Definition) whole).pins().get(word - 1);
        }
        int place = place(index, word);
        return source.word(places[place], places[place + 1]);
    }

    /** {@link NameIndex#putIfAbsent} for a word, which need not become a string for that. */
    int putIfAbsent(NameIndex names, int index, int word, int signal) {
        if (details[index] instanceof Statement) {
            return names.putIfAbsent(word(index, word).text(), signal);
        }
        int place = place(index, word);
        return names.putIfAbsent(source.text(), places[place], places[place + 1], signal);
    }

    private int place(int index, int word) {
        return firstPlace[index] + 2 + 2 * word;
    }

    private void pack(Span span, @Nullable GateType type, BigInteger table, int[] words, int wordCount) {
        int first = firstPlace[size];
        append(type, table, 2 + 2 * wordCount);
        places[first] = span.start();
        places[first + 1] = span.end();
        System.arraycopy(words, 0, places, first + 2, 2 * wordCount);
    }

    private void append(@Nullable GateType type, Object detail, int placeCount) {
        if (size == types.length) {
            types = Arrays.copyOf(types, 2 * size);
            details = Arrays.copyOf(details, 2 * size);
            firstPlace = Arrays.copyOf(firstPlace, 2 * size + 1);
        }
        int end = firstPlace[size] + placeCount;
        if (end > places.length) {
            places = Arrays.copyOf(places, Math.max(end, places.length + places.length / 2));
        }
        types[size] = type;
        details[size] = detail;
        firstPlace[++size] = end;
    }

    private final class Pins extends AbstractList<Word> implements RandomAccess {
        private final int statement;

        Pins(int statement) {
            this.statement = statement;
        }

        @Override
        public int size() {
            return pinCount(statement);
        }

        @Override
        public Word get(int pin) {
            return word(statement, 1 + Objects.checkIndex(pin, size()));
        }
    }
}
