package faultline.solver.generation.shortest;

/** How far the search for a short cube goes, unless the budget ends first. */
public enum Aim {
    /** The first cube found. */
    ANY,
    /** The shortest that a fixed amount of work finds. */
    MINIMUM,
    /** Until the cube is proven shortest. */
    EXACT
}
