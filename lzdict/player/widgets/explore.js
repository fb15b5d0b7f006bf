// The page "Explore": a box of words, a field for one query, and the whole dictionary, which follows both.

import { html } from "../engine/dom.js";
import { clamp } from "../engine/geometry.js";
import { withArraysSetApart } from "../engine/narration.js";
import { WordField } from "./word_field.js";
/** @import { Host, Place } from "../hosts/mount.js" */
/** @import { Player } from "../engine/player.js" */
/** @import { SceneData } from "../engine/types.js" */
/** @import { FieldData } from "./word_field.js" */

/**
 * lessons/pages/explore.py makes it.
 * @typedef {object} ExploreData
 * @property {"explore"} kind
 * @property {SceneData} scene
 * @property {FieldData} field
 * @property {string} query
 * @property {{text: string, page: string, options: Record<string, string>}[]} captions One for each panel.
 * @property {Record<number, string>} identities What shapes stand for. One that is new is marked for a moment.
 * @property {number[]} wordShapes The shape of each of the field's words.
 */

const SMALLEST_SCALE = 0.745;
const SLACK_PX = 8;
const HEIGHTS_PX = /** @type {const} */ ([440, 770]);
const RIPPLE_MS = 110;
const FRESH_MS = 1200;

export class Explore {
  /** @type {Place} */
  place = {};
  #query = html("input", { type: "text", autocomplete: "off", autocapitalize: "off", spellcheck: false });
  #status = html("p", { class: "waiting", role: "status" });
  /** Each panel's link to the page that steps through it. @type {HTMLAnchorElement[]} */
  #links = [];

  /**
   * @param {Player} player
   * @param {ExploreData} data
   * @param {Host} host
   */
  constructor(player, data, host) {
    this.player = player;
    this.root = player.root;
    this.data = data;
    this.host = host;
    /** @type {WordField} */
    this.field = new WordField("Your words", data.field, (hasNewWords) => this.#onInput(hasNewWords));
    this.#query.maxLength = data.field.mostLetters;
    this.#query.addEventListener("input", () => this.#onInput(true));
    this.field.element.addEventListener("pointermove", (event) => this.#pointAtLine(event));
    this.field.element.addEventListener("pointerleave", () => player.pointing?.point(null));
    player.on("load", () => this.#furnish());
    this.#layOut();
    this.#draw(data);
    this.settle();
  }

  #layOut() {
    const { player } = this;
    const { controls, note, sentence } = player;
    this.root.classList.add("explore");
    sentence.before(html("label", { class: "query" }, html("span", {}, "Find a word or an ID"), this.#query));
    const told = html("div", { class: "told" });
    sentence.replaceWith(told);
    told.append(sentence, note, this.#status);
    told.after(controls.tools);
    controls.element.remove();
    controls.link.title = controls.link.ariaLabel = "Copy a link to this picture";
    const heading = html("span", {}, "Your words, one a line");
    player.stage.before(html("label", { class: "own-words" }, heading, this.field.element));
  }

  /** @param {boolean} isChanged */
  #onInput(isChanged) {
    if (isChanged) this.host.onTyped?.({ ...this.field.link, q: this.#query.value });
    this.#showState();
  }

  /** @param {ExploreData} data */
  update(data) {
    const before = new Set(Object.values(this.data.identities));
    this.#draw(data);
    this.#ripple(before);
    if (!data.query && this.field.element.matches(":focus")) this.#revealTypedWord();
    this.#showState();
  }

  settle() {
    this.field.settle();
    if (this.#query.value !== this.data.query) this.#query.value = this.data.query;
    this.#showState();
  }

  /** @param {ExploreData} data */
  #draw(data) {
    this.data = data;
    this.field.data = data.field;
    this.root.classList.toggle("routed", data.scene.steps[0].lit.length > 0);
    this.player.load(data.scene, 0, false);
  }

  /** Gives the new panels their captions and their room. */
  #furnish() {
    this.#links = (this.player.drawings?.panels ?? []).map(({ data, body, element }, index) => {
      const link = html("a", { "aria-label": `Step through it: ${data.title}` }, "Step through it");
      body.before(html("p", { class: "caption" }, ...withArraysSetApart(this.data.captions[index].text), " ", link));
      const column = /** @type {HTMLElement} */ (element.parentElement);
      // The tries can fold, so they yield to the cuts and the arrays.
      if (column.childElementCount === 1) column.style.minWidth = `min(${data.width * SMALLEST_SCALE + 2}px, 33%)`;
      return link;
    });
    this.root.style.minHeight = `${clamp(this.#neededHeight(), ...HEIGHTS_PX)}px`;
  }

  /**
   * Marks what is new for a moment, in one panel after the other.
   * @param {Set<string>} before The identities in the last picture.
   */
  #ripple(before) {
    const { identities } = this.data;
    this.player.drawings?.panels.forEach(({ shapes }, turn) => {
      const fresh = shapes.filter(({ index }) => index in identities && !before.has(identities[index]));
      const mark = (/** @type {boolean} */ on) => fresh.forEach((shape) => shape.mark("fresh", on));
      setTimeout(() => mark(true), turn * RIPPLE_MS);
      setTimeout(() => mark(false), turn * RIPPLE_MS + FRESH_MS);
    });
  }

  /** Returns the height at which all is legible. In a low window the page rather scrolls a little than folds it. */
  #neededHeight() {
    const spare = this.data.scene.columns.map(() => 0);
    for (const { data, body } of this.player.drawings?.panels ?? []) {
      spare[data.column] += body.clientHeight - data.height * SMALLEST_SCALE - SLACK_PX;
    }
    return Math.ceil(this.root.offsetHeight - Math.min(...spare));
  }

  /** A picture of other words than those in the box is greyed, and says so. */
  #showState() {
    const { field, data, host } = this;
    const isCurrent = field.isCurrent && this.#query.value === data.query;
    this.player.stage.setAttribute("aria-busy", String(!isCurrent));
    this.#status.textContent = isCurrent ? "" : field.problem || "Drawing…";
    this.#status.classList.toggle("problem", Boolean(field.problem));
    data.captions.forEach(({ page, options }, index) => {
      const link = `${page}?${new URLSearchParams({ ...field.link, ...options })}`;
      this.#links[index].href = host.hrefOf?.(link) ?? link;
    });
  }

  /** @param {number} line */
  #shapeOfLine(line) {
    return this.player.drawings?.shapes[this.data.wordShapes[this.field.lineIndexes[line]]] ?? null;
  }

  /** @param {PointerEvent} event */
  #pointAtLine({ offsetY }) {
    const { element } = this.field;
    const { lineHeight, paddingTop } = getComputedStyle(element);
    const line = Math.floor((offsetY + element.scrollTop - parseFloat(paddingTop)) / parseFloat(lineHeight));
    this.player.pointing?.point(this.#shapeOfLine(line));
  }

  /** Drawings that are folded or scroll go to the word under the caret. */
  #revealTypedWord() {
    const { value, selectionStart } = this.field.element;
    const shape = this.#shapeOfLine(value.slice(0, selectionStart).split("\n").length - 1);
    if (shape) this.player.pointing?.revealCounterparts(shape, this.player.drawings?.panels ?? []);
  }

  go() {}

  destroy() {
    this.player.destroy();
  }
}
