// A shape as SVG.

import { setAttributes, svg } from "./dom.js";
import { union } from "./geometry.js";
/** @import { Band } from "./bands.js" */
/** @import { Bounds, Point, ShapeData, State } from "./types.js" */

const GLYPH_WIDTH = 0.61;
const ANCHOR_SHARES = { start: 0, middle: 0.5, end: 1 };

/** @type {(kind: string, points: Point[]) => string} */
const pathOf = (kind, [start, ...rest]) => `M${start}${kind === "curve" ? "C" : "L"}${rest.join(" ")}`;

/** @param {ShapeData} shape */
function outlineOf({ kind, x, y, w = 0, h = 0, points }) {
  if (points) return svg("path", { d: pathOf(kind, points) });
  if (kind === "box") return svg("rect", { x: x - w / 2, y: y - h / 2, width: w, height: h, rx: 4 });
  return kind === "disc" ? svg("circle", { cx: x, cy: y, r: w / 2 }) : null;
}

export class ShapeView {
  /** @type {Band | null} */
  band = null;
  /** What a question shows in place of the step's state. @type {Partial<State> | null} */
  override = null;
  /** How far a folded tree has moved the shape down. */
  drop = 0;
  folded = false;
  /** @type {Set<string>} */
  #marks = new Set();
  /** @type {SVGTextElement | null} */
  #label = null;
  #outline;
  #head;

  /**
   * @param {ShapeData} data
   * @param {number} hueCount
   * @param {number} [index] A copy for a motion has none.
   */
  constructor(data, hueCount, index = -1) {
    this.data = data;
    this.hueCount = hueCount;
    this.index = index;
    this.points = data.points;
    /** @type {State} */
    this.state = { look: data.look ?? "plain", hue: data.hue ?? null, text: data.text ?? "" };
    this.#outline = outlineOf(data);
    this.#head = data.head && svg("polygon", { points: data.head.join(" ") });
    this.element = svg("g", {}, ...[this.#outline, this.#head].flatMap((part) => part ?? []));
    if (index >= 0) this.element.dataset.shape = String(index);
    if (index >= 0 && data.tag) this.element.dataset.tag = data.tag;
    if (data.pick) this.element.dataset.pick = data.pick;
    this.redraw();
  }

  get shown() {
    return { ...this.state, ...this.override };
  }

  get visible() {
    return (this.override?.look ?? this.state.look) !== "hidden";
  }

  get pressable() {
    return Boolean(this.data.pick) && this.visible;
  }

  get pointable() {
    return this.pressable || (Boolean(this.data.tag || this.data.note) && this.visible);
  }

  get size() {
    return this.data.size ?? 15;
  }

  /**
   * Returns where a point of the shape is on the canvas, whose overview has columns.
   * @param {Point} point
   * @returns {Point}
   */
  onCanvas([x, y]) {
    return [x + (this.band?.shift[0] ?? 0), y + (this.band?.shift[1] ?? 0)];
  }

  get centre() {
    return this.onCanvas([this.data.x, this.data.y + this.drop]);
  }

  /** @returns {Bounds} */
  get bounds() {
    const corners = this.points?.map((point) => this.onCanvas(point));
    if (corners) return union(corners.map(([x, y]) => ({ left: x, right: x, top: y, bottom: y })));
    const { kind, w = 0, h = 0, anchor = "middle" } = this.data;
    const [width, height] = kind === "text" ? [this.state.text.length * GLYPH_WIDTH * this.size, this.size] : [w, h];
    const [x, y] = this.centre;
    const left = x - width * ANCHOR_SHARES[anchor];
    return { left, right: left + width, top: y - height / 2, bottom: y + height / 2 };
  }

  /**
   * Moves the shape down from its own place. A line moves its text and its arrow, and takes new points.
   * @param {number} drop
   * @param {Point[]} [points]
   */
  moveDown(drop, points) {
    this.drop = drop;
    this.points = points;
    this.element.setAttribute("transform", `translate(0 ${drop})`);
    const placed = points?.map(([x, y]) => /** @type {Point} */ ([x, y - drop]));
    if (placed) this.#outline?.setAttribute("d", pathOf(this.data.kind, placed));
  }

  /**
   * Returns a lit twin in some state, whose own place is where this shape is folded to.
   * @param {State} state
   */
  copy({ look, hue, text }) {
    const head = this.data.head?.map(([x, y]) => /** @type {Point} */ ([x, y + this.drop]));
    const place = { y: this.data.y + this.drop, points: this.points, head };
    const twin = new ShapeView({ ...this.data, ...place, pick: "", look, hue: hue ?? undefined, text }, this.hueCount);
    twin.mark("lit", true);
    twin.mark("sprite", true);
    return twin;
  }

  /** Brings the element up to date, or has its band do so once it is displayed. */
  redraw() {
    if (this.band?.hidden) {
      this.band.stale.add(this);
      return;
    }
    const { text } = this.shown;
    if (text && !this.#label) {
      const { x, y, anchor = "middle" } = this.data;
      this.#label = svg("text", { x, y, "font-size": this.size, "text-anchor": anchor });
      this.element.append(this.#label);
    }
    if (this.#label && this.#label.textContent !== text) this.#label.textContent = text;
    this.#restyle();
  }

  /**
   * Gives the element a class, or takes it away.
   * @param {string} name
   * @param {boolean} on
   */
  mark(name, on) {
    if (this.#marks.has(name) === on) return;
    this.#marks[on ? "add" : "delete"](name);
    this.#restyle();
  }

  #restyle() {
    const { look, hue } = this.shown;
    const colour = hue !== null && `hue-${hue % this.hueCount}`;
    const roles = [this.pointable && "pointable", this.pressable && "pressable"];
    const classes = [this.data.kind, `look-${look}`, colour, ...roles, ...this.#marks];
    setAttributes(this.element, { class: classes.filter(Boolean).join(" ") });
  }
}
