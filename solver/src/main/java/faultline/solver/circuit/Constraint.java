package faultline.solver.circuit;

/** Allows only the vectors that give a node this value in the good circuit. */
public record Constraint(int node, boolean value) {}
