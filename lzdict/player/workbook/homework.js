// A student's homework: their own variant, and the file to hand in. lessons/homework/ is the other side.

import { button, html } from "../engine/dom.js";
import { Answers } from "./answers.js";
import { CodingPane, taskProgress } from "./coding.js";
import { entrance } from "./entrance.js";
import { Question } from "./question.js";
import { Store } from "./store.js";
import { saveFile, singlePress, Workbook } from "./workbook.js";
/** @import { LessonRequest } from "../hosts/messages.js" */
/** @import { Host, Place } from "../hosts/mount.js" */
/** @import { Player } from "../engine/player.js" */
/** @import { Task } from "./coding.js" */
/** @import { Arrival } from "./entrance.js" */

/** @typedef {{type: "question", name: string, topic: string, title: string}} Asked */
/** @typedef {{name: string, key: string, seed: number, store: Store, answers: Answers}} Student */

/**
 * @typedef {object} HomeworkData
 * @property {string} workbook
 * @property {string} title
 * @property {(Asked | Task)[]} items
 * @property {{assignment: {set: string}}} header The start of a hand-in file.
 * @property {number} longestName
 * @property {number} mostBytes
 */

const NEEDS_THE_SITE =
  "This server never runs a visitor's code, so this task cannot be done here. Ask your lecturer for this " +
  "homework's link on the static site. A file that you download here can be loaded there.";

/** @param {object} work As JSON that stays the same if the same code is checked again. */
const withoutTimes = (work) => JSON.stringify(work, (name, value) => (name === "at" ? undefined : value));

/** @extends {Workbook<Asked | Task>} */
export class Homework extends Workbook {
  backup = "Keep the downloaded file as a backup.";
  /** @type {Student | null} */
  #student = null;
  /** Which assignments this browser has opened, and who did last. */
  #opened = new Store("homework");
  #topics = this.items.filter((item) => item.type === "question").map(({ topic }) => topic);
  #tasks = this.items.filter((item) => item.type === "task");
  #who = html("p", { class: "who" });
  #handed = html("p", { role: "status" });
  /** The work in the file that was downloaded last, as JSON. */
  #downloaded = "";
  #isDownloading = false;
  /** The open question's answer as this tab last knew it, as JSON. */
  #shownAnswer = "";
  /** These two count requests, so that only the reply to the last one is used. */
  #arrivals = 0;
  #openings = 0;

  /**
   * @param {Player} player
   * @param {HomeworkData} data
   * @param {Host} host
   */
  constructor(player, data, host) {
    super(player, data, host);
    this.data = data;
    this.wanted = host.query ?? {};
    this.entrance = entrance(data, (arrival) => this.#enter(arrival));
    this.coding = new CodingPane(this);
    this.coding.cannotRun = NEEDS_THE_SITE;
    this.question = new Question(player, host, {
      change: (topic, reply) => Boolean(this.#student?.answers.change(topic, reply)),
      save: (topic, reply) => /** @type {Student} */ (this.#student).answers.save(topic, reply),
    });
    this.checklist.prepend(this.#who);
    this.tools.append(
      singlePress("Download the file to hand in", () => this.#download(), "primary"),
      this.#handed,
      button("Change the name, or load a file", () => this.#leave(), "quiet"),
      singlePress("Erase my work here", () => this.#erase(), "quiet"),
    );
    this.root.append(this.entrance);
    this.#showEntrance(true);
    const last = this.#opened.entries("sets")[data.header.assignment.set]?.student;
    if (last) this.#enter({ kind: "homework-name", student: last });
  }

  /** @param {Asked | Task} item */
  progressOf = (item) => {
    if (!this.#student) return { isDone: false };
    if (item.type === "task") return taskProgress(this.#student.store, item);
    const { saved, draft } = this.#student.answers.of(item.topic);
    if (draft?.isSent) return { isDone: false, remark: "saving…" };
    if (draft) return { isDone: false, remark: saved ? "your change is not saved" : "not saved yet" };
    return { isDone: Boolean(saved), remark: saved ? "answer saved" : "" };
  };

  showProgress() {
    super.showProgress();
    if (this.#downloaded && this.#student && this.#downloaded !== withoutTimes(this.#work(this.#student)))
      this.#handed.textContent = "You have changed something since. Download it again.";
  }

  refresh() {
    this.coding.refresh();
    if (this.item?.type === "question" && this.#answerNow() !== this.#shownAnswer) this.open(this.item);
    super.refresh();
  }

  /** @param {Place} query */
  go(query) {
    if (this.#student) super.go(query);
  }

  /** @param {Asked | Task} item */
  async open(item) {
    const [student, opening] = [this.#student, ++this.#openings];
    if (!student) return;
    super.open(item);
    this.question.close();
    if (item.type === "task") return this.coding.showTask(item, student.store, student.seed);
    this.coding.hide();
    await student.answers.finishSaving([item.topic]);
    const { saved, draft } = student.answers.of(item.topic);
    this.#shownAnswer = this.#answerNow();
    const asked = { student: student.name, topic: item.topic, saved: saved?.reply };
    const data = await this.#ask({ kind: "homework-question", ...asked });
    if (opening !== this.#openings || student !== this.#student) return;
    this.player.root.hidden = false;
    this.question.show(data, { topic: item.topic });
    this.question.restore(saved?.picks, draft?.reply);
  }

  /** @param {LessonRequest} request */
  #ask(request) {
    return /** @type {NonNullable<Host["ask"]>} */ (this.host.ask)(request);
  }

  #answerNow() {
    if (this.item?.type !== "question") return "";
    const { saved, draft } = this.#student?.answers.of(this.item.topic) ?? {};
    return JSON.stringify([saved?.reply, draft?.reply]);
  }

  /** @param {boolean} isShown */
  #showEntrance(isShown) {
    this.entrance.hidden = !isShown;
    this.checklist.hidden = this.pane.hidden = isShown;
  }

  /**
   * Return what is wrong with the name or the file, or "".
   * @param {Arrival} arrival
   */
  async #enter(arrival) {
    const turn = ++this.#arrivals;
    const answer = await this.#ask(arrival).catch((refusal) => refusal);
    if (turn !== this.#arrivals) return "";
    if (answer instanceof Error) return answer.message;
    const { name, key, seed, work = {} } = answer;
    const store = new Store(`homework:${this.data.header.assignment.set}:${key}`);
    if (!(await this.bringIn(store, work, "In the file"))) return "";
    /** @type {Answers["ask"]} */
    const ask = (request) => this.#ask({ kind: "homework-reply", student: name, ...request });
    const onStored = () => {
      this.#shownAnswer = this.#answerNow();
      this.showProgress();
    };
    this.#start({ name, key, seed, store, answers: new Answers(store, ask, onStored) });
    return "";
  }

  /** @param {Student} student */
  #start(student) {
    this.#student = student;
    this.store = student.store;
    this.#remember(student.name);
    this.#who.replaceChildren(html("b", {}, this.data.title), html("bdi", {}, student.name));
    this.#handed.textContent = this.#downloaded = "";
    this.#showEntrance(false);
    this.item = null;
    this.go(this.wanted);
    this.wanted = {};
    student.answers.finishSaving(this.#topics);
  }

  #leave() {
    this.#student = null;
    this.#remember("");
    this.coding.hide();
    this.question.close();
    this.#showEntrance(true);
  }

  /** @param {string} student */
  #remember(student) {
    const { title, header } = this.data;
    this.#opened.put("sets", header.assignment.set, { student, parameters: { title, ...header.assignment } });
  }

  /**
   * Version 0.3 could give two links the same `set`, and so one store. Each has only its own items in there.
   * @type {(section: string, name: string) => boolean}
   */
  #isOurs = (section, name) =>
    section === "code" ? this.#tasks.some((task) => task.name === name) : this.#topics.includes(name);

  #erase() {
    const student = this.#student;
    if (!student) return;
    this.erase(`The work of ${student.name} is erased.`, this.#isOurs, () => this.#start(student));
    this.#leave();
  }

  /** @param {Student} student */
  #work({ store }) {
    const ours = (/** @type {string} */ section) =>
      Object.fromEntries(Object.entries(store.entries(section)).filter(([name]) => this.#isOurs(section, name)));
    return { answers: ours("answers"), code: ours("code") };
  }

  async #download() {
    const student = this.#student;
    if (!student || this.#isDownloading) return;
    this.#isDownloading = true;
    this.#downloaded = "";
    this.#handed.textContent = "First checking what you have changed…";
    try {
      await student.answers.finishSaving(this.#topics);
      await this.coding.checkChanged(this.#tasks, student.store, student.seed);
    } catch (error) {
      console.warn(error); // The file is still worth having, and the message below names what it lacks.
    }
    this.#isDownloading = false;
    const [work, name] = [this.#work(student), `homework-${student.key.replace(/[^\p{L}\p{N}]+/gu, "-")}.json`];
    const file = { ...this.data.header, student: student.name, at: Date.now(), ...work };
    saveFile(name, JSON.stringify(file), "application/json");
    if (student !== this.#student) return;
    this.#downloaded = withoutTimes(work);
    this.#handed.textContent = this.#whatIsOpen() || `Hand in ${name}.`;
  }

  #whatIsOpen() {
    const open = this.items.flatMap((item) => {
      const { isDone, remark } = this.progressOf(item);
      return isDone ? [] : [remark ? `${item.title} (${remark})` : item.title];
    });
    return open.length ? `Downloaded. Not done yet: ${open.join("; ")}.` : "";
  }

  destroy() {
    this.#student = null;
    this.#arrivals++;
    this.coding.hide();
    this.question.close();
    super.destroy();
  }
}
