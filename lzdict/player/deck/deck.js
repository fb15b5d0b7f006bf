// The tour: one Next that goes through short beats and questions, under a map of the whole dictionary.

import { button, html } from "../engine/dom.js";
import { indexOf } from "../hosts/stage.js";
import { Choices } from "./choices.js";
import { TourMap } from "./map.js";
import { recall, remember } from "./memory.js";
/** @import { Choice } from "./choices.js" */
/** @import { MapState } from "./map.js" */
/** @import { Host, Place, Query } from "../hosts/mount.js" */
/** @import { Player } from "../engine/player.js" */
/** @import { SceneData } from "../engine/types.js" */

/**
 * lessons/tour/deck.py makes these. The HTML in them is ours, and holds none of the visitor's words.
 * @typedef {MapState & {choices: Choice[]}} Beat
 * @typedef {{scene: SceneData, beats: Beat[], note: string, full: SceneData | null, smallPrint: string}} Content
 * @typedef {{name: string, sideTrip: string, content: Content | null}} Part
 * @typedef {{name: string, title: string, chapter: string, appendix: string, parameter: string}} Text
 * @typedef {Text & {parts: Part[], onward: [label: string, link: string][]}} Stop
 * @typedef {{kind: "deck", stops: Stop[], map: string[], appendix: string, words: Query | null}} DeckData
 *   It has `words` unless they are the paper's.
 */

/** @typedef {{stop: Stop, part: Part}} Spot */
/** Where to open a part: at one of its beats, or at a step of its full player. @typedef {{beat: number} | {step: number, detail?: number}} Position */
/** @typedef {(content: Content) => Position} Opening */

/** @type {Opening} */
const AT_START = () => ({ beat: 0 });
/** @type {Opening} */
const AT_END = ({ beats }) => ({ beat: beats.length - 1 });
/** @type {Opening} */
const AT_QUESTION = ({ beats }) => ({ beat: Math.max(0, beats.findIndex(({ choices }) => choices.length)) });
const MOVING_KEYS = /** @type {Record<string, number>} */ ({ PageDown: 1, PageUp: -1 });
const RESUMED = "You left off here last time.";

/**
 * Returns what a URL's parameters ask for, as `shown_at` in deck.py does.
 * @param {Place} query
 * @returns {Opening}
 */
function openingOf({ part, step, beat, detail }) {
  const [stepIndex, beatIndex, detailIndex] = [step, beat, detail].map(indexOf);
  if (part === "question") return AT_QUESTION;
  return ({ full }) =>
    full && stepIndex !== null ? { step: stepIndex, detail: detailIndex ?? -1 } : { beat: beatIndex ?? stepIndex ?? 0 };
}

export class Deck {
  #menu = html("select", { class: "menu", "aria-label": "Stop of the tour" });
  #title = html("h2", { class: "title" });
  #note = html("p", { class: "aside" });
  #links = html("p", { class: "links" });
  #back = button("Back", () => this.player.move(-1));
  #next = button("Next", () => this.player.move(1), "primary");
  #everyStep = button("", () => this.#toggleFullPlayer(), "every-step");
  #present = button("Present", () => this.player.togglePresenting(), "present");
  #appendix = html("div", { class: "lz-lesson appendix" });
  /** What the player shows. It is null while a part is being fetched. @type {Content | null} */
  #content = null;
  /** The beat that is shown, or that the full player goes back to. */
  #beat = 0;
  #inFullPlayer = false;
  /** @type {Map<Part, Promise<Content> | undefined>} */
  #fetched = new Map();
  /** What each of the menu's entries opens. @type {Spot[]} */
  #entries = [];

  /**
   * @param {Player} player
   * @param {DeckData} data
   * @param {Host} host
   */
  constructor(player, data, host) {
    this.player = player;
    this.data = data;
    this.host = host;
    /** @type {Spot[]} */
    this.spots = data.stops.flatMap((stop) => stop.parts.map((part) => ({ stop, part })));
    this.spot = this.spots[0];
    this.map = new TourMap(data.map);
    this.choices = new Choices(() => player.move(1));
    this.root = this.#layOut();
    this.#fillMenu();
    player.on("step", () => this.#onStep());
    player.on("move", () => !this.#content);
    player.on("edge", (way) => this.#inFullPlayer || this.#leave(way));
    player.on("key", (event) => this.#onKey(event));
    player.on("present", (presenting) => (this.#present.textContent = presenting ? "Leave full screen" : "Present"));
    this.#start(host.query ?? {});
  }

  /**
   * Without a place to open, go on where the visitor left off. Unless they have chosen words since, that is with the
   * words of last time. The host then mounts a deck for those in place of this one.
   * @param {Place} query
   */
  #start(query) {
    const left = query.stop || query.part || query.step || query.beat ? null : recall();
    if (left?.words && !this.data.words && this.host.hasChosenWords === false) {
      this.player.root.classList.add("touring");
      this.player.say("Fetching the words that you used last time…");
      this.host.onTyped?.(left.words);
    } else this.go(left?.place ?? query, left ? RESUMED : "");
  }

  #layOut() {
    const { player } = this;
    const again = button("Start again", () => this.#open(this.spots[0], AT_START), "again");
    const tools = html("div", { class: "tools" }, this.#everyStep, this.#present, again);
    const moves = html("nav", { "aria-label": "Beats" }, this.#back, this.#next);
    player.deck.prepend(this.#menu, this.#title, this.#note);
    player.deck.append(this.choices.element, this.#links, moves);
    player.root.prepend(html("div", { class: "overview" }, this.map.element, tools));
    const root = html("div", { class: "lz-deck" });
    player.root.replaceWith(root);
    root.append(player.root, this.#appendix);
    return root;
  }

  /** Each stop of the main path has an entry under its chapter, and each side trip has one at the end. */
  #fillMenu() {
    const firsts = this.spots.filter(({ stop, part }) => part === stop.parts[0] && !part.sideTrip);
    this.#entries = [...firsts, ...this.spots.filter(({ part }) => part.sideTrip)];
    let group = html("optgroup");
    for (const [index, { stop, part }] of this.#entries.entries()) {
      const label = part.sideTrip ? "Side trips" : stop.chapter;
      if (group.label !== label) this.#menu.append((group = html("optgroup", { label })));
      group.append(html("option", {}, part.sideTrip ? `Side trip: ${part.sideTrip}` : `${index + 1}. ${stop.title}`));
    }
    this.#menu.addEventListener("change", () => this.#open(this.#entries[this.#menu.selectedIndex], AT_START));
  }

  /** @returns {Place} */
  get place() {
    const { stop, part } = this.spot;
    const unused = Object.fromEntries(this.data.stops.map(({ parameter }) => [parameter, null]));
    const step = this.#content && this.#inFullPlayer ? String(this.player.step + 1) : null;
    const beat = this.#content && !step && this.#beat > 0 ? String(this.#beat + 1) : null;
    const detail = step && this.player.detail >= 0 ? String(this.player.detail + 1) : null;
    const partName = part === stop.parts[0] ? null : part.name;
    return { stop: stop.name, ...unused, [stop.parameter]: partName, beat, step, detail };
  }

  /**
   * @param {Place} query
   * @param {string} note
   */
  go(query, note = "") {
    const stop = this.data.stops.find(({ name }) => name === query.stop) ?? this.data.stops[0];
    const part = stop.parts.find(({ name }) => name === query[stop.parameter]) ?? stop.parts[0];
    const spot = this.spots.find((each) => each.part === part) ?? this.spots[0];
    this.#open(spot, openingOf(query), { undoable: false, note });
  }

  /** @type {(spot: Spot, opening: Opening, arrival?: {undoable?: boolean, note?: string}) => Promise<void>} */
  async #open(spot, opening, { undoable = true, note = "" } = {}) {
    const isNew = spot.stop !== this.spot.stop || Boolean(spot.part.sideTrip);
    this.spot = spot;
    this.#content = null;
    this.host.onPlace?.(this.place, isNew && undoable);
    this.#showStop();
    if (!spot.part.content) this.player.say("Drawing this stop for your words…");
    const content = spot.part.content ?? (await this.#fetch(spot));
    if (spot !== this.spot) return;
    if (!content) return this.player.say("This stop could not be drawn. Choose it again, or reload the page.");
    this.#content = content;
    this.#beat = 0;
    this.#show(content, opening(content), undoable);
    if (note) this.#note.textContent = note;
    const next = this.#neighbour(1);
    if (next && !next.part.content) this.#fetch(next);
  }

  /** @type {(spot: Spot) => Promise<Content | null>} */
  async #fetch({ stop, part }) {
    const request = /** @type {const} */ ({ kind: "tour-part", stop: stop.name, part: part.name });
    if (!this.#fetched.has(part)) this.#fetched.set(part, this.host.ask?.(request));
    try {
      part.content = (await this.#fetched.get(part)) ?? null;
    } catch {
      this.#fetched.delete(part);
    }
    return part.content;
  }

  #showStop() {
    const { stop, part } = this.spot;
    const entry = this.#entries.findIndex((each) => (part.sideTrip ? each.part === part : each.stop === stop));
    this.#menu.selectedIndex = entry;
    this.#title.textContent = this.#menu.options[entry].text;
    this.#appendix.innerHTML = stop.appendix + this.data.appendix;
    this.choices.show([]);
  }

  /** @type {(content: Content, moment: Position, scrolls?: boolean) => void} */
  #show({ scene, full }, moment, scrolls = false) {
    this.#inFullPlayer = "step" in moment;
    this.player.root.classList.toggle("touring", !this.#inFullPlayer);
    this.#everyStep.textContent = this.#inFullPlayer ? "Back to the tour" : "Show every step";
    this.#everyStep.hidden = !full;
    this.root.style.setProperty("--panels", String(Math.min(scene.panels.length, 2)));
    if ("beat" in moment) this.player.load(scene, moment.beat, scrolls);
    else this.player.load(full ?? scene, moment.step, false, moment.detail);
  }

  #toggleFullPlayer() {
    if (this.#content) this.#show(this.#content, this.#inFullPlayer ? { beat: this.#beat } : { step: 0 });
  }

  #onStep() {
    const content = this.#content;
    if (!content) return;
    if (!this.#inFullPlayer) this.#beat = this.player.step;
    const beat = content.beats[this.#beat];
    const isLast = this.#beat === content.beats.length - 1;
    this.map.show(beat);
    this.choices.show(beat.choices);
    this.#note.textContent = this.#inFullPlayer ? content.smallPrint : content.note;
    this.#back.ariaDisabled = String(this.#beat === 0 && !this.#neighbour(-1));
    this.#next.ariaDisabled = String(isLast && !this.#neighbour(1));
    this.#links.replaceChildren(...(isLast ? this.#waysAside() : []));
    this.host.onPlace?.(this.place, false);
    const atStart = this.spot === this.spots[0] && this.#beat === 0;
    if (!this.#inFullPlayer) remember(atStart ? null : this.place, this.data.words);
  }

  /** Returns what to offer under a part's last beat: the side trip that follows it, and the stop's links. */
  #waysAside() {
    const following = this.spots[this.spots.indexOf(this.spot) + 1];
    const { hrefOf } = this.host;
    const links = hrefOf ? this.spot.stop.onward.map(([label, link]) => html("a", { href: hrefOf(link) }, label)) : [];
    if (!following?.part.sideTrip) return links;
    return [button(`Side trip: ${following.part.sideTrip}`, () => this.#open(following, AT_START)), ...links];
  }

  /** @param {KeyboardEvent} event A clicker's keys work wherever the focus is. Beats do not play by themselves. */
  #onKey({ key }) {
    const way = key === " " && !this.#inFullPlayer ? 1 : MOVING_KEYS[key];
    if (way) this.player.move(way);
    return Boolean(way);
  }

  /** @param {number} way Gives the next or the previous part of the main path. */
  #neighbour(way) {
    const spots = way < 0 ? this.spots.toReversed() : this.spots;
    return spots.slice(spots.indexOf(this.spot) + 1).find(({ part }) => !part.sideTrip);
  }

  /** @param {number} way */
  #leave(way) {
    const next = this.#neighbour(way);
    if (next) this.#open(next, way > 0 ? AT_START : AT_END);
  }

  destroy() {
    this.player.destroy();
    this.root.remove();
  }
}
