package faultline.server.cli.diagnosis;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.netlist.Ports;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.server.design.Design;
import faultline.solver.work.Budget;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/** A program with a part in it: it reads a vector a line, and answers a response a line. */
final class TesterProcess implements AutoCloseable {
    private static final long POLL_MILLIS = 50;
    private static final long MILLIS_TO_END = 500;
    private static final int SLACK_IN_A_LINE = 4096;

    private final Process process;
    private final Ports ports;
    private final Duration timeout;
    private final PrintWriter messages;
    private final Budget budget;
    private final BufferedReader answers;

    /** Even a write can block for ever, so the talking is done on threads that nobody has to wait for. */
    private final ExecutorService threads = Executors.newCachedThreadPool(new ThreadFactoryBuilder()
            .setNameFormat("faultline-tester")
            .setDaemon(true)
            .build());

    private final CompletableFuture<Void> messagesCopied;
    private int applied;

    /** Starts the program. What it writes to standard error is passed on. */
    TesterProcess(List<String> command, Ports ports, Duration timeout, PrintWriter messages, Budget budget) {
        this.ports = ports;
        this.timeout = timeout;
        this.messages = messages;
        this.budget = budget;
        try {
            process = new ProcessBuilder(command).start();
        } catch (IOException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw new InputException("the tester " + Phrases.quote(command.get(0)) + " cannot be started: "
                    + String.valueOf(cause.getMessage()).replaceFirst("^error=[0-9]+, ", ""));
        }
        answers = process.inputReader(StandardCharsets.UTF_8);
        messagesCopied =
                CompletableFuture.runAsync(() -> copy(process.errorReader(StandardCharsets.UTF_8), messages), threads);
    }

    /**
     * The part's response. A tester that ends, hangs or answers nonsense is an {@link InputException}, and an interrupted
     * budget a {@link CancellationException}.
     */
    String apply(String vector) {
        applied++;
        String answer = await(threads.submit(() -> exchange(vector)));
        try {
            return ports.response(BitsSyntax.Positional.read(Design.argumentSpan(answer)));
        } catch (InputException e) {
            throw new InputException("the tester's answer to vector " + applied + " is " + Phrases.quote(answer)
                    + ", not a response of " + Phrases.count(ports.responseWidth(), "bit") + ", each 0, 1 or X");
        }
    }

    private String exchange(String vector) throws IOException {
        process.getOutputStream().write((vector + "\n").getBytes(StandardCharsets.US_ASCII));
        process.getOutputStream().flush();
        StringBuilder line = new StringBuilder();
        int next = answers.read();
        if (next < 0) {
            throw new EOFException();
        }
        while (next >= 0 && next != '\n' && line.length() < 2 * ports.responseWidth() + SLACK_IN_A_LINE) {
            line.append((char) next);
            next = answers.read();
        }
        return line.toString().replace("\uFEFF", "").strip();
    }

    private String await(Future<String> answer) {
        long deadline = System.nanoTime() + timeout.toNanos();
        while (!budget.isInterrupted()) {
            try {
                return answer.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                if (System.nanoTime() - deadline > 0) {
                    throw new InputException("the tester did not answer vector " + applied + " within "
                            + Phrases.count(timeout.toSeconds(), "second")
                            + "; it must flush its output after each line, and --tester-timeout allows it longer");
                }
            } catch (ExecutionException e) {
                String how = hasEnded() ? "ended with exit code " + process.exitValue() : "closed its input or output";
                if (!budget.isInterrupted()) {
                    throw new InputException("the tester " + how + " before it answered vector " + applied);
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                break;
            }
        }
        messages.println("faultline: stopped while waiting for the tester");
        throw new CancellationException();
    }

    private boolean hasEnded() {
        CompletableFuture.allOf(process.onExit(), messagesCopied)
                .completeOnTimeout(null, MILLIS_TO_END, TimeUnit.MILLISECONDS)
                .join();
        return !process.isAlive();
    }

    private static void copy(BufferedReader from, PrintWriter to) {
        char[] buffer = new char[SLACK_IN_A_LINE];
        try {
            for (int count = from.read(buffer); count >= 0; count = from.read(buffer)) {
                to.write(buffer, 0, count);
                to.flush();
            }
        } catch (IOException e) {
            // The tester has gone, which the next exchange reports.
        }
    }

    /** Ends the program's input, which asks it to leave. If it stays, it is stopped with all that it has started. */
    @Override
    public void close() {
        List<ProcessHandle> family = Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList();
        threads.execute(() -> {
            try {
                process.getOutputStream().close();
            } catch (IOException e) {
                // It has gone already.
            }
        });
        if (!hasEnded()) {
            family.forEach(ProcessHandle::destroy);
            if (!hasEnded()) {
                family.forEach(ProcessHandle::destroyForcibly);
            }
        }
        threads.shutdownNow();
    }
}
