/** Sequences of values at a design's ports: files of cycles, and VCD. Both are streamed. */
package faultline.grammar.waveform;
