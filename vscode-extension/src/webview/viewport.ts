const SMALLEST = 0.03;
const LARGEST = 6;
/** A small picture is not blown up beyond this to fit. */
const LARGEST_FIT = 1.6;
/** Below this the labels cannot be read, so a new picture starts at its subject instead of being fitted. */
const READABLE = 0.75;
/** What is brought into view keeps this far from the edge. */
const INSET = 24;
const STEP = 1.25;
const KEY_PAN = 60;
/** A press that moves no farther than this is a click. */
const CLICK_SLOP = 4;

/** Pans and zooms the picture in a canvas, by mouse, touchpad and keyboard. */
export class Viewport {
  /** Whether the last press was a drag, whose click means nothing. */
  dragged = false;

  private picture: SVGSVGElement | undefined;
  /** What the picture is about, the most important first. */
  private targets: Element[] = [];
  private x = 0;
  private y = 0;
  private scale = 1;
  private movedByUser = false;

  constructor(private readonly canvas: HTMLElement) {
    canvas.addEventListener("pointerdown", (event) => this.drag(event));
    canvas.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    canvas.addEventListener("keydown", (event) => this.key(event));
    canvas.addEventListener("focusin", ({ target }) => target instanceof SVGElement && this.bringIntoView(target));
    new ResizeObserver(() => this.movedByUser || this.frame()).observe(canvas);
  }

  /** Shows a picture. If `anchor` selects something in both it and the last one, that stays where it is. */
  show(picture: SVGSVGElement, targets: Element[], anchor: string | undefined): void {
    const stayed = this.replace(picture, targets, anchor);
    if (!stayed || !(this.movedByUser || this.fittingScale() < READABLE)) {
      this.movedByUser = false;
      this.frame();
    }
  }

  /** Shows the same gates with other values or marks. The view moves only if new targets could not be read. */
  repaint(picture: SVGSVGElement, targets: Element[], targetsAreNew: boolean): void {
    this.replace(picture, targets, undefined);
    if (targetsAreNew && targets.length > 0) {
      if (this.scale < READABLE) {
        this.frame();
      } else {
        this.reveal(targets);
      }
    }
  }

  /** Shows a picture with more gates around an anchor, at the same size, and with as many of them in view as fit. */
  grow(picture: SVGSVGElement, targets: Element[], anchor: string, added: Element[]): void {
    this.replace(picture, targets, anchor);
    const kept = picture.querySelector(anchor);
    const distance = (gate: Element) => {
      const [from, to] = [this.offsetFromCentre(kept ?? gate), this.offsetFromCentre(gate)];
      return Math.hypot(from.x - to.x, from.y - to.y);
    };
    const [nearest, ...others] = [...added].sort((a, b) => distance(a) - distance(b));
    this.reveal([nearest, kept, ...others].filter((gate) => gate instanceof Element));
    this.movedByUser = true;
  }

  fit(): void {
    const { width, height } = this.size();
    this.scale = Math.max(SMALLEST, this.fittingScale());
    this.x = (this.canvas.clientWidth - width * this.scale) / 2;
    this.y = (this.canvas.clientHeight - height * this.scale) / 2;
    this.apply();
  }

  /** Zooms by a number of steps around a point of the canvas, by default its centre. */
  zoom(steps: number, x = this.canvas.clientWidth / 2, y = this.canvas.clientHeight / 2): void {
    const factor = Math.min(LARGEST, Math.max(SMALLEST, this.scale * STEP ** steps)) / this.scale;
    this.scale *= factor;
    this.pan((x - this.x) * (1 - factor), (y - this.y) * (1 - factor));
  }

  /** Tells whether the anchor is in both pictures. */
  private replace(picture: SVGSVGElement, targets: Element[], anchor: string | undefined): boolean {
    const place = () =>
      anchor === undefined ? undefined : this.picture?.querySelector(anchor)?.getBoundingClientRect();
    const before = place();
    this.picture = picture;
    this.targets = targets;
    this.canvas.replaceChildren(picture);
    this.apply();
    const after = place();
    if (before && after) {
      this.shift(before.right - after.right, before.top - after.top);
    }
    return before !== undefined && after !== undefined;
  }

  /** Fits the picture if it can then be read, and else fills the canvas with what is around its targets. */
  private frame(): void {
    this.fit();
    const first = this.targets[0];
    if (this.scale >= READABLE || !first) {
      return;
    }
    this.scale = 1;
    this.apply();
    const { width, height } = this.size();
    const offset = this.offsetFromCentre(first);
    this.x = withoutGap(this.x - offset.x, this.canvas.clientWidth - width);
    this.y = withoutGap(this.y - offset.y, this.canvas.clientHeight - height);
    this.apply();
    this.reveal([...this.targets, ...(this.picture?.querySelectorAll(".element:has(.wire:not(.good))") ?? [])]);
  }

  /** Pans as little as it takes to see the first of some elements, and each later one that fits beside those before it. */
  private reveal(elements: Element[]): void {
    const canvas = this.canvas.getBoundingClientRect();
    let [left, right, up, down] = [-Infinity, Infinity, -Infinity, Infinity];
    for (const box of elements.map((element) => element.getBoundingClientRect())) {
      const [l, r] = [
        Math.max(left, canvas.left + INSET - box.left),
        Math.min(right, canvas.right - INSET - box.right),
      ];
      const [u, d] = [Math.max(up, canvas.top + INSET - box.top), Math.min(down, canvas.bottom - INSET - box.bottom)];
      if (l <= r && u <= d) {
        [left, right, up, down] = [l, r, u, d];
      }
    }
    this.shift(Math.max(left, Math.min(right, 0)), Math.max(up, Math.min(down, 0)));
  }

  private bringIntoView(element: Element): void {
    const { x, y } = this.offsetFromCentre(element);
    if (
      element.matches(":focus-visible") &&
      (Math.abs(x) > this.canvas.clientWidth / 2 || Math.abs(y) > this.canvas.clientHeight / 2)
    ) {
      this.pan(-x, -y);
    }
  }

  private offsetFromCentre(element: Element): { x: number; y: number } {
    const [box, canvas] = [element.getBoundingClientRect(), this.canvas.getBoundingClientRect()];
    return {
      x: (box.left + box.right - canvas.left - canvas.right) / 2,
      y: (box.top + box.bottom - canvas.top - canvas.bottom) / 2,
    };
  }

  private drag(press: PointerEvent): void {
    let last = press;
    this.dragged = false;
    const released = new AbortController();
    const move = (event: PointerEvent) => {
      if (this.dragged || Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > CLICK_SLOP) {
        this.dragged = true;
        this.canvas.setPointerCapture(event.pointerId);
        this.pan(event.clientX - last.clientX, event.clientY - last.clientY);
        last = event;
      }
    };
    window.addEventListener("pointermove", move, { signal: released.signal });
    for (const end of ["pointerup", "pointercancel"]) {
      window.addEventListener(end, () => released.abort(), { signal: released.signal });
    }
  }

  /** As in VS Code's image preview: the wheel scrolls, and zooms with Ctrl or Cmd. A pinch arrives as the latter. */
  private wheel(event: WheelEvent): void {
    event.preventDefault();
    if (event.ctrlKey || event.metaKey) {
      const canvas = this.canvas.getBoundingClientRect();
      this.zoom(Math.max(-1, Math.min(1, -event.deltaY / 30)), event.clientX - canvas.left, event.clientY - canvas.top);
    } else {
      this.pan(-event.deltaX, -event.deltaY);
    }
  }

  private key(event: KeyboardEvent): void {
    const keys: Record<string, () => void> = {
      ArrowLeft: () => this.pan(KEY_PAN, 0),
      ArrowRight: () => this.pan(-KEY_PAN, 0),
      ArrowUp: () => this.pan(0, KEY_PAN),
      ArrowDown: () => this.pan(0, -KEY_PAN),
      "+": () => this.zoom(1),
      "=": () => this.zoom(1),
      "-": () => this.zoom(-1),
      "0": () => this.fit(),
    };
    const action = keys[event.key];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  }

  private pan(dx: number, dy: number): void {
    this.movedByUser = true;
    this.shift(dx, dy);
  }

  private shift(dx: number, dy: number): void {
    this.x += dx;
    this.y += dy;
    this.apply();
  }

  private size(): { width: number; height: number } {
    return this.picture?.viewBox.baseVal ?? { width: 1, height: 1 };
  }

  private fittingScale(): number {
    const { width, height } = this.size();
    return Math.min(LARGEST_FIT, this.canvas.clientWidth / width, this.canvas.clientHeight / height);
  }

  private apply(): void {
    this.picture?.style.setProperty("transform", `translate(${this.x}px, ${this.y}px) scale(${this.scale})`);
  }
}

/** Keeps an offset from leaving part of the canvas empty. `slack` is the canvas's size less the picture's. */
function withoutGap(offset: number, slack: number): number {
  return slack >= 0 ? slack / 2 : Math.min(0, Math.max(slack, offset));
}
