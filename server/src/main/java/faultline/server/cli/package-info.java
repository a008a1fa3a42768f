/**
 * The {@code faultline} command. {@link Cli} picks a {@link Verb}, which reads through {@link InputFiles} and answers with a
 * {@link Report}; {@link OutputFiles} writes that. A class named {@code ...Flag} or {@code ...Flags} holds flags with the
 * work that they ask for. {@link Mishaps} and {@link Signals} end a run that goes wrong or is stopped.
 */
package faultline.server.cli;
