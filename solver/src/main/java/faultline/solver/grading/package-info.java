/** What given tests achieve. A test with X bits is judged exactly, under every filling. */
package faultline.solver.grading;
