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
  #next = button("", () => this.#open((this.#number + 1) % this.data.count));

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
    player.on("edge", (way) => this.#number + way >= 0 && this.#number + way < data.count && this.#open(this.#number + way));
    player.on("move", (way) => way > 0 && Boolean(this.question.data?.typing) && (this.question.reveal(), true));
    player.on("key", (event) => this.#guard(event));
    player.on("step", () => this.#showProgress());
    this.question.show(data.first, { question: 0 });
  }

  /** Away from the drawing, the stepping keys lead to it. @param {KeyboardEvent} event */
  #guard(event) {
    const { presenting, drawings } = this.player;
    const onDrawing = drawings?.panels.some(({ frame }) => frame === event.composedPath()[0]);
    if (presenting || !this.question.open || !STEPPING_KEYS.includes(event.key)) return false;
    if (onDrawing && (event.key.startsWith("Arrow") || (event.key === " " && this.player.pointing?.chosen))) return false;
    this.question.enter();
    return true;
  }

  /** @param {number} number */
  async #open(number) {
    if (number === 0 && this.#number === this.data.count - 1) this.#results.clear();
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
    if (status !== "unreadable" && !this.#results.has(this.#number)) this.#results.set(this.#number, status === "right");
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
