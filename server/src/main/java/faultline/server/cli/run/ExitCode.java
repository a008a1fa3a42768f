package faultline.server.cli.run;

/** How a run ended. */
public enum ExitCode {
    DONE(0),
    CHECK_FAILED(1),
    UNUSABLE_INPUT(2),
    UNDECIDED(3),
    /** A defect in Faultline itself, or a machine that ran out of memory. */
    CRASHED(70),
    INTERRUPTED(130);

    private final int number;

    ExitCode(int number) {
        this.number = number;
    }

    /** A failed check wins over something undecided. */
    public static ExitCode of(boolean failed, boolean undecided) {
        return failed ? CHECK_FAILED : undecided ? UNDECIDED : DONE;
    }

    public int number() {
        return number;
    }
}
