// A run of questions with a score. Only the first comes with the page; the host is asked for the others.

import { button, html } from "./dom.js";
import { Question } from "./question.js";
/** @import { Host, Place } from "./mount.js" */
/** @import { Player } from "./player.js" */
/** @import { QuestionData } from "./question.js" */

/** @typedef {{kind: "quiz", count: number, first: QuestionData, note: string}} QuizData */

/** They would give the answer away. */
const STEPPING_KEYS = ["ArrowLeft", "ArrowRight", "End", " "];

export class Quiz {
  /** @type {Place} */
  place = {};
  #number = 0;
  /** Whether each question that was tried was right at once. @type {Map<number, boolean>} */
  #results = new Map();
  #score = html("span", { class: "score" });
  #next = button("", () => this.#onward());

  /**
   * @param {Player} player
   * @param {QuizData} data
   * @param {Host} host
   */
  constructor(player, data, host) {
    this.player = player;
    this.data = data;
    this.host = host;
    this.root = player.root;
    this.question = new Question(player, host);
    this.question.onVerdict = (status) => this.#record(status);
    if (data.count > 1) this.question.tools.append(this.#next);
    player.deck.prepend(html("p", { class: "progress" }, this.#score, html("span", {}, data.note)));
    player.on("edge", (way) => this.#open(this.#number + way));
    player.on("move", (way) => this.#revealsOpenQuestion(way));
    player.on("key", (event) => this.#guard(event));
    player.on("step", () => this.#showProgress());
    this.question.show(data.first, { question: 0 });
  }

  /** @param {number} way A question that takes any words has no step with its answer, so Next asks for that. */
  #revealsOpenQuestion(way) {
    if (way < 0 || !this.question.data?.typing) return false;
    this.question.reveal();
    return true;
  }

  /** @param {KeyboardEvent} event Unless they are choosing or pressing something, the stepping keys start to. */
  #guard(event) {
    const { presenting, drawings, pointing } = this.player;
    if (presenting || !this.question.open || !STEPPING_KEYS.includes(event.key)) return false;
    const onDrawing = drawings?.panels.some(({ frame }) => frame === event.composedPath()[0]);
    const choosing = event.key.startsWith("Arrow") || (event.key === " " && pointing?.chosen);
    if (onDrawing && choosing) return false;
    this.question.enter();
    return true;
  }

  #onward() {
    const number = (this.#number + 1) % this.data.count;
    if (number === 0) this.#results.clear();
    this.#open(number);
  }

  /** @param {number} number */
  async #open(number) {
    if (number < 0 || number >= this.data.count) return;
    const before = this.#number;
    this.#number = number;
    try {
      const data = number === 0 ? this.data.first : await this.host.ask?.({ question: number });
      if (number === this.#number) this.question.show(data, { question: number });
    } catch (error) {
      this.#number = before;
      this.player.say(`The next question could not be fetched, so try again. ${error}`);
    }
  }

  /** @param {string} status */
  #record(status) {
    const isFirstTry = status !== "unreadable" && !this.#results.has(this.#number);
    if (isFirstTry) this.#results.set(this.#number, status === "right");
    this.#showProgress();
  }

  #showProgress() {
    const { count } = this.data;
    const { open } = this.question;
    const right = [...this.#results.values()].filter(Boolean).length;
    const score = this.#results.size ? ` · ${right} of ${this.#results.size} right at the first try` : "";
    this.#score.textContent = count > 1 ? `Question ${this.#number + 1} of ${count}${score}` : "";
    this.#next.textContent = this.#number + 1 === count ? "Start again" : open ? "Skip" : "Next question";
    this.#next.className = open ? "" : "primary";
  }

  /** A quiz keeps nothing in the URL. */
  go() {}

  destroy() {
    this.question.close();
    this.player.destroy();
  }
}
