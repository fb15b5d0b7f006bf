// One student's answers to the homework's questions.
// Only Python can turn the picks on a drawing into the reply that is handed in, and that takes a moment. So every
// change is first stored as a draft, and no later click, reload or slow connection can lose it.

/** @import { Reply, Verdict } from "./question.js" */
/** @import { Store } from "./store.js" */

/** @type {(one: unknown, other: unknown) => boolean} */
const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);

export class Answers {
  /**
   * @param {Store} store
   * @param {(request: {topic: string} & Reply) => Promise<Verdict>} ask Python, about this student's questions.
   * @param {() => void} onStored
   */
  constructor(store, ask, onStored) {
    this.store = store;
    this.ask = ask;
    this.onStored = onStored;
  }

  /**
   * A draft `isSent` if the student has asked to save it.
   * @param {string} topic
   * @returns {{saved?: {reply: string, picks: number[]}, draft?: {reply: Reply, isSent: boolean}}}
   */
  of(topic) {
    return { saved: this.store.entries("answers")[topic], draft: this.store.entries("drafts")[topic] };
  }

  /**
   * Note a change on the drawing, and return whether that now shows the saved answer again.
   * @param {string} topic
   * @param {Reply} reply With `words`, the picks count changes to a grid of the saved words.
   */
  change(topic, reply) {
    const { saved } = this.of(topic);
    const isAsBefore = reply.words ? !reply.picks?.some(Boolean) : saved && same(saved.picks, reply.picks);
    if (isAsBefore) this.#dropDraft(topic);
    else this.store.put("drafts", topic, { reply, isSent: false });
    this.onStored();
    return Boolean(saved && isAsBefore);
  }

  /** @type {(topic: string, reply: Reply) => Promise<Verdict>} */
  save(topic, reply) {
    this.store.put("drafts", topic, { reply, isSent: true });
    this.onStored();
    return this.#send(topic, reply);
  }

  /** @param {string[]} topics Any of these that is still on its way, or was when the page closed, is saved first. */
  async finishSaving(topics) {
    const drafts = topics.map((topic) => ({ topic, ...this.of(topic).draft }));
    await Promise.all(drafts.map(({ topic, reply, isSent }) => reply && isSent && this.#send(topic, reply)));
  }

  /** @type {(topic: string, reply: Reply) => Promise<Verdict>} */
  async #send(topic, reply) {
    const verdict = await this.ask({ topic, ...reply });
    const { draft } = this.of(topic);
    const isLatest = same(draft?.reply, reply);
    if (!draft || (draft.isSent && !isLatest)) return verdict; // It was erased meanwhile, or another was saved after it.
    const isReadable = verdict.reply !== undefined;
    if (isReadable) this.store.put("answers", topic, { reply: verdict.reply, picks: reply.picks ?? [] });
    if (isLatest && isReadable) this.#dropDraft(topic);
    else if (isLatest) this.store.put("drafts", topic, { reply, isSent: false });
    this.onStored();
    return verdict;
  }

  /** @param {string} topic */
  #dropDraft(topic) {
    this.store.remove((section, name) => section === "drafts" && name === topic);
  }
}
