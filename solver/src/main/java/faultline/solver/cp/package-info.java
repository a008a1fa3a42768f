/**
 * The second engine: test generation, differentiation and diagnosis as constraint models on Choco, after Azevedo's thesis
 * "Constraint Solving over Multi-valued Logics". It shares no encoding and no search with the first, so each checks the other.
 */
package faultline.solver.cp;
