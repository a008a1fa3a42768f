package faultline.grammar.netlist;

import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A netlist's statements in file order. One whose names stand in the text as they are is <b>packed</b>: it is kept as a few
 * numbers, and becomes an object only while somebody looks at it. A million small objects would cost more to collect
 * than the text does to read, and the numbers are quickly copied to the next version of the text.
 *
 * <p>A statement's word 0 is its name, and its pins follow.
 */
public final class Statements extends AbstractList<Statement> implements RandomAccess {
    /** A statement's numbers begin with its start and its end. */
    private static final int HEAD = 2;

    /** Each word then has its number among the {@link Names}, and its start and its end from the statement's start. */
    private static final int PER_WORD = 3;

    private static final List<GateType> TYPES = List.of(GateType.values());
    private static final byte OUTPUT = -1;

    private final SourceText source;
    private final Names names;
    private final BitSet internal = new BitSet();
    private byte[] types;

    /** The statement itself if it is not packed, else a LUT's table, else null. */
    private @Nullable Object[] details;

    private int[] firstNumber;
    private int[] numbers;
    private int size;

    public Statements(SourceText source) {
        this(source, new Names(), 0, 0);
    }

    private Statements(SourceText source, Names names, int statementCount, int numberCount) {
        this.source = source;
        this.names = names;
        types = new byte[statementCount + 16];
        details = new Object[types.length];
        firstNumber = new int[types.length + 1];
        numbers = new int[numberCount + 256];
    }

    static Statements of(SourceText source, List<Statement> given) {
        if (given instanceof Statements ready) {
            return ready;
        }
        Statements statements = new Statements(source);
        statements.addAll(given);
        return statements;
    }

    /** An empty list for another version of the text, to which these statements can be copied. */
    Statements continuedIn(SourceText later) {
        return new Statements(later, names.continued(), size, firstNumber[size]);
    }

    @Override
    public boolean add(Statement statement) {
        Definition definition = statement instanceof Definition gate ? gate : null;
        int words = definition == null ? 1 : 1 + definition.pins().size();
        byte type = definition == null ? OUTPUT : (byte) TYPES.indexOf(definition.type());
        int first = append(
                type, statement, statement.span().start(), statement.span().end(), words);
        if (definition != null && definition.isInternal()) {
            internal.set(size - 1);
        }
        for (int word = 0; word < words; word++) {
            String name = word(size - 1, word).text();
            numbers[first + PER_WORD * word] = names.add(name, 0, name.length());
        }
        return true;
    }

    /** {@code words} holds the start and the end of the name, and then of each pin. Only a LUT's table counts. */
    public void packDefinition(Span span, GateType type, BigInteger table, int[] words, int pins) {
        pack(span, (byte) TYPES.indexOf(type), type == GateType.LUT ? table : null, words, 1 + pins);
    }

    /** {@code name} holds the start and the end of the name. */
    public void packOutput(Span span, int[] name) {
        pack(span, OUTPUT, null, name, 1);
    }

    /** Adds a packed statement of the list that this one {@linkplain #continuedIn continues}, at a new place. */
    void copy(Statements earlier, int index, int start) {
        int words = 1 + earlier.pinCount(index);
        int end = start + earlier.end(index) - earlier.start(index);
        int first = append(earlier.types[index], earlier.details[index], start, end, words);
        System.arraycopy(earlier.numbers, earlier.firstNumber[index] + HEAD, numbers, first, PER_WORD * words);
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
        Span span = source.span(start(index), end(index));
        BigInteger table = details[index] instanceof BigInteger rows ? rows : BigInteger.ZERO;
        return isOutput(index)
                ? new Output(word(index, 0), span)
                : new Definition(word(index, 0), type(index), new Pins(index), table, null, span);
    }

    List<Statement> holding(String name) {
        int wanted = names.find(name);
        return IntStream.range(0, size)
                .filter(index -> holds(index, wanted))
                .mapToObj(this::get)
                .toList();
    }

    Names names() {
        return names;
    }

    boolean isPacked(int index) {
        return !(details[index] instanceof Statement);
    }

    boolean isOutput(int index) {
        return types[index] == OUTPUT;
    }

    /** Of a definition. */
    GateType type(int index) {
        return TYPES.get(types[index]);
    }

    boolean isInternal(int index) {
        return internal.get(index);
    }

    int start(int index) {
        return numbers[firstNumber[index]];
    }

    int end(int index) {
        return numbers[firstNumber[index] + 1];
    }

    int pinCount(int index) {
        return (firstNumber[index + 1] - firstNumber[index] - HEAD) / PER_WORD - 1;
    }

    /** The word's number among the {@link #names}. */
    int name(int index, int word) {
        return numbers[firstNumber[index] + HEAD + PER_WORD * word];
    }

    Word word(int index, int word) {
        if (details[index] instanceof Statement whole) {
            return word == 0 ? whole.name() : ((Definition) whole).pins().get(word - 1);
        }
        int at = firstNumber[index] + HEAD + PER_WORD * word;
        return source.word(start(index) + numbers[at + 1], start(index) + numbers[at + 2]);
    }

    private boolean holds(int index, int name) {
        for (int word = pinCount(index); word >= 0; word--) {
            if (name(index, word) == name) {
                return true;
            }
        }
        return false;
    }

    private void pack(Span span, byte type, @Nullable BigInteger table, int[] words, int wordCount) {
        int at = append(type, table, span.start(), span.end(), wordCount);
        for (int word = 0; word < wordCount; word++) {
            numbers[at++] = names.add(source.text(), words[2 * word], words[2 * word + 1]);
            numbers[at++] = words[2 * word] - span.start();
            numbers[at++] = words[2 * word + 1] - span.start();
        }
    }

    /** Returns where the numbers of its words go. */
    private int append(byte type, @Nullable Object detail, int start, int end, int words) {
        if (size == types.length) {
            types = Arrays.copyOf(types, size + size / 2);
            details = Arrays.copyOf(details, types.length);
            firstNumber = Arrays.copyOf(firstNumber, types.length + 1);
        }
        int first = firstNumber[size];
        int next = first + HEAD + PER_WORD * words;
        if (next > numbers.length) {
            numbers = Arrays.copyOf(numbers, Math.max(next, numbers.length + numbers.length / 2));
        }
        types[size] = type;
        if (detail != null) {
            details[size] = detail;
        }
        numbers[first] = start;
        numbers[first + 1] = end;
        firstNumber[++size] = next;
        return first + HEAD;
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
