import * as vscode from "vscode";

/** New lines often go to the end of the file. The cursor follows them, unless the user has moved it meanwhile. */
export async function revealingNewLines(uri: string, command: () => unknown): Promise<void> {
  const isOwn = (document: vscode.TextDocument) => document.uri.toString() === uri;
  const seen: { inserted?: vscode.Position; userMoved: boolean } = { userMoved: false };
  const listeners = vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (isOwn(document) && contentChanges.length > 0) {
        seen.inserted = document.positionAt(lastNewLine(contentChanges));
      }
    }),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor, kind }) => {
      const byHand = kind === vscode.TextEditorSelectionChangeKind.Keyboard;
      seen.userMoved ||= byHand && isOwn(textEditor.document);
    }),
  );
  try {
    await command();
  } finally {
    listeners.dispose();
  }
  const editor = vscode.window.visibleTextEditors.find(({ document }) => isOwn(document));
  if (editor && seen.inserted && !seen.userMoved) {
    editor.selection = new vscode.Selection(seen.inserted, seen.inserted);
    editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }
}

/** The offset, in the new text, of the first test or claim that the lowest of some changes adds. */
function lastNewLine(changes: readonly vscode.TextDocumentContentChangeEvent[]): number {
  const last = changes.reduce((lowest, change) => (change.rangeOffset > lowest.rangeOffset ? change : lowest));
  const grown = changes.reduce(
    (sum, change) => sum + (change === last ? 0 : change.text.length - change.rangeLength),
    0,
  );
  return last.rangeOffset + grown + Math.max(0, last.text.search(/#@ (?!ports )/));
}
