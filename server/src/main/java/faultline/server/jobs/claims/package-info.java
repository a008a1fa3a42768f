/** Checks what annotations claim. Start at {@code Claims}. */
package faultline.server.jobs.claims;
