package faultline.grammar.netlist;

/** Where a fault can be: a signal's stem, or the branch that feeds its load number {@code load}. */
public record Site(int signal, int load) {
    private static final int STEM = -1;

    public static Site stem(int signal) {
        return new Site(signal, STEM);
    }

    public boolean isStem() {
        return load == STEM;
    }
}
