// The player moves a cursor over a scene's steps. It knows no algorithm and no host. docs/player.md has its interface.

import { Controls } from "./controls.js";
import { html } from "./dom.js";
import { Drawings } from "./drawings.js";
import { fontNotice } from "./fonts.js";
import { clamp } from "./geometry.js";
import { listenForKeys } from "./keys.js";
import { sentenceElement, Side } from "./narration.js";
import { Pointing } from "./pointing.js";
/** @import { ShapeView } from "./shapes.js" */
/** @import { TextPiece, SceneData, State } from "./types.js" */

/**
 * @typedef {object} Host
 * @property {((step: number) => string) | null} [linkTo] Gives the URL of a step, for the link button.
 */

/**
 * What each event's listeners get.
 * @typedef {object} Events
 * @property {SceneData} load Once a scene has its panels, before they are fitted and before its first `step`.
 * @property {number} step After each change of step or detail.
 * @property {number} move Before Next (1) or Back (-1). A listener that returns true takes the press.
 * @property {number} edge On a move past either end.
 * @property {KeyboardEvent} key Before the player's own keys. A listener that returns true takes the key.
 * @property {{value: string, shape: number}} pick
 * @property {boolean} present
 */

const STEP_MS = 1400;
const MOTION_MS = 600;
const MOTIONLESS_SPEED = 16;
const PRESENTING_MAGNIFY = 1.8;
const LONG_SENTENCE = 200; // letters, which need more than the usual two lines

export class Player {
  lifetime = new AbortController();
  presenting = false;
  /** @type {SceneData | null} */
  scene = null;
  /** @type {Drawings | null} */
  drawings = null;
  /** @type {Pointing | null} */
  pointing = null;
  heading = html("div", { class: "heading" });
  sentence = html("p", { class: "sentence", role: "status", "aria-live": "polite", "aria-atomic": true });
  /** For a lesson to fill: a row between the sentence and the drawings. */
  tray = html("div", { class: "tray" });
  note = html("p", { class: "note", "aria-live": "polite" });
  #notice = html("p", { class: "notice", role: "note" });
  #cover = html("div", { class: "cover", hidden: "" });
  #side = new Side();
  /** Holds the drawings, and what stands beside them. */
  stage = html("div", { class: "stage" }, this.#side.element, this.note);
  #codeClosed = false;
  #timer = 0;
  /** @type {Map<string, ((detail: any) => unknown)[]>} */
  #listeners = new Map();

  /**
   * @param {ParentNode} parent
   * @param {Host} host
   */
  constructor(parent, host = {}) {
    this.host = host;
    /** @type {Controls} */
    this.controls = new Controls(this);
    const telling = html("div", { class: "telling" }, this.sentence, this.controls.details);
    this.deck = html("div", { class: "deck" }, this.controls.element, telling);
    const parts = [this.heading, this.deck, this.#notice, this.tray, this.stage, this.#cover];
    this.root = html("section", { class: "lz-player", tabindex: -1 }, ...parts);
    parent.append(this.root);
    this.root.addEventListener("fullscreenchange", () => this.setPresenting(Boolean(document.fullscreenElement)));
    for (const type of ["pointerover", "pointerleave"]) {
      this.sentence.addEventListener(type, ({ target }) => {
        this.pointing?.showTagged(/** @type {HTMLElement} */ (target).dataset.points ?? "");
      });
    }
    listenForKeys(this, this.lifetime.signal);
  }

  /**
   * @template {keyof Events} Type
   * @param {Type} type
   * @param {(detail: Events[Type]) => unknown} listener
   */
  on(type, listener) {
    this.#listeners.set(type, [...(this.#listeners.get(type) ?? []), listener]);
  }

  /**
   * Tells all listeners, and returns whether one of them took the event.
   * @template {keyof Events} Type
   * @param {Type} type
   * @param {Events[Type]} detail
   */
  emit(type, detail) {
    return (this.#listeners.get(type) ?? []).map((listener) => listener(detail)).includes(true);
  }

  get step() {
    return this.drawings?.timeline.step ?? -1;
  }

  /** Which of the step's details is shown, or -1 if it is folded. */
  get detail() {
    return this.drawings?.timeline.detail ?? -1;
  }

  get lastStep() {
    return (this.scene?.steps.length ?? 0) - 1;
  }

  get playing() {
    return this.#timer !== 0;
  }

  /**
   * @param {SceneData} scene
   * @param {number} step
   * @param {boolean} scrolls Whether a narrow screen goes to the step's panel at once.
   * @param {number} detail
   */
  load(scene, step = 0, scrolls = step > 0, detail = -1) {
    this.pause();
    this.drawings?.destroy();
    this.scene = scene;
    this.drawings = new Drawings(scene);
    this.pointing = new Pointing(this.drawings, this.note, (shape) => this.#press(shape));
    this.stage.prepend(this.drawings.element);
    this.note.textContent = "";
    this.#notice.textContent = fontNotice(scene);
    this.heading.textContent = scene.title;
    this.root.classList.toggle("wordy", scene.steps.some((each) => each.sentence.length > LONG_SENTENCE));
    this.root.setAttribute("aria-label", scene.title);
    this.#side.load(scene);
    this.controls.load(scene);
    this.#showCode(scene.code.length > 0 && !this.#codeClosed);
    this.cover(null);
    this.emit("load", scene);
    this.drawings.fit(this.presenting ? PRESENTING_MAGNIFY : 1);
    this.#show(step, detail, 0);
    if (scrolls && this.host.linkTo) requestAnimationFrame(() => this.#scrollToMainPanel());
  }

  /** @type {(wantedStep: number, wantedDetail: number, duration?: number) => void} */
  #show(wantedStep, wantedDetail, duration = MOTION_MS) {
    const { drawings } = this;
    if (!drawings) return;
    this.pointing?.choose(null);
    this.pointing?.showTagged("");
    const step = clamp(wantedStep, 0, this.lastStep);
    const detail = Math.min(wantedDetail, (drawings.timeline.steps[step].details?.length ?? 0) - 1);
    drawings.show(step, detail, duration);
    const { current } = drawings.timeline;
    if (!current) return;
    this.say(current.parts ?? current.sentence);
    this.#side.show(current);
    this.controls.show(drawings.timeline);
    Object.assign(this.root.dataset, { step: this.step, detail });
    if (duration) this.#scrollToMainPanel();
    this.emit("step", this.step);
  }

  /** On a narrow screen the panels lie below each other, and the controls and the sentence stick to the top. */
  #scrollToMainPanel() {
    const { position, top } = getComputedStyle(this.deck);
    const below = this.deck.querySelector("nav")?.offsetHeight ?? 0; // The tour keeps its Next at the bottom.
    if (position === "sticky") this.drawings?.scrollPageToMain(parseFloat(top) + this.deck.offsetHeight, below);
  }

  /**
   * Replaces the sentence until the next step.
   * @param {string | TextPiece[]} sentence
   */
  say(sentence) {
    this.sentence.replaceChildren(sentenceElement(sentence));
  }

  /**
   * Shows a shape otherwise than the steps do, until the next scene or until this is called with null.
   * @param {number} index
   * @param {Partial<State> | null} state
   */
  restyle(index, state) {
    const shape = this.drawings?.shapes[index];
    if (shape) Object.assign(shape, { override: state }).redraw();
  }

  /**
   * Shows something else in place of the drawings, until the next scene or until this is called with null.
   * @param {Node | null} content
   */
  cover(content) {
    this.#cover.replaceChildren(content ?? "");
    this.#cover.hidden = !content;
    this.stage.hidden = Boolean(content);
  }

  /** @param {ShapeView} shape */
  #press({ data: { pick }, index }) {
    this.emit("pick", { value: pick ?? "", shape: index });
  }

  /**
   * @param {number} step
   * @param {number} detail
   */
  seek(step, detail = -1) {
    this.pause();
    this.#show(step, detail);
  }

  /**
   * Next and Back. Once a step is unfolded they go through its details.
   * @param {number} direction
   */
  move(direction) {
    if (!this.drawings || this.emit("move", direction)) return;
    const { step, detail, details, steps } = this.drawings.timeline;
    if (detail >= 0 && detail + direction < details.length) this.seek(step, detail + direction);
    else if (steps[step + direction]) this.seek(step + direction);
    else this.emit("edge", direction);
  }

  /** @param {number} direction */
  jump(direction) {
    let step = this.step + direction;
    while ((this.scene?.steps[step]?.level ?? Infinity) < Number(this.controls.level.value)) step += direction;
    this.seek(step);
  }

  toggleDetails() {
    const timeline = this.drawings?.timeline;
    if (timeline?.details.length) this.seek(this.step, timeline.detail < 0 ? 0 : -1);
  }

  togglePlay() {
    if (this.playing) return this.pause();
    /** @param {number} step */
    const play = (step) => {
      const speed = Number(this.controls.speed.value);
      if (step < this.lastStep) this.#setTimer(setTimeout(() => play(this.step + 1), STEP_MS / speed));
      else this.pause();
      this.#show(step, -1, speed < MOTIONLESS_SPEED ? MOTION_MS / speed : 1);
    };
    play(this.step < this.lastStep ? this.step + 1 : 0);
  }

  pause() {
    clearTimeout(this.#timer);
    this.#setTimer(0);
  }

  /** @param {number} timer While playing, sentences come faster than a screen reader can speak them. */
  #setTimer(timer) {
    this.#timer = timer;
    this.controls.showPlaying(this.playing);
    this.sentence.setAttribute("aria-live", this.playing ? "off" : "polite");
  }

  toggleCode() {
    this.#codeClosed = !this.#side.element.hidden;
    this.#showCode(!this.#codeClosed);
  }

  /** @param {boolean} open */
  #showCode(open) {
    this.#side.element.hidden = !open;
    this.controls.code.setAttribute("aria-pressed", String(open));
  }

  /** Where the browser refuses full screen, the player still fills the window. */
  togglePresenting() {
    this.setPresenting(!this.presenting);
    if (this.presenting) this.root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
  }

  /** @param {boolean} presenting */
  setPresenting(presenting) {
    if (presenting === this.presenting) return;
    this.presenting = presenting;
    this.root.classList.toggle("presenting", presenting);
    this.controls.present.setAttribute("aria-pressed", String(presenting));
    this.drawings?.fit(presenting ? PRESENTING_MAGNIFY : 1);
    this.root.focus({ preventScroll: true });
    this.emit("present", presenting);
  }

  destroy() {
    this.pause();
    this.lifetime.abort();
    this.drawings?.destroy();
    this.root.remove();
  }
}
