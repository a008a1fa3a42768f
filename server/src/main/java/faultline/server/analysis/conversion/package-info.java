/** Netlists in another format, and what that changes. */
package faultline.server.analysis.conversion;
