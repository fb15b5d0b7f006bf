// Pointing at a shape, by mouse, touch or keys, lights the shapes that share its tag and shows its note.

/** @import { Drawings } from "./drawings.js" */
/** @import { PanelView } from "./panel.js" */
/** @import { ShapeView } from "./shapes.js" */

export class Pointing {
  /** The shape that a click or the keys have chosen. It stays lit. @type {ShapeView | null} */
  chosen = null;
  /** @type {ShapeView | null} */
  #shown = null;
  /** @type {ShapeView[]} */
  #lit = [];
  /** @type {Map<string, ShapeView[]>} */
  #tagged = new Map();

  /**
   * @param {Drawings} drawings
   * @param {HTMLElement} note
   * @param {(shape: ShapeView) => void} press Called for a shape that is a button or leads somewhere.
   */
  constructor({ shapes, panels }, note, press) {
    this.shapes = shapes;
    this.panels = panels;
    this.note = note;
    this.press = press;
    for (const shape of shapes) {
      for (const tag of [shape.data.tag ?? [], shape.data.echoes ?? []].flat()) {
        if (!this.#tagged.has(tag)) this.#tagged.set(tag, []);
        this.#tagged.get(tag)?.push(shape);
      }
    }
    for (const { frame, viewport } of panels) {
      frame.addEventListener("pointermove", (event) => this.point(this.#shapeOf(event)));
      frame.addEventListener("pointerleave", () => this.point(null));
      frame.addEventListener("click", (event) => viewport.dragged || this.#onClick(this.#shapeOf(event)));
    }
  }

  /** @param {Event} event */
  #shapeOf(event) {
    const index = /** @type {Element} */ (event.target).closest("[data-shape]")?.getAttribute("data-shape");
    const shape = this.shapes[Number(index ?? -1)];
    return shape?.pointable ? shape : null;
  }

  /** @param {ShapeView | null} shape */
  #onClick(shape) {
    this.choose(shape === this.chosen || shape?.pressable ? null : shape);
    if (shape?.pressable) this.press(shape);
  }

  /**
   * The other panels go to what a chosen shape lights.
   * @param {ShapeView | null} shape
   */
  choose(shape) {
    this.chosen = shape;
    this.#show(shape);
    if (shape) this.revealCounterparts(shape, this.panels.toSpliced(shape.data.panel, 1));
  }

  /** @param {ShapeView | null} shape What the pointer is on. Without one, the chosen shape is lit again. */
  point(shape) {
    this.#show(shape ?? this.chosen);
  }

  /**
   * Unfolds and scrolls each panel to its first shape with the same tag, or else to the nodes that echo the tag.
   * @param {ShapeView} shape
   * @param {PanelView[]} panels
   */
  revealCounterparts({ data: { tag } }, panels) {
    for (const panel of panels) {
      const lit = this.#tagged.get(tag ?? "")?.filter(({ data }) => this.panels[data.panel] === panel) ?? [];
      const twin = lit.find(({ data }) => data.tag === tag);
      const wanted = twin ? [twin] : lit.filter(({ data }) => data.kind === "disc");
      if (wanted.length) panel.reveal(wanted);
    }
  }

  /**
   * Goes through a panel's buttons, or through all that can be pointed at if it has none.
   * @param {PanelView} panel
   * @param {number} direction
   */
  chooseNext(panel, direction) {
    const buttons = panel.shapes.filter((shape) => shape.pressable);
    const choices = buttons.length ? buttons : panel.shapes.filter((shape) => shape.pointable);
    const at = this.chosen ? choices.indexOf(this.chosen) : -1;
    const next = choices.at(at < 0 ? Math.min(direction, 0) : (at + direction) % choices.length);
    if (!next) return;
    this.choose(next);
    panel.reveal([next]);
  }

  /** @param {ShapeView | null} shape */
  #show(shape) {
    if (shape === this.#shown) return;
    this.#shown = shape;
    const covered = shape?.data.covers ? this.shapes.slice(...shape.data.covers) : [];
    this.#light(shape ? [shape, ...(this.#tagged.get(shape.data.tag ?? "") ?? []), ...covered] : []);
    this.note.textContent = shape?.data.note ?? "";
  }

  /** @param {string} tag Of the words in a sentence that are pointed at, or empty. */
  showTagged(tag) {
    this.#shown = null;
    this.#light(this.#tagged.get(tag) ?? []);
  }

  /** @param {ShapeView[]} shapes */
  #light(shapes) {
    for (const other of this.#lit) other.mark("pointed", false);
    this.#lit = shapes;
    for (const other of shapes) other.mark("pointed", true);
  }
}
