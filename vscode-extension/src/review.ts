import * as vscode from "vscode";
import type { Review } from "./server/protocol";
import { plainNotice } from "./text";

const SCHEME = "faultline-review";

/** Shows a change as a difference until the user accepts it, turns it down or closes it. One is shown at a time. */
export class ReviewView implements vscode.Disposable {
  private readonly texts = new Map<string, string>();
  private count = 0;
  private open: { review: Review; end: (button: string | null) => void } | undefined;
  private readonly provider = vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: (uri) => this.texts.get(uri.toString()),
  });

  async show(review: Review): Promise<string | null> {
    this.open?.end(null);
    const title = `Review ${++this.count}`;
    const isOwn = (tab: vscode.Tab) => tab.label === title || tab.label.startsWith(`${title} (`);
    const files = review.files.map(({ name, before, after }) => {
      const proposed = this.hold("after", name, after);
      return [proposed, this.hold("before", name, before), proposed];
    });
    const answer = new Promise<string | null>((end) => (this.open = { review, end }));
    const mine = this.open;
    const closing = vscode.window.tabGroups.onDidChangeTabs(({ closed }) => closed.some(isOwn) && mine?.end(null));
    await vscode.commands.executeCommand("setContext", "faultline.isReviewing", true);
    await vscode.commands.executeCommand("vscode.changes", title, files);
    // A notification fades, so the title bar has the buttons too.
    void vscode.window
      .showInformationMessage(plainNotice(review.question), review.yes, review.no)
      .then((button) => button !== undefined && mine?.end(button));

    const button = await answer;
    closing.dispose();
    if (this.open === mine) {
      this.open = undefined;
      await vscode.commands.executeCommand("setContext", "faultline.isReviewing", false);
    }
    await vscode.window.tabGroups.close(vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.filter(isOwn)));
    files.flat().forEach((uri) => this.texts.delete(uri.toString()));
    return button;
  }

  answer(accepted: boolean): void {
    this.open?.end(accepted ? this.open.review.yes : this.open.review.no);
  }

  dispose(): void {
    this.provider.dispose();
  }

  private hold(side: string, name: string, text: string): vscode.Uri {
    const uri = vscode.Uri.from({ scheme: SCHEME, path: `/${name}`, query: `${side}-${this.count}` });
    this.texts.set(uri.toString(), text);
    return uri;
  }
}
