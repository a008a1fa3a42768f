/** Parts and their observations, diagnoses and differences between faults, in a design's own names. */
package faultline.server.analysis.diagnosis;
