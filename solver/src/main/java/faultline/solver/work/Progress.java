package faultline.solver.work;

/** Hears how far long work has come. It may be called from any thread, and often. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (activity, fraction) -> {};

    /** {@code activity} is a phrase for people, and {@code fraction} runs from 0 to 1 within it. */
    void report(String activity, double fraction);
}
