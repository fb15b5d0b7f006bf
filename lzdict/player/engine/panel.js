// One drawing. It is shown whole if it stays readable; otherwise a tree is folded, and anything else follows the steps.

import { Bands } from "./bands.js";
import { iconButton } from "./controls.js";
import { html, svg } from "./dom.js";
import { FoldedTree } from "./folding.js";
import { clamp, union } from "./geometry.js";
import { Minimap, MINIMAP_WIDTH } from "./minimap.js";
import { withArraysSetApart } from "./narration.js";
import { Viewport, ZOOM_STEP } from "./viewport.js";
/** @import { ShapeView } from "./shapes.js" */
/** @import { Point, SceneData, Tween } from "./types.js" */

const LEGIBLE_PX = 11.1;
const SMALLEST_FIT = 0.74;
const LARGEST_FIT = 1.7;
const FOLDED_SCALE = 0.8;
const SCROLLING_SCALE = 0.92;
const NEARLY = 0.8;
const MINIMAP_FROM = 1.8; // frames
const SCROLLBAR = 12;
const MOST_COLUMNS = 24;

export class PanelView {
  /** Holds the markers, and the shapes that are on their way. */
  layer = svg("g", { class: "layer" });
  magnify = 1;
  #foldKey = html("p", { class: "fold-key", hidden: "" }, "A count such as +5 stands for hidden nodes. Press it to see them.");
  #zoomed = false;
  #folding = false;
  #step = 0;
  /** The size of the body when the drawing was last fitted to it. */
  #fittedTo = "";
  /** The step's shapes in this panel, the main one last. @type {ShapeView[]} */
  #targets = [];
  /** What the visitor has unfolded at this step. @type {ShapeView[]} */
  #opened = [];

  /**
   * @param {SceneData} scene
   * @param {number} index
   * @param {ShapeView[]} shapes
   * @param {() => void} settle Ends any motion and places the markers. Called around each change of the arrangement.
   */
  constructor(scene, index, shapes, settle) {
    const data = (this.data = scene.panels[index]);
    this.shapes = shapes;
    this.settle = settle;
    this.bands = new Bands(shapes);
    const tree = data.folds ? new FoldedTree(shapes, scene.steps, data.width) : null;
    this.tree = tree?.foldable ? tree : null;
    const mains = new Set(scene.steps.flatMap((step) => [step, ...(step.details ?? [])]).map((step) => step.main));
    const sizes = shapes.filter((shape) => mains.has(shape.index)).map((shape) => shape.size);
    this.legible = Math.max(SMALLEST_FIT, LEGIBLE_PX / Math.min(...sizes));
    this.minimap = new Minimap(data, shapes, scene.hues, (point) => this.#goTo(point));
    const onZoom = (/** @type {number} */ factor, /** @type {Point=} */ about) => this.#zoomBy(factor, about);
    this.viewport = new Viewport(data.title, { onScroll: () => this.#showView(), onZoom });
    this.viewport.canvas.append(this.bands.element, this.tree?.element ?? "", this.layer);
    this.frame = this.viewport.frame;
    this.frame.addEventListener("click", (event) => this.#onClick(event));
    this.body = html("div", { class: "panel-body" }, this.frame, this.minimap.element);
    const style = `--grow:${data.grow};--drawn-height:${data.height}px`;
    this.element = html("div", { class: "panel", style }, this.#header(), this.body, this.#foldKey);
    // Until it is fitted, the browser need not style and lay out shapes that will be scaled, folded or out of view.
    this.viewport.canvas.style.display = "none";
    this.bands.show(Infinity, Infinity);
    this.resizes = new ResizeObserver(() => this.#onResize());
    this.resizes.observe(this.body);
  }

  #header() {
    const { title } = this.data;
    return html(
      "div",
      { class: "panel-head" },
      html("span", { class: "panel-title", title }, ...withArraysSetApart(title)),
      iconButton("minus", `Zoom out: ${title}`, () => this.#zoomBy(1 / ZOOM_STEP)),
      iconButton("plus", `Zoom in: ${title}`, () => this.#zoomBy(ZOOM_STEP)),
      iconButton("fit", `Show all, or go back to reading size: ${title}`, () => this.toggleOverview()),
    );
  }

  /** @type {(size: Point) => number} */
  #scaleFor([width, height]) {
    return Math.min((this.body.clientWidth - 2) / width, (this.body.clientHeight - 2) / height);
  }

  get #bodySize() {
    return `${this.body.clientWidth} ${this.body.clientHeight}`;
  }

  #onResize() {
    if (this.#zoomed) this.#showView();
    else if (this.#bodySize !== this.#fittedTo) this.fit();
  }

  /** Goes to reading size. */
  fit() {
    if (!this.body.clientWidth) return;
    this.#rearrange(() => {
      const { width, height } = this.data;
      this.#foldKey.hidden = true; // It must not take the room that would have made folding needless.
      const whole = Math.min(this.#scaleFor([width, height]), LARGEST_FIT * this.magnify);
      const fits = whole >= this.legible;
      this.#zoomed = false;
      this.minimap.element.hidden = whole * MINIMAP_FROM >= this.legible;
      this.#setFolding(!fits && this.tree !== null);
      this.viewport.resize(this.bands.flow(1, [width, height]), fits ? whole : this.#partScale());
      this.viewport.canvas.style.display = "";
    });
    this.#fittedTo = this.#bodySize;
  }

  #partScale() {
    if (this.#folding) return Math.max(this.legible, FOLDED_SCALE * Math.sqrt(this.magnify));
    const wide = (this.#room[0] - SCROLLBAR) / this.data.width;
    const nearlyFits = wide >= NEARLY * this.legible; // Then a larger scale would only hide more at the side.
    return Math.max(this.legible, nearlyFits ? Math.min(wide, this.magnify) : SCROLLING_SCALE);
  }

  /** @returns {Point} */
  get #room() {
    return [this.body.clientWidth - (this.minimap.element.hidden ? 0 : MINIMAP_WIDTH), this.body.clientHeight];
  }

  /** Shows all, in as many columns as make it largest, or goes back to reading size. */
  toggleOverview() {
    if (this.#zoomed) return this.fit();
    this.#rearrange(() => {
      const { width, height } = this.data;
      const counts = Array.from({ length: this.bands.culled ? MOST_COLUMNS : 1 }, (_, index) => index + 1);
      const scales = counts.map((count) => this.#scaleFor([width * count, height / count]));
      const size = this.bands.flow(counts[scales.indexOf(Math.max(...scales))], [width, height]);
      this.#zoomed = this.minimap.element.hidden = true;
      this.#setFolding(false);
      this.viewport.resize(size, this.#scaleFor(size));
    });
  }

  /** @param {() => void} change */
  #rearrange(change) {
    this.settle();
    change();
    this.#aim()(1);
    this.#showView();
    this.settle();
  }

  /** @param {boolean} folding */
  #setFolding(folding) {
    this.#foldKey.hidden = !folding;
    if (folding === this.#folding) return;
    this.#folding = folding;
    this.bands.element.style.display = folding ? "none" : "";
    if (folding) return;
    this.tree?.unfold();
    this.bands.gather();
  }

  /** @type {(factor: number, about?: Point) => void} */
  #zoomBy(factor, about) {
    if (this.#folding) {
      this.#rearrange(() => {
        this.#setFolding(false);
        this.viewport.resize([this.data.width, this.data.height], this.viewport.scale);
      });
    }
    this.#zoomed = true;
    this.viewport.zoomTo(clamp(this.viewport.scale * factor, 0.02, 6), about);
  }

  #showView() {
    const view = this.#folding ? null : this.viewport.view;
    this.bands.show(view?.top ?? Infinity, view?.bottom ?? Infinity);
    this.minimap.showView(view);
  }

  /**
   * Returns the motion that brings a step's shapes into view, above all the last of them.
   * @param {number} step
   * @param {ShapeView[]} targets
   */
  showStep(step, targets) {
    [this.#step, this.#targets, this.#opened] = [step, targets, []];
    return this.#aim();
  }

  /**
   * Unfolds some shapes and scrolls to the last of them, at once.
   * @param {ShapeView[]} shapes
   */
  reveal(shapes) {
    this.#rearrange(() => (this.#opened = shapes));
  }

  /** @returns {Tween} */
  #aim() {
    const { viewport } = this;
    const [tree, wanted] = [this.#folding ? this.tree : null, [...this.#targets, ...this.#opened]];
    const room = tree && /** @type {Point} */ (this.#room.map((pixels) => (pixels - SCROLLBAR) / viewport.scale));
    const fold = room && tree?.fold(this.#step, wanted, room);
    fold?.(1);
    if (tree) viewport.resize(tree.size, viewport.scale);
    const bounds = (this.#opened.length ? this.#opened : wanted).map((shape) => shape.bounds);
    const glide = bounds.length ? viewport.glideTo(bounds[bounds.length - 1], union(bounds)) : null;
    this.minimap.repaint(this.#targets);
    return (progress) => {
      fold?.(progress);
      glide?.(progress);
    };
  }

  /**
   * A count unfolds its node. A click into an overview that is too small to read goes there.
   * @param {MouseEvent} event
   */
  #onClick(event) {
    if (this.viewport.dragged) return;
    const count = /** @type {Element} */ (event.target).closest("[data-unfold]");
    if (count && this.tree) {
      const children = this.tree.childrenOf(Number(count.getAttribute("data-unfold")));
      this.reveal([...this.#opened, ...children.toReversed()]);
    } else if (this.#zoomed && this.viewport.scale < this.legible / MINIMAP_FROM) {
      const shape = this.#nearest(this.viewport.fromScreen([event.clientX, event.clientY]), (shape) => shape.centre);
      this.fit();
      this.reveal(shape);
    }
  }

  /** @param {Point} point In the scene's coordinates. */
  #goTo(point) {
    if (this.#folding) this.reveal(this.#nearest(point, ({ data }) => [data.x, data.y]));
    else this.viewport.centreOn(point);
  }

  /**
   * Returns the visible shape nearest to a point, if there is one.
   * @param {Point} point
   * @param {(shape: ShapeView) => Point} placeOf
   */
  #nearest([x, y], placeOf) {
    const shapes = this.shapes.filter((shape) => shape.visible && !shape.points);
    const distances = shapes.map(placeOf).map((place) => Math.hypot(place[0] - x, place[1] - y));
    return shapes.length ? [shapes[distances.indexOf(Math.min(...distances))]] : [];
  }

  destroy() {
    this.resizes.disconnect();
    this.minimap.stop();
  }
}
