package faultline.server.cli;

import faultline.server.cli.run.Terminal;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The shutdown hook, which Ctrl-C and SIGTERM start: it lets a run write its best result so far. */
final class ShutdownHook implements Runnable {
    /** A wrapper such as {@code timeout} may send its signal twice, so a second one counts only after this. */
    private static final int SECONDS_IN_SILENCE = 1;

    private static final int SECONDS_TO_FINISH = 60;

    private final Cli cli;
    private final Terminal terminal;
    private final CountDownLatch waitIsOver = new CountDownLatch(1);
    private volatile boolean ended;

    ShutdownHook(Cli cli, Terminal terminal) {
        this.cli = cli;
        this.terminal = terminal;
    }

    void runHasEnded() {
        ended = true;
        waitIsOver.countDown();
    }

    @Override
    public void run() {
        try {
            if (!ended && terminal.interrupt() && !waitIsOver.await(SECONDS_IN_SILENCE, TimeUnit.SECONDS)) {
                String remedy = endWaitOnCtrlC() ? "; Ctrl-C again gives it up" : "";
                terminal.err().println("faultline: finishing the result so far" + remedy);
                waitIsOver.await(SECONDS_TO_FINISH, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (!ended) {
            cli.giveUp();
        }
    }

    /** Java ignores signals while it shuts down, and only an optional class lets a program see them. */
    private boolean endWaitOnCtrlC() {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            MethodHandle endWait =
                    MethodHandles.lookup().bind(waitIsOver, "countDown", MethodType.methodType(void.class));
            signal.getMethod("handle", signal, handler)
                    .invoke(
                            null,
                            signal.getConstructor(String.class).newInstance("INT"),
                            MethodHandleProxies.asInterfaceInstance(
                                    handler, MethodHandles.dropArguments(endWait, 0, signal)));
            return true;
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }
}
