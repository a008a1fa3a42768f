/** The {@code faultline} command: {@link Cli} picks a verb, runs it, and reports what goes wrong. */
package faultline.server.cli;
