package faultline.server.lsp;

import faultline.grammar.text.Span;
import faultline.server.editor.completion.Completions;
import faultline.server.editor.completion.Signatures;
import faultline.server.editor.completion.Suggestion;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.ParameterInformation;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureInformation;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Tuple;
import org.jspecify.annotations.Nullable;

/** Completion and signature help. */
final class CompletionHandler {
    private CompletionHandler() {}

    static CompletionList complete(Client client, Document document, int offset) {
        Completions.Offer offer = Completions.at(document.snapshot(), offset);
        Range typed = Ranges.of(offer.typed());
        List<CompletionItem> items = new ArrayList<>();
        for (Suggestion suggestion : offer.suggestions()) {
            Optional<String> snippet = suggestion.snippet().filter(unused -> client.can(ClientFeature.SNIPPETS));
            CompletionItem item = new CompletionItem(suggestion.label());
            item.setKind(kindOf(suggestion));
            item.setDetail(suggestion.detail());
            item.setSortText(String.valueOf(1000 + items.size()));
            item.setTextEdit(Either.forLeft(new TextEdit(typed, snippet.orElse(suggestion.label()))));
            item.setInsertTextFormat(snippet.isPresent() ? InsertTextFormat.Snippet : InsertTextFormat.PlainText);
            items.add(item);
        }
        // Always incomplete: the list is cut short, and a signal's branches join it only once its name is typed.
        return new CompletionList(true, items);
    }

    static @Nullable SignatureHelp signature(Client client, Document document, int offset) {
        return Signatures.at(document.snapshot(), offset)
                .map(signature -> new SignatureHelp(
                        List.of(new SignatureInformation(
                                signature.label(),
                                signature.meaning(),
                                signature.parameters().stream()
                                        .map(span -> parameter(client, span))
                                        .toList())),
                        0,
                        signature.active()))
                .orElse(null);
    }

    private static ParameterInformation parameter(Client client, Span span) {
        ParameterInformation parameter = new ParameterInformation(span.text());
        if (client.can(ClientFeature.PARAMETER_OFFSETS)) {
            parameter.setLabel(Tuple.two(span.start(), span.end()));
        }
        return parameter;
    }

    private static CompletionItemKind kindOf(Suggestion suggestion) {
        return switch (suggestion.kind()) {
            case KEYWORD -> CompletionItemKind.Keyword;
            case GATE_TYPE -> CompletionItemKind.Function;
            case SIGNAL -> CompletionItemKind.Variable;
            case FAULT -> CompletionItemKind.Value;
            case TEST -> CompletionItemKind.Method;
            case PART -> CompletionItemKind.Class;
            case FILE -> CompletionItemKind.File;
        };
    }
}
