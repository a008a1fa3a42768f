/** The few collections for the hot loops that no library has. */
package faultline.solver.primitives;
