/** Telling faults apart, and finding the ones that explain what a part answered. */
package faultline.solver.diagnosis;
