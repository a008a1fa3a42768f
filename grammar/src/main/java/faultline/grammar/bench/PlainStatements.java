package faultline.grammar.bench;

import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Statements;
import faultline.grammar.text.Characters;
import faultline.grammar.text.Span;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A short cut for reading a file in bulk, where it takes a third of the time and half of the memory. It packs faultless statements without ANTLR, and without an object for each
 * name. What is being typed, and anything else, goes to {@link StatementReader}, and a test holds the two to the same
 * result.
 */
final class PlainStatements {
    private final Statements statements;
    private final String text;
    private final Map<String, BigInteger> tables = new HashMap<>();

    /** The start and the end of the statement's name, and then of each pin. */
    private int[] words = new int[16];

    private int at;
    private int end;

    PlainStatements(Statements statements, String text) {
        this.statements = statements;
        this.text = text;
    }

    /** Packs {@code PORT(name)} or {@code name = TYPE table? (name, ...)}, if that is all there is and it is right. */
    boolean pack(Span statement) {
        at = statement.start();
        end = statement.end();
        return name(0) && (take('=') ? packGate(statement) : packPort(statement));
    }

    private boolean packPort(Span statement) {
        String keyword = text.substring(words[0], words[1]);
        if (!StatementReader.isPortWord(keyword) || !take('(') || !name(0) || !take(')') || at != end) {
            return false;
        }
        if (keyword.equalsIgnoreCase("INPUT")) {
            statements.packDefinition(statement, GateType.INPUT, BigInteger.ZERO, words, 0);
        } else {
            statements.packOutput(statement, words);
        }
        return true;
    }

    private boolean packGate(Span statement) {
        GateType type = GateType.spelled(word()).orElse(null);
        BigInteger table = type == GateType.LUT ? table(word()) : BigInteger.ZERO;
        if (type == null || table == null || !take('(')) {
            return false;
        }
        int pins = 0;
        do {
            if (!name(++pins)) {
                return false;
            }
        } while (take(','));
        if (!take(')') || at != end || !type.takes(pins) || (type == GateType.LUT && table.bitLength() > 1 << pins)) {
            return false;
        }
        statements.packDefinition(statement, type, table, words, pins);
        return true;
    }

    private @Nullable BigInteger table(String hex) {
        return tables.computeIfAbsent(hex, key -> StatementReader.hexTable(key).orElse(null));
    }

    private String word() {
        int start = Characters.skipBlanks(text, at, end);
        at = Characters.skipName(text, start, end);
        return text.substring(start, at);
    }

    private boolean name(int word) {
        if (2 * word == words.length) {
            words = Arrays.copyOf(words, 2 * words.length);
        }
        int start = Characters.skipBlanks(text, at, end);
        at = Characters.skipName(text, start, end);
        words[2 * word] = start;
        words[2 * word + 1] = at;
        return at > start;
    }

    private boolean take(char expected) {
        at = Characters.skipBlanks(text, at, end);
        if (at == end || text.charAt(at) != expected) {
            return false;
        }
        at++;
        return true;
    }
}
