import {
  CodeActionRequest,
  CodeLensRequest,
  DefinitionRequest,
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  HoverRequest,
  InlayHintRequest,
  type LanguageClient,
  ReferencesRequest,
  TextDocumentSyncKind,
} from "vscode-languageclient/node";
import { VERILOG } from "../netlists";

/**
 * Verilog gets only the features whose answers VS Code adds to those of other extensions. Formatting, colours, rename and
 * the outline stay theirs. The server answers nothing for a file that has no `.faultline` file.
 */
export function serveVerilog(client: LanguageClient): void {
  const registration = { id: "verilog", registerOptions: { documentSelector: VERILOG } };
  client.getFeature(DidOpenTextDocumentNotification.method).register(registration);
  client.getFeature(DidCloseTextDocumentNotification.method).register(registration);
  client.getFeature(DidChangeTextDocumentNotification.method).register({
    ...registration,
    registerOptions: { ...registration.registerOptions, syncKind: TextDocumentSyncKind.Incremental },
  });
  client.getFeature(HoverRequest.method).register(registration);
  client.getFeature(DefinitionRequest.method).register(registration);
  client.getFeature(ReferencesRequest.method).register(registration);
  client.getFeature(InlayHintRequest.method).register(registration);
  client.getFeature(CodeLensRequest.method).register(registration);
  client.getFeature(CodeActionRequest.method).register(registration);
}
