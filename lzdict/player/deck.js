// A lesson of several stops. Each has a text and parts, and a clicker goes through the parts' key steps.

import { button, html } from "./dom.js";
import { Question } from "./question.js";
/** @import { Host, Place } from "./mount.js" */
/** @import { Player } from "./player.js" */
/** @import { QuestionData } from "./question.js" */
/** @import { SceneData } from "./types.js" */

/**
 * lessons/tour/deck.py makes these. The HTML in them is ours, and holds none of the visitor's words.
 * @typedef {{scene: SceneData, question?: undefined} | {question: QuestionData}} Picture
 * @typedef {Picture & {step: number, keys: number[], link: string, note: string}} Content
 * @typedef {{name: string, label: string, task: string, sideTrip: boolean, content: Content | null}} Part
 * @typedef {{name: string, title: string, point: string, html: string, appendix: string, parameter: string}} Text
 * @typedef {Text & {parts: Part[], onward: [label: string, link: string][]}} Stop
 * @typedef {{kind: "deck", stops: Stop[], appendix: string}} DeckData
 */

/** Gives the step at which to open a part. @typedef {(content: Content) => number} Opening */

/** @type {Opening} */
const OWN_STEP = ({ step }) => step;
const CLICKER_KEYS = /** @type {Record<string, number>} */ ({ PageDown: 1, PageUp: -1 });

export class Deck {
  #list = html("select", { "aria-label": "Stop of the tour" });
  #back = button("Back", () => this.#goToStop(this.#number - 1));
  #next = button("Next stop", () => this.#goToStop(this.#number + 1), "primary");
  #onward = button("", () => this.#goToStop(this.#number + 1), "onward");
  #title = html("h2");
  #text = html("div");
  #task = html("p", { class: "task" });
  #note = html("p", { class: "aside" });
  #links = html("p", { class: "links" });
  #tabs = html("div", { class: "parts", role: "group", "aria-label": "Parts of this stop" });
  #appendix = html("div", { class: "lz-lesson appendix" });
  /** What the player shows. It is null while a part is being fetched. @type {Content | null} */
  #content = null;
  /** @type {Map<Part, Promise<Content> | undefined>} */
  #fetched = new Map();

  /**
   * @param {Player} player
   * @param {DeckData} data
   * @param {Host} host
   */
  constructor(player, data, host) {
    this.player = player;
    this.data = data;
    this.host = host;
    this.question = new Question(player, host);
    this.stop = data.stops[0];
    this.part = this.stop.parts[0];
    this.root = this.#layOut();
    this.#list.append(...data.stops.map(({ title }, number) => html("option", {}, `${number + 1}. ${title}`)));
    this.#list.addEventListener("change", () => this.#goToStop(this.#list.selectedIndex));
    player.on("step", () => this.#content && host.onPlace?.(this.place, false));
    player.on("edge", (way) => this.#leave(way, way > 0 ? OWN_STEP : () => Infinity));
    player.on("key", (event) => this.#onKey(event));
    this.#showText();
    this.go(host.query ?? {});
  }

  #layOut() {
    const bar = html("nav", { "aria-label": "Stops" }, this.#back, this.#list, this.#next);
    const text = html("article", { class: "lz-lesson" }, bar, this.#title, this.#text);
    text.append(this.#task, this.#note, this.#links);
    const picture = html("div", { class: "picture" }, this.#tabs);
    const root = html("div", { class: "lz-deck" }, text, picture, this.#onward, this.#appendix);
    this.player.root.replaceWith(root);
    picture.append(this.player.root);
    return root;
  }

  get #number() {
    return this.data.stops.indexOf(this.stop);
  }

  /** @returns {Place} */
  get place() {
    const { stop, part, player } = this;
    const unused = Object.fromEntries(this.data.stops.map(({ parameter }) => [parameter, null]));
    const step = !this.#content || player.step === this.#content.step ? null : String(player.step + 1);
    return { stop: stop.name, ...unused, [stop.parameter]: part === stop.parts[0] ? null : part.name, step };
  }

  /** @param {Place} query */
  go(query) {
    const stop = this.data.stops.find(({ name }) => name === query.stop) ?? this.data.stops[0];
    const part = stop.parts.find(({ name }) => name === query[stop.parameter]) ?? stop.parts[0];
    this.#open(stop, part, /^\d+$/.test(query.step ?? "") ? () => Number(query.step) - 1 : OWN_STEP, false);
  }

  /** @param {number} number */
  #goToStop(number) {
    const stop = this.data.stops[number];
    this.#open(stop, stop.parts[0], OWN_STEP);
    if (this.root.getBoundingClientRect().top < 0) this.root.scrollIntoView();
  }

  /** @type {(stop: Stop, part: Part, opening: Opening, remembered?: boolean) => Promise<void>} */
  async #open(stop, part, opening, remembered = true) {
    const isNew = stop !== this.stop;
    Object.assign(this, { stop, part });
    this.#content = null;
    this.host.onPlace?.(this.place, isNew && remembered);
    if (isNew) this.#showText();
    this.#showTabs();
    this.#task.innerHTML = part.task;
    if (!part.content) this.player.say("Drawing this stop for your words…");
    const content = part.content ?? (await this.#fetch(stop, part));
    if (part !== this.part) return;
    if (!content) return this.player.say("This stop could not be drawn. Choose it again, or reload the page.");
    this.#show(content, opening(content));
    const next = this.#neighbour(1);
    if (next && !next.part.content) this.#fetch(next.stop, next.part);
  }

  /** @type {(stop: Stop, part: Part) => Promise<Content | null>} */
  async #fetch(stop, part) {
    const request = { stop: stop.name, [stop.parameter]: part.name };
    if (!this.#fetched.has(part)) this.#fetched.set(part, this.host.ask?.(request));
    try {
      part.content = (await this.#fetched.get(part)) ?? null;
    } catch {
      this.#fetched.delete(part);
    }
    return part.content;
  }

  /** @type {(content: Content, step: number) => void} */
  #show(content, step) {
    const { player, stop, host } = this;
    this.#content = content;
    if (content.question) this.question.show(content.question, {}, step);
    else {
      this.question.close();
      player.load(content.scene, step, step !== content.step); // A stop opens on its text.
    }
    const title = html("span", {}, `${this.#number + 1}. ${stop.title}`);
    player.heading.replaceChildren(title, " ", html("span", { class: "point" }, stop.point));
    this.#note.textContent = content.note;
    const links = [["Open its page", content.link], ...stop.onward].filter(([, link]) => link && host.hrefOf);
    const anchors = links.map(([label, link]) => html("a", { href: host.hrefOf?.(link) ?? "" }, label));
    this.#links.replaceChildren(button("Present", () => this.#present()), ...anchors);
  }

  #present() {
    this.player.togglePresenting();
    this.player.seek(Math.min(this.player.step, this.#content?.keys[0] ?? Infinity));
  }

  #showText() {
    const { stop, data } = this;
    const following = data.stops[this.#number + 1];
    this.#title.textContent = stop.title;
    this.#text.innerHTML = stop.html;
    this.#appendix.innerHTML = stop.appendix + data.appendix;
    this.#list.selectedIndex = this.#number;
    this.#back.disabled = this.#number === 0;
    this.#next.disabled = this.#onward.hidden = !following;
    this.#onward.textContent = `Next: ${following?.title}`;
  }

  /** The buttons last for as long as the stop, so that the one just pressed keeps the focus. */
  #showTabs() {
    const { stop } = this;
    if (this.#tabs.dataset.stop !== stop.name) {
      const tab = (/** @type {Part} */ part) => button(part.label, () => this.#open(stop, part, OWN_STEP));
      this.#tabs.replaceChildren(...stop.parts.map(tab));
      this.#tabs.dataset.stop = stop.name;
      this.#tabs.hidden = stop.parts.length === 1;
    }
    stop.parts.forEach((part, index) => (this.#tabs.children[index].ariaPressed = String(part === this.part)));
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const way = CLICKER_KEYS[event.key];
    if (!way || !(this.player.presenting || event.composedPath().includes(this.root))) return false;
    if (!this.#content) return true;
    const { keys } = this.#content;
    const { step } = this.player;
    const key = way > 0 ? keys.find((key) => key > step) : keys.findLast((key) => key < step);
    if (key !== undefined) this.player.seek(key);
    else this.#leave(way, (content) => content.keys.at(Math.min(way, 0)) ?? 0);
    return true;
  }

  /** @param {number} way Gives the next or the previous part that is no side trip. */
  #neighbour(way) {
    const all = this.data.stops.flatMap((stop) => stop.parts.map((part) => ({ stop, part })));
    if (way < 0) all.reverse();
    return all.slice(all.findIndex(({ part }) => part === this.part) + 1).find(({ part }) => !part.sideTrip);
  }

  /** @type {(way: number, opening: Opening) => void} */
  #leave(way, opening) {
    const next = this.#neighbour(way);
    if (next) this.#open(next.stop, next.part, opening);
  }

  destroy() {
    this.question.close();
    this.player.destroy();
    this.root.remove();
  }
}
