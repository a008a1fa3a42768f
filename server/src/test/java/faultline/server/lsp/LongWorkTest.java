package faultline.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.testing.LargeNetlists;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.WorkDoneProgressBegin;
import org.eclipse.lsp4j.WorkDoneProgressCancelParams;
import org.eclipse.lsp4j.WorkDoneProgressKind;
import org.eclipse.lsp4j.WorkDoneProgressReport;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A search that would go on until its time limit, and each way in which it can end sooner. */
class LongWorkTest {
    /** Proving that its output is never 1 takes any search by resolution longer than anybody waits. */
    private static final String HARD = LargeNetlists.pigeonholes(14);

    private TestClient client;
    private Buffer buffer;
    private CompletableFuture<Object> command;
    private Either<String, Integer> token;

    @BeforeEach
    void startTheSearch() throws InterruptedException {
        client = TestClient.start(TestClient.EVERY_ABILITY);
        buffer = client.open("untitled:long", HARD);
        command = buffer.run("generateTests", Map.of("kind", "smallest"));
        ProgressParams begin = nextProgress();
        assertThat(((WorkDoneProgressBegin) begin.getValue().getLeft()).getCancellable())
                .isTrue();
        token = begin.getToken();
    }

    @AfterEach
    void endsItsProgress() throws IOException, InterruptedException {
        WorkDoneProgressKind kind;
        do {
            kind = nextProgress().getValue().getLeft().getKind();
        } while (kind != WorkDoneProgressKind.end);
        client.close();
    }

    @Test
    void blocksNoRequestAndOffersTheBestSetWhenCancelled() throws InterruptedException {
        assertThat(ProtocolTest.lenses(client, buffer)).isNotEmpty();
        assertThat(command).isNotDone();

        awaitSomeVectors();
        client.button = "Keep them";
        client.server().cancelProgress(new WorkDoneProgressCancelParams(token));
        TestClient.await(command);
        assertThat(client.messages.peek()).endsWith("Do you want the best set so far?");
        assertThat(buffer.text()).contains("#@ test t1 = ");
    }

    @Test
    void insertsNothingIfTheOfferIsTurnedDown() throws InterruptedException {
        awaitSomeVectors();
        client.button = "Discard";
        client.server().cancelProgress(new WorkDoneProgressCancelParams(token));
        TestClient.await(command);
        assertThat(client.messages.peek()).endsWith("Do you want the best set so far?");
        assertThat(client.optionalCalls).doesNotContain("applyEdit");
    }

    @Test
    void outlivesACommentThatIsTypedMeanwhile() throws InterruptedException {
        buffer.replace(0, 0, "# typed meanwhile\n");
        awaitSomeVectors();
        buffer.replace(buffer.text().length(), buffer.text().length(), "# and at the end");
        client.button = "Keep them";
        client.server().cancelProgress(new WorkDoneProgressCancelParams(token));
        TestClient.await(command);
        assertThat(buffer.text())
                .startsWith("# typed meanwhile\n" + HARD)
                .contains("\n#@ test t1 = ")
                .endsWith("\n# and at the end");
    }

    @Test
    void isDroppedWhenTheNetlistChanges() {
        buffer.replace(0, 0, "INPUT(late)\n");
        TestClient.await(command);
        assertThat(client.messages)
                .containsExactly(
                        "long: Generating tests did not work: the file changed meanwhile, so nothing was inserted.");
        assertThat(client.optionalCalls).doesNotContain("applyEdit");
    }

    private void awaitSomeVectors() throws InterruptedException {
        Integer percentage;
        do {
            percentage = ((WorkDoneProgressReport) nextProgress().getValue().getLeft()).getPercentage();
        } while (percentage == null || percentage == 0);
    }

    private ProgressParams nextProgress() throws InterruptedException {
        return Objects.requireNonNull(
                client.progress.poll(TestClient.PATIENCE_SECONDS, TimeUnit.SECONDS), "no progress");
    }
}
