// A scene's panels at one step, and the motion from one step to another.

import { html, svg } from "./dom.js";
import { union } from "./geometry.js";
import { Markers } from "./markers.js";
import { Clock, motionless, spriteTween } from "./motion.js";
import { PanelView } from "./panel.js";
import { ShapeView } from "./shapes.js";
import { Timeline } from "./timeline.js";
/** @import { Bounds, SceneData, StepData } from "./types.js" */

const MOST_SPRITES = 60;

export class Drawings {
  /** Holds the shapes that fly from one panel to another. */
  overlay = svg("svg", { class: "overlay", "aria-hidden": true });
  #clock = new Clock();

  /** @param {SceneData} scene */
  constructor(scene) {
    this.shapes = scene.shapes.map((shape, index) => new ShapeView(shape, scene.hues.length, index));
    this.timeline = new Timeline(scene.steps, this.shapes);
    const shapesOf = (/** @type {number} */ index) => this.shapes.filter(({ data }) => data.panel === index);
    /** @type {PanelView[]} */
    this.panels = scene.panels.map((_, index) => new PanelView(scene, index, shapesOf(index), () => this.#settle()));
    /** @type {Markers} */
    this.markers = new Markers(this);
    const columns = scene.columns.map((share) => html("div", { class: "column", style: `--share:${share}` }));
    for (const panel of this.panels) columns[panel.data.column].append(panel.element);
    this.element = html("div", { class: "drawings" }, ...columns, this.overlay);
  }

  /**
   * Scrolls the page to the panel that the sentence speaks of, and to the step's other panels if they fit too.
   * @param {number} covered How much of the window's top is hidden.
   * @param {number} coveredBelow And of its bottom.
   */
  scrollPageToMain(covered, coveredBelow) {
    const step = this.timeline.current;
    if (!step || step.main === null) return;
    const main = this.panels[this.shapes[step.main].data.panel].element;
    const own = main.getBoundingClientRect();
    /** @type {Bounds} */
    let wanted = own;
    for (const [index, { element }] of this.panels.entries()) {
      const more = union([wanted, element.getBoundingClientRect()]);
      if (this.#targets(step, index).length && more.bottom - more.top <= innerHeight - covered - coveredBelow) wanted = more;
    }
    main.style.scrollMargin = `${covered + own.top - wanted.top}px 0 ${coveredBelow + wanted.bottom - own.bottom + 1}px`;
    main.scrollIntoView({ block: "nearest", behavior: motionless() ? "instant" : "smooth" });
  }

  /**
   * Goes to a step at once, and plays the motion that leads there. Only neighbouring steps move shapes.
   * @param {number} step
   * @param {number} detail
   * @param {number} duration In milliseconds.
   */
  show(step, detail, duration) {
    const { timeline, shapes } = this;
    this.#clock.finish();
    const [earlier, direction] = [timeline.current, timeline.directionTo(step, detail)];
    const now = timeline.steps[step].details?.[detail] ?? timeline.steps[step];
    const motions = (direction && (direction > 0 ? now : earlier)?.motions?.slice(-MOST_SPRITES)) || [];
    const states = motions.map(([, index]) => shapes[index].state);
    timeline.goTo(step, detail);
    this.#light(earlier, false);
    this.#light(now, true);
    const views = this.panels.map((panel, index) => panel.showStep(step, this.#targets(now, index)));
    const sprites = motions.map((motion, index) => spriteTween(this, motion, states[index], direction < 0));
    const markers = this.markers.show(now.markers ?? [], earlier?.markers, direction);
    this.#clock.run([...views, ...sprites, ...markers], duration);
  }

  /** @type {(step: StepData | undefined, on: boolean) => void} */
  #light(step, on) {
    for (const index of step?.lit ?? []) this.shapes[index].mark("lit", on);
    this.shapes[step?.main ?? -1]?.mark("main", on);
  }

  /** @type {(step: StepData, panel: number) => ShapeView[]} */
  #targets({ context = [], markers = [], lit, main }, panel) {
    const indexes = [...context, ...markers.flatMap(([, on]) => on), ...lit, ...(main === null ? [] : [main])];
    return indexes.map((index) => this.shapes[index]).filter(({ data }) => data.panel === panel);
  }

  #settle() {
    this.#clock.finish();
    for (const tween of this.markers.show(this.timeline.current?.markers ?? [])) tween(1);
  }

  /** @param {number} magnify How much larger than usual the drawings may be. */
  fit(magnify) {
    for (const panel of this.panels) {
      panel.magnify = magnify;
      panel.fit();
    }
  }

  destroy() {
    this.#clock.finish();
    for (const panel of this.panels) panel.destroy();
    this.element.remove();
  }
}
