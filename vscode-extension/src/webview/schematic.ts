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

/** What tells one picture from the next: its title, where its gates are, and what is marked on them. */
let shown: { svg: string; subject: string; layout: string; target: string; signals: Set<string> } | undefined;
/** The gate whose marker was clicked last. It stays in place while the picture grows around it. */
let expandedAt: string | undefined;

window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  if (data.kind === "drawing") {
    scope.value = data.drawing.onlyMarks ? "marks" : data.controls.scope;
    following.checked = data.controls.following;
    showChoices(data.drawing);
    show(data.drawing, data.file, data.marksCameLast);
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
scope.addEventListener("change", () =>
  extension.postMessage({ kind: "controls", controls: { scope: scope.value as Scope } }),
);
following.addEventListener("change", () =>
  extension.postMessage({ kind: "controls", controls: { following: following.checked } }),
);
for (const button of document.querySelectorAll<HTMLElement>("[data-action]")) {
  button.addEventListener("click", () => extension.postMessage({ kind: "action", name: button.dataset.action ?? "" }));
}
clear.addEventListener("click", () => extension.postMessage({ kind: "clear" }));
element("zoom-in", HTMLElement).addEventListener("click", () => viewport.zoom(1));
element("zoom-out", HTMLElement).addEventListener("click", () => viewport.zoom(-1));
element("fit", HTMLElement).addEventListener("click", () => viewport.fit());
extension.postMessage({ kind: "ready" });

function showChoices({ test, faults, part }: Drawing): void {
  const choices = { Test: test, Fault: faults[0], Compare: faults[1], Part: part };
  for (const [kind, choice] of Object.entries(choices)) {
    const button = element(kind.toLowerCase(), HTMLButtonElement);
    button.textContent = choice === undefined ? `${kind}…` : `${kind}: ${choice}`;
    button.classList.toggle("chosen", choice !== undefined);
  }
  clear.disabled = faults.length === 0 && part === undefined;
}

function show(drawing: Drawing, file: string, marksCameLast: boolean): void {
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
  const elements = [...picture.querySelectorAll<SVGElement>(".element")];
  const focus = marksCameLast ? [] : [...picture.querySelectorAll(".focus")];
  const targets = focus.length > 0 ? focus : [...picture.querySelectorAll(".callout, .focus")];
  const before = shown;
  shown = {
    svg: drawing.svg,
    subject,
    layout: elements.map((gate) => gate.getAttribute("transform")).join(),
    target: targets
      .map((target) => target.getAttribute("data-signal") ?? target.querySelector(".mark")?.getAttribute("d"))
      .join(),
    signals: new Set(elements.map((gate) => gate.dataset.signal ?? "")),
  };
  if (before?.layout === shown.layout) {
    viewport.repaint(picture, targets, before.target !== shown.target);
  } else if (before && expandedAt !== undefined) {
    viewport.grow(
      picture,
      targets,
      expandedAt,
      elements.filter((gate) => !before.signals.has(gate.dataset.signal ?? "")),
    );
    expandedAt = undefined;
  } else {
    viewport.show(picture, targets, before?.subject === subject && !marksCameLast ? ".focus, .response" : undefined);
  }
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
