// The page that is shown, and the ways from it to the next: a link, a changed option, new words, or Back.
// It owns the words and the place. New words are in `query` and in the address at once, before Python has drawn them.

import { answerIn } from "../../player/hosts/messages.js";
import { PLACE_PARAMETERS } from "../../player/hosts/mount.js";
import { indexOf } from "../../player/hosts/stage.js";
import { writeAddress } from "../../player/hosts/url.js";
import { printOnly } from "../../player/widgets/printed_sheet.js";
import { hrefOf, keepFromHost, only, parseLink, root, without } from "./address.js";
import { find, morph } from "./dom.js";
import { manifest } from "./manifest.js";
import { definite, loadWorkbooks, Mounts } from "./mounts.js";
import { Python } from "./python.js";
import { Status } from "./status.js";
import { optionsOf, viewOf } from "./views.js";

/**
 * @import { Host } from "../../player/hosts/mount.js"
 * @import { Query } from "./manifest.js"
 * @typedef {object} Arrival
 * @property {boolean} [isNew] Whether Back should return to what is shown at present.
 * @property {boolean} [fromLink] Whether a value that cannot be used deserves a message.
 * @property {boolean} [isTyped] Whether it is for a keystroke, which the next one may soon outdate.
 * @property {string} [notices] HTML to show above the page.
 * @property {boolean} [moves] Whether a player whose data is unchanged goes to the query's place.
 */

const WORDS = manifest.wordParameters;

/**
 * Return the parameters that belong to a page's player. One that the page has as an option does not.
 * @param {string} page
 */
function placeParameters(page) {
  return PLACE_PARAMETERS.filter((name) => !optionsOf(page).has(name));
}

export class Site {
  constructor() {
    this.main = find(document, "main");
    this.status = new Status();
    this.python = new Python((text, share) => this.status.progress(text, share));
    this.mounts = new Mounts(this.main);
    this.embedded = parseLink(location.href).query.embed === "1";
    this.page = "";
    /** @type {Query} The words and the options. */
    this.query = {};
    /** @type {string[]} The options that new words reset. */
    this.tied = [];
    /** @type {Record<string, string[]>} For some options, the parameters to drop when it changes. */
    this.resets = {};
    /** @type {Map<string, Query>} The choices that each page was left with. */
    this.choices = new Map();
    this.hasChosenWords = false;
    /** Only the last view that was asked for is shown. */
    this.requests = 0;
    /** @type {Promise<unknown>} Ends when Python has made the view that it is working on. */
    this.lastView = Promise.resolve();
  }

  /** Show what the address bar says. */
  restore() {
    const { page, query } = parseLink(location.href);
    this.hasChosenWords ||= WORDS.some((name) => name in query);
    return this.open(page, without(query, ["embed"]), { fromLink: true, moves: true });
  }

  /**
   * A link within a page also sends the page's boxes of text, as a form's button does.
   * @param {string} link
   */
  follow(link) {
    const { page, query } = this.resolve(link);
    const boxes = /** @type {HTMLTextAreaElement[]} */ ([...this.main.querySelectorAll(".option textarea")]);
    const typed = page === this.page ? Object.fromEntries(boxes.map(({ name, value }) => [name, value])) : {};
    const moves = placeParameters(page).some((name) => name in query);
    return this.open(page, { ...typed, ...query }, { isNew: true, fromLink: true, moves });
  }

  /**
   * @param {Query} changes
   * @param {Arrival} [arrival]
   */
  setOptions(changes, arrival = {}) {
    const outdated = Object.keys(changes).flatMap((name) => this.resets[name] ?? []);
    return this.open(this.page, { ...without(this.query, outdated), ...changes }, arrival);
  }

  /**
   * @param {Query} words
   * @param {string} [notices]
   */
  setWords(words, notices) {
    const place = only(this.mounts.place, ["stop"]);
    this.#take({ ...words, ...without(this.query, [...WORDS, ...this.tied]) }, place, true);
    return this.open(this.page, { ...this.query, ...place }, { notices });
  }

  /** @param {Query} typed The words, and perhaps options, from a lesson's own fields. */
  setTyped(typed) {
    keepFromHost();
    const emptied = Object.keys(typed).filter((name) => typed[name] === "");
    this.#take(without({ ...without(this.query, WORDS), ...typed }, emptied), {}, false);
    return this.open(this.page, this.query, { isTyped: true });
  }

  /** @type {(query: Query, place: Query, isNew: boolean) => void} */
  #take(query, place, isNew) {
    this.query = query;
    this.hasChosenWords = true;
    this.writeAddress(place, isNew);
    this.resolveLinks();
  }

  /**
   * Call Python about the page that is shown.
   * @param {string} name
   * @param {object} keywords
   */
  call(name, keywords) {
    return this.python.call(name, { page: this.page, query: this.query, ...keywords });
  }

  /**
   * Call Python, and wait for as long as it takes. After a failure, the status line offers to try again.
   * @param {string} name
   * @param {object} keywords
   * @returns {Promise<any>}
   */
  patiently(name, keywords) {
    return new Promise((resolve) => this.status.during(() => this.python.call(name, keywords).then(resolve)));
  }

  /**
   * Return the address of what is shown.
   * @param {Query} place
   * @param {boolean} embedded
   */
  href(place, embedded) {
    return hrefOf(this.page, { ...this.query, ...place, ...(embedded ? { embed: "1" } : {}) });
  }

  /**
   * Complete a link with the words, and with the options that its page has here.
   * @param {string} link
   */
  resolve(link) {
    const { page, query } = parseLink(link);
    const hasWords = WORDS.some((name) => name in query);
    if (page === this.page) {
      return { page, query: { ...without(this.query, hasWords ? [...WORDS, ...this.tied] : []), ...query } };
    }
    const choices = Object.keys(query).length ? {} : this.choices.get(page);
    return { page, query: { ...only(this.query, hasWords ? [] : WORDS), ...choices, ...query } };
  }

  /**
   * @param {string} page
   * @param {Query} query
   * @param {Arrival} arrival
   */
  open(page, query, arrival) {
    const request = ++this.requests;
    return this.status.during(async () => {
      if (arrival.isTyped) await this.lastView; // Or Python would work through every keystroke in turn.
      if (request !== this.requests) return;
      const coming = viewOf(page, without(query, placeParameters(page)), Boolean(arrival.fromLink), this.python);
      this.lastView = coming.catch(() => {});
      const view = await coming;
      if (view.hasWorkbook) await loadWorkbooks((name, keywords) => this.patiently(name, keywords));
      if (request !== this.requests) return;
      const isOtherPage = page !== this.page;
      const place = without(only(query, placeParameters(page)), view.damaged ? ["step", "detail"] : []);
      Object.assign(this, { page, query: view.query, tied: view.tied, resets: view.resets });
      this.choices.set(page, without(view.query, [...WORDS, ...view.tied]));
      const goesOn = !isOtherPage && !arrival.moves && this.mounts.holds(view.mounts);
      this.writeAddress(goesOn ? this.mounts.place : place, Boolean(arrival.isNew));
      this.draw(view.html, isOtherPage, arrival.notices ?? "");
      this.mounts.showBoard(view.board, (go) => this.setOptions(go, { isNew: true, moves: "step" in go }));
      this.mounts.show(view.mounts, this.hostAt(place), arrival.moves ? place : null);
      if (isOtherPage && arrival.isNew) this.turnToPage();
      if (isOtherPage && view.board && !this.embedded) this.getSampleReady();
      if (!view.damaged) await this.checkPlace(place);
    });
  }

  /** A board's first picture is prebuilt. Have Python fetch and open its sample now, and not at the first click. */
  getSampleReady() {
    this.call("show", {}).then(() => (document.documentElement.dataset.sample = "ready"), console.warn);
  }

  /**
   * A player passes over a place that it does not know. Python can say what is wrong with it.
   * @param {Query} place
   */
  async checkPlace(place) {
    if (indexOf(place.step ?? "1") !== null && (!place.stop || place.stop === this.mounts.place.stop)) return;
    const notices = find(this.main, ".notices");
    morph(notices, await this.call("link_problems", { query: { ...this.query, ...place } }));
  }

  /**
   * @param {string} html
   * @param {boolean} isOtherPage
   * @param {string} notices
   */
  draw(html, isOtherPage, notices) {
    if (isOtherPage) this.main.replaceChildren();
    morph(this.main, html);
    find(this.main, ".notices").insertAdjacentHTML("beforeend", notices);
    printOnly(this.main.querySelector("iframe.sheet")?.getAttribute("srcdoc"));
    document.title = `${manifest.pages[this.page]} · lzdict`;
    this.resolveLinks();
  }

  resolveLinks() {
    for (const link of /** @type {NodeListOf<HTMLAnchorElement>} */ (document.querySelectorAll("a[data-to]"))) {
      link.href = this.linkTo(link.dataset.to ?? "");
      link.ariaCurrent = link.closest("nav") && link.dataset.to === this.page ? "page" : null;
    }
    for (const link of /** @type {NodeListOf<HTMLAnchorElement>} */ (document.querySelectorAll("a[data-file]"))) {
      link.href = new URL(link.dataset.file ?? "", root).href;
    }
  }

  turnToPage() {
    scrollTo(0, 0);
    this.main.focus({ preventScroll: true });
  }

  /** @param {string} link */
  linkTo(link) {
    const { page, query } = this.resolve(link);
    return hrefOf(page, query);
  }

  /**
   * A lesson's requests are about the view that it was mounted for, whatever is shown by the time that they are sent.
   * @param {Query} place
   * @returns {Host}
   */
  hostAt(place) {
    const { page, query, hasChosenWords } = this;
    return {
      query: { ...query, ...place },
      hasChosenWords,
      ask: async (asked) => {
        const request = { ...asked, page };
        return answerIn(await this.patiently("ask", { page, query, request }), request);
      },
      onPlace: (reached, isNew) => this.writeAddress(definite(reached), isNew),
      onTyped: (typed) => this.setTyped(typed),
      hrefOf: (link) => this.linkTo(link),
      linkTo: () => this.href(this.mounts.place, false),
    };
  }

  /**
   * @param {Query} place
   * @param {boolean} isNew
   */
  writeAddress(place, isNew) {
    writeAddress(this.href(place, this.embedded), isNew && !this.embedded);
  }
}
