// Python in a worker. It loads once, on the first need, and again if that failed.

import { answerIn } from "../../player/hosts/messages.js";
import { root } from "./address.js";
import { fetchPacked, manifest } from "./manifest.js";

/** @import { Reply } from "../../player/hosts/messages.js" */

/**
 * What worker.js takes. It answers with the order's `id`, the kind "done" or "failed", and a `text`.
 * @typedef {{kind: "start", parts: Record<string, ArrayBuffer>}
 *   | {kind: "sample", path: string, bytes: ArrayBuffer}
 *   | {kind: "call", request: string}} Order
 */

const MEGABYTE = 1e6;

export class Python {
  /** @param {(text: string, share?: number) => void} onProgress */
  constructor(onProgress) {
    this.onProgress = onProgress;
    /** @type {Promise<Worker> | null} */
    this.loading = null;
    /** @type {Map<number, { resolve: (reply: string) => void, reject: (error: Error) => void }>} */
    this.waiting = new Map();
    this.sent = 0;
    /** @type {Map<string, Promise<unknown>>} The samples that Python has or is getting, by their paths there. */
    this.samples = new Map();
  }

  load() {
    this.loading ??= this.start().catch((error) => {
      this.loading = null;
      throw new Error(`Python could not be loaded: ${error.message}`, { cause: error });
    });
    return this.loading;
  }

  /**
   * Call the function of browser/answers.py that `kind` names. If it needs a sample, fetch that and call it again.
   * @param {string} kind
   * @param {{page?: string} & Record<string, any>} keywords
   */
  async call(kind, keywords) {
    const worker = await this.load();
    const request = JSON.stringify({ kind, ...keywords });
    /** @returns {Promise<Reply>} */
    const ask = async () => JSON.parse(await this.send(worker, { kind: "call", request }));
    let reply = await ask();
    if (reply.kind === "missing-sample") {
      const path = reply.answer;
      if (!this.samples.has(path)) this.samples.set(path, this.supply(worker, path));
      await this.samples.get(path);
      reply = await ask();
    }
    return answerIn(reply, { kind, page: keywords.page ?? "" });
  }

  /**
   * @param {Worker} worker
   * @param {string} path
   */
  async supply(worker, path) {
    const file = manifest.samples[path.slice(path.lastIndexOf("/") + 1)];
    try {
      const bytes = await fetchPacked(root, file, this.counter("the dictionary", file.size));
      await this.send(worker, { kind: "sample", path, bytes }, [bytes]);
    } catch (error) {
      this.samples.delete(path);
      throw error;
    } finally {
      this.onProgress("Working…");
    }
  }

  async start() {
    const [script, parts] = await Promise.all([fetchPacked(root, manifest.worker), this.download()]);
    this.onProgress("Starting Python…");
    const worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })), { type: "module" });
    worker.onmessage = ({ data: { id, kind, text } }) => {
      if (kind === "failed") this.waiting.get(id)?.reject(new Error(text));
      else this.waiting.get(id)?.resolve(text);
    };
    worker.onerror = (event) => this.waiting.forEach(({ reject }) => reject(new Error(event.message ?? "no worker")));
    try {
      await this.send(worker, { kind: "start", parts }, Object.values(parts));
    } catch (error) {
      worker.terminate();
      throw error;
    }
    this.onProgress("Working…");
    document.documentElement.dataset.python = "ready";
    return worker;
  }

  /** @returns {Promise<Record<string, ArrayBuffer>>} */
  async download() {
    const files = Object.entries(manifest.python);
    const count = this.counter("Python", files.reduce((sum, [, file]) => sum + file.size, 0));
    const parts = files.map(async ([name, file]) => [name, await fetchPacked(root, file, count)]);
    return Object.fromEntries(await Promise.all(parts));
  }

  /**
   * Return a function that is told of arriving bytes, and shows the progress.
   * @param {string} what
   * @param {number} total
   */
  counter(what, total) {
    let loaded = 0;
    const count = (/** @type {number} */ bytes) => {
      loaded += bytes;
      const [done, all] = [loaded, total].map((size) => (size / MEGABYTE).toFixed(1));
      this.onProgress(`Loading ${what}: ${done} of ${all} MB`, loaded / total);
    };
    count(0);
    return count;
  }

  /**
   * @param {Worker} worker
   * @param {Order} message
   * @param {Transferable[]} [transfer]
   * @returns {Promise<string>}
   */
  send(worker, message, transfer = []) {
    const id = ++this.sent;
    return new Promise((resolve, reject) => {
      this.waiting.set(id, { resolve, reject });
      worker.postMessage({ id, ...message }, transfer);
    }).finally(() => this.waiting.delete(id));
  }
}
