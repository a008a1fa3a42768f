/** Collections of ints that do not box, for the hot loops. */
package faultline.solver.primitives;
