/**
 * Telling faults apart, and finding the ones that explain what a part answered.
 *
 * <p>The questions are those of Azevedo's thesis, <i>Constraint Solving over Multi-valued Logics</i>, chapters 4 and 5. Smallest
 * explanations are hitting sets of conflicts (Reiter, 1987), which path tracing supplies (Venkataraman and Fuchs, 1997).
 */
package faultline.solver.diagnosis;
