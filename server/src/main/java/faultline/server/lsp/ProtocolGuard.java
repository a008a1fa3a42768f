package faultline.server.lsp;

import com.google.common.base.Throwables;
import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.MessageIssueException;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.NotificationMessage;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.eclipse.lsp4j.jsonrpc.validation.ReflectiveMessageValidator;
import org.eclipse.lsp4j.services.LanguageServer;
import org.jspecify.annotations.Nullable;

/** Answers what the protocol forbids with its error codes, before it reaches the server. LSP4J leaves most of that undone. */
final class ProtocolGuard {
    private enum Stage {
        NEW,
        SERVING,
        SHUT_DOWN
    }

    private final Map<Object, RequestMessage> unanswered = new ConcurrentHashMap<>();
    private final CompletableFuture<MessageConsumer> toClient = new CompletableFuture<>();
    private volatile Stage stage = Stage.NEW;

    /** LSP4J calls this once for each direction. */
    MessageConsumer around(MessageConsumer next) {
        if (next instanceof RemoteEndpoint) {
            return message -> {
                if (admits(message)) {
                    next.consume(message);
                }
            };
        }
        toClient.complete(next);
        return message -> next.consume(message instanceof ResponseMessage response ? blamed(response) : message);
    }

    /** Answers a text that LSP4J cannot read as a message, if the protocol wants an answer. */
    void refuse(String text) {
        JsonElement json;
        try {
            json = new Gson().getAdapter(JsonElement.class).fromJson(text);
        } catch (IOException | JsonParseException e) {
            reply(null, ResponseErrorCode.ParseError, "this is not JSON");
            return;
        }
        Json message = Json.of(json);
        Either<String, Number> id = message.at("id")
                .string()
                .map(Either::<String, Number>forLeft)
                .or(() -> message.at("id").number().map(number -> Either.<String, Number>forRight(number.longValue())))
                .orElse(null);
        boolean isResponse = json instanceof JsonObject object && (object.has("result") || object.has("error"));
        if (message.at("method").string().isEmpty() && !isResponse) {
            reply(id, ResponseErrorCode.InvalidRequest, "this is no request, notification or response");
        } else if (id != null && !isResponse) {
            reply(id, ResponseErrorCode.InvalidParams, "the parameters are not those of this method");
        }
    }

    /** LSP4J's interfaces throw for each method of the protocol that the server does not offer. */
    static ResponseError errorFor(Throwable failure) {
        Throwable cause = Throwables.getRootCause(failure);
        boolean isUnoffered = cause instanceof UnsupportedOperationException
                && Arrays.stream(cause.getStackTrace())
                        .limit(1)
                        .anyMatch(frame -> frame.getClassName().startsWith(LanguageServer.class.getPackageName()));
        return isUnoffered
                ? new ResponseError(ResponseErrorCode.MethodNotFound, "the server does not offer this method", null)
                : RemoteEndpoint.DEFAULT_EXCEPTION_HANDLER.apply(failure);
    }

    private boolean admits(Message message) {
        if (message instanceof NotificationMessage notification) {
            return stage == Stage.SERVING || notification.getMethod().equals("exit");
        }
        if (!(message instanceof RequestMessage request)) {
            return true;
        }
        boolean initializes = request.getMethod().equals("initialize");
        if (stage == Stage.NEW && !initializes) {
            reply(request.getRawId(), ResponseErrorCode.ServerNotInitialized, "'initialize' must come first");
        } else if (stage == Stage.SHUT_DOWN || (stage == Stage.SERVING && initializes)) {
            reply(
                    request.getRawId(),
                    ResponseErrorCode.InvalidRequest,
                    stage == Stage.SERVING ? "the server is initialized already" : "the server is shut down");
        } else if (request.getMethod().startsWith("$/")) {
            reply(request.getRawId(), ResponseErrorCode.MethodNotFound, "unknown method " + request.getMethod());
        } else if (initializes && request.getParams() == null) {
            reply(request.getRawId(), ResponseErrorCode.InvalidParams, "'initialize' needs its parameters");
        } else {
            stage = request.getMethod().equals("shutdown") ? Stage.SHUT_DOWN : Stage.SERVING;
            unanswered.put(request.getRawId(), request);
            return true;
        }
        return false;
    }

    /** Clients leave out much that the server can do without, so a request is held to the letter only once it has failed. */
    private ResponseMessage blamed(ResponseMessage response) {
        RequestMessage request = response.getRawId() == null ? null : unanswered.remove(response.getRawId());
        if (request != null
                && response.getError() != null
                && response.getError().getCode() == ResponseErrorCode.InternalError.getValue()
                && !isWhole(request)) {
            response.setError(new ResponseError(
                    ResponseErrorCode.InvalidParams, "a parameter of " + request.getMethod() + " is missing", null));
        }
        return response;
    }

    private static boolean isWhole(RequestMessage request) {
        try {
            new ReflectiveMessageValidator().consume(request);
            return request.getParams() != null;
        } catch (MessageIssueException e) {
            return false;
        }
    }

    private void reply(@Nullable Either<String, Number> id, ResponseErrorCode code, String why) {
        ResponseMessage response = new ResponseMessage();
        response.setRawId(id);
        response.setError(new ResponseError(code, why, null));
        toClient.join().consume(response);
    }
}
