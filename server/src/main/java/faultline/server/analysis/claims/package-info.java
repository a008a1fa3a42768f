/** Checks what annotations claim, for the editor and for {@code faultline check} alike. Start at {@code Claims}. */
package faultline.server.analysis.claims;
