/** A design that runs without scan, from a file of cycles or a waveform. */
package faultline.server.design.sequence;
