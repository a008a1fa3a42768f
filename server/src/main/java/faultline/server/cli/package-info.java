/** The {@code faultline} command: a class for each verb, and what they share. */
package faultline.server.cli;
