/**
 * The second engine: test generation, differentiation and diagnosis as constraint models on Choco, after Azevedo's thesis
 * "Constraint Solving over Multi-valued Logics". It shares no encoding and no search with the first, so each checks the other.
 *
 * <p>In a test or a pair, a line's domain holds only the values that can reach it, so logic that no fault affects is Boolean, and
 * clauses demand a path of differences to an output. In a diagnosis, the last fault must lie in the dependency set of every wrong
 * output and of no right one.
 */
package faultline.solver.cp;
