/** The one encoding of good and faulty copies of a circuit, on Sat4j. */
package faultline.solver.sat;
