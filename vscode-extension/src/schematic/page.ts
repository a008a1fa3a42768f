import { randomUUID } from "node:crypto";
import * as vscode from "vscode";

/** The schematic's page. It holds nothing from a netlist, and may load nothing but its own script and style sheet. */
export function page(webview: vscode.Webview, dist: vscode.Uri): string {
  const nonce = randomUUID();
  const resource = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
  const policy = `default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${policy}">
  <link rel="stylesheet" href="${resource("schematic.css")}">
  <title>Schematic</title>
</head>
<body>
  <header role="toolbar" aria-label="Schematic">
    <select id="scope" aria-label="What to draw">
      <option value="fan-in">Fan-in</option>
      <option value="fan-out">Fan-out</option>
      <option value="marks">Fault or suspects</option>
      <option value="circuit">Whole circuit</option>
    </select>
    <label><input id="following" type="checkbox" checked>Follow cursor</label>
    <span>
      <button data-action="findSignal" title="Find a signal by its name">Find…</button>
      <button data-action="saveSchematic" title="Save as SVG">Save…</button>
    </span>
    <span id="choices">
      <button id="test" data-action="chooseTest" title="Show the values under a test">Test…</button>
      <button id="fault" data-action="chooseFault" title="Show the effect of a fault">Fault…</button>
      <button id="compare" data-action="compareFaults" title="Compare two faults">Compare…</button>
      <button id="part" data-action="showSuspects" title="Mark a part's suspects">Part…</button>
      <button id="clear" title="Take the chosen faults and suspects off">Clear</button>
    </span>
  </header>
  <main>
    <div id="canvas" tabindex="0" aria-label="Schematic. Arrow keys pan, plus and minus zoom, and 0 fits."></div>
    <nav aria-label="Zoom">
      <button id="zoom-out" title="Zoom out (-)" aria-label="Zoom out">−</button>
      <button id="fit" title="Fit the whole picture (0)">Fit</button>
      <button id="zoom-in" title="Zoom in (+)" aria-label="Zoom in">+</button>
    </nav>
  </main>
  <footer aria-live="polite"><strong id="title"></strong> <span id="notes">Drawing…</span></footer>
  <script nonce="${nonce}" src="${resource("schematic.js")}"></script>
</body>
</html>`;
}
