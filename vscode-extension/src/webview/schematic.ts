// The script of the schematic's page. It shows the server's SVG and reports clicks; it knows nothing of circuits.
import type { Drawing, FromPage, Scope, ToPage } from "../schematic/messages";
import { Viewport } from "./viewport";

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const extension = acquireVsCodeApi();
const canvas = element("canvas", HTMLElement);
const scope = element("scope", HTMLSelectElement);
const following = element("following", HTMLInputElement);
const clear = element("clear", HTMLButtonElement);
const title = element("title", HTMLElement);
const notes = element("notes", HTMLElement);
const viewport = new Viewport(canvas);

let shown: { svg: string; subject: string } | undefined;
/** The gate whose marker was clicked last. It stays in place while the picture grows around it. */
let expandedAt: string | undefined;

window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  if (data.kind === "drawing") {
    scope.value = data.controls.scope;
    following.checked = data.controls.following;
    clear.disabled = !data.drawing.marked;
    show(data.drawing, data.file);
  } else {
    shown = undefined;
    canvas.replaceChildren();
    title.textContent = "";
    notes.textContent = data.text;
  }
});

canvas.addEventListener("click", ({ target }) => viewport.dragged || activate(target, false));
canvas.addEventListener("dblclick", ({ target }) => activate(target, true));
canvas.addEventListener("keydown", (event) => event.key === "Enter" && activate(event.target, event.shiftKey));
for (const control of [scope, following]) {
  control.addEventListener("change", () =>
    extension.postMessage({
      kind: "controls",
      controls: { scope: scope.value as Scope, following: following.checked },
    }),
  );
}
for (const button of document.querySelectorAll<HTMLElement>("[data-action]")) {
  button.addEventListener("click", () => extension.postMessage({ kind: "action", name: button.dataset.action ?? "" }));
}
clear.addEventListener("click", () => extension.postMessage({ kind: "clear" }));
element("zoom-in", HTMLElement).addEventListener("click", () => viewport.zoom(1));
element("zoom-out", HTMLElement).addEventListener("click", () => viewport.zoom(-1));
element("fit", HTMLElement).addEventListener("click", () => viewport.fit());
extension.postMessage({ kind: "ready" });

function show(drawing: Drawing, file: string): void {
  const subject = `${drawing.title} in ${file}.`;
  title.textContent = subject;
  notes.textContent = drawing.notes.join(" ");
  const picture = new DOMParser().parseFromString(drawing.svg, "image/svg+xml").documentElement;
  if (drawing.svg === shown?.svg || !(picture instanceof SVGSVGElement)) {
    return;
  }
  for (const target of picture.querySelectorAll(".element, .marker")) {
    target.setAttribute("tabindex", "0");
    target.setAttribute("role", "button");
  }
  viewport.show(picture, subject === shown?.subject ? (expandedAt ?? ".focus, .response") : undefined);
  shown = { svg: drawing.svg, subject };
  expandedAt = undefined;
}

function activate(target: EventTarget | null, redraw: boolean): void {
  const gate = target instanceof Element ? target.closest<SVGElement>(".element") : null;
  const marker = target instanceof Element ? target.closest<SVGElement>(".marker") : null;
  if (gate && marker) {
    expandedAt = `.element[data-signal="${CSS.escape(gate.dataset.signal ?? "")}"]`;
    const expansion = { signal: marker.dataset.signal ?? "", forward: marker.dataset.expand === "forward" };
    extension.postMessage({ kind: "expand", expansion });
  } else if (gate) {
    extension.postMessage({
      kind: "reveal",
      line: Number(gate.dataset.line),
      column: Number(gate.dataset.column),
      redraw,
    });
  }
}

function element<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) {
    throw new Error(`the page has no #${id}`);
  }
  return found;
}
