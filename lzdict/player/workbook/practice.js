// Practice: a checklist of topics, each an endless run of questions. lessons/exercises/practice.py makes them.

import { button, html } from "../engine/dom.js";
import { Question } from "./question.js";
import { Store } from "./store.js";
import { singlePress, Workbook } from "./workbook.js";
/** @import { Host } from "../hosts/mount.js" */
/** @import { Player } from "../engine/player.js" */
/** @import { QuestionData, Request } from "./question.js" */

/** @typedef {{name: string, title: string, isOpen: boolean, needed: number, first: QuestionData | null}} Topic */

/** They would give the answer away. */
const STEPPING_KEYS = ["ArrowLeft", "ArrowRight", "End", " "];
const TRIED_BEFORE = "You have tried this question before, so it cannot count again. Skip to a new one.";
const WAS_SHOWN = "These words were shown to you, so they earn no tick. Find other words to get it.";

/** @param {QuestionData} question An open question is remembered by the words that answered it. */
function memoOf({ id, typing }) {
  return typing ? typing.words.join(" ") : id;
}

/** @extends {Workbook<Topic>} */
export class Practice extends Workbook {
  store = new Store("practice");
  /** Each topic's question, and whether each one that was tried was right at once. */
  #runs = new Map(this.items.map((topic) => [topic, { number: 0, results: new Map() }]));
  #note = html("span");
  #score = html("span", { class: "score" });
  #next = button("", () => this.#move(1));
  #fetches = 0;

  /**
   * @param {Player} player
   * @param {{workbook: string, items: Topic[], start: string}} data
   * @param {Host} host
   */
  constructor(player, data, host) {
    super(player, data, host);
    this.root.classList.add("practice");
    this.question = new Question(player, host);
    this.question.onVerdict = (status, request, about) => this.#record(status, request, about);
    this.question.tools.append(this.#next);
    this.tools.append(singlePress("Reset my progress", () => this.#reset(), "quiet"));
    player.deck.prepend(html("p", { class: "progress" }, this.#note, this.#score));
    player.on("edge", (way) => this.#move(way));
    player.on("move", (way) => this.#revealsOpenQuestion(way));
    player.on("key", (event) => this.#guard(event));
    player.on("step", () => this.#showScore());
    this.go(host.query ?? {}, data.start);
  }

  /** @param {Topic} topic */
  progressOf = (topic) => {
    const right = this.#rightAtOnce(topic);
    return {
      isDone: right >= topic.needed,
      remark: right && right < topic.needed ? `${right} of ${topic.needed} right` : "",
    };
  };

  /** @param {Topic} topic */
  open(topic) {
    super.open(topic);
    this.#move(0);
  }

  get #run() {
    return /** @type {{number: number, results: Map<number, boolean>}} */ (this.item && this.#runs.get(this.item));
  }

  /** @param {Topic} topic */
  #rightAtOnce(topic) {
    return Number(this.store.entries("topics")[topic.name]?.right) || 0;
  }

  /**
   * Return what can earn no tick any more: the questions that were tried, or an open question's shown solution.
   * @param {Topic} topic
   * @returns {unknown[]}
   */
  #spent(topic) {
    return this.progressOf(topic).isDone ? [] : (this.store.entries("topics")[topic.name]?.spent ?? []);
  }

  /** @param {number} way */
  async #move(way) {
    const [topic, run, fetch] = [/** @type {Topic} */ (this.item), this.#run, ++this.#fetches];
    const number = run.number + way;
    if (number < 0 || (topic.isOpen && way)) return;
    const request = { topic: topic.name, number };
    try {
      const data = (number === 0 && topic.first) || (await this.host.ask?.({ kind: "practice-question", ...request }));
      if (fetch !== this.#fetches) return;
      run.number = number;
      this.#note.textContent = data.note;
      this.question.show(data, request);
    } catch (error) {
      this.player.say(`That question could not be fetched, so try again. ${error}`);
    }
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

  /**
   * An open question is solved by trying, so its misses do not count.
   * @type {(status: string, request: Request, about: QuestionData) => void}
   */
  #record(status, request, about) {
    const topic = /** @type {Topic} */ (this.items.find(({ name }) => name === request.topic));
    const [results, spent] = [this.#runs.get(topic)?.results, this.#spent(topic)];
    const counts = status !== "unreadable" && !(topic.isOpen && status === "wrong");
    if (counts && !spent.includes(memoOf(about))) {
      if (!results?.has(request.number)) results?.set(request.number, status === "right");
      const right = this.#rightAtOnce(topic) + Number(status === "right");
      if (!this.progressOf(topic).isDone)
        this.store.put("topics", topic.name, { right, spent: [...spent, memoOf(about)] });
    }
    this.refresh();
  }

  refresh() {
    super.refresh();
    this.#showScore();
  }

  #showScore() {
    const [topic, { number, results }] = [/** @type {Topic} */ (this.item), this.#run];
    const right = [...results.values()].filter(Boolean).length;
    const goal = `Get ${topic.needed} right at the first try to tick off this topic.`;
    const score = results.size ? `${right} of ${results.size} right at the first try` : goal;
    const isSpent = this.question.data && this.#spent(topic).includes(memoOf(this.question.data));
    if (topic.isOpen) this.#score.textContent = isSpent ? WAS_SHOWN : "";
    else this.#score.textContent = isSpent && !results.has(number) ? TRIED_BEFORE : score;
    this.#next.hidden = topic.isOpen;
    this.#next.textContent = this.question.open ? "Skip" : "Next question";
    this.#next.className = this.question.open ? "" : "primary";
  }

  #reset() {
    this.erase("Your progress is erased.");
    for (const topic of this.items) this.#runs.set(topic, { number: 0, results: new Map() });
    this.open(this.items[0]);
  }

  destroy() {
    this.#fetches++;
    this.question.close();
    super.destroy();
  }
}
