// A student's code runs in a Python of its own. Ending that worker stops any loop, and harms nothing else.

/** @import { Verdict } from "../../../player/workbook/verdict.js" */
/** @import { Python } from "../python.js" */

const SECONDS = { run_task: 15, run_finale: 90 };

export class Runner {
  /** @type {Python | null} */
  #python = null;
  /** Ends the run that is going on. @type {(message: string, isUnfinished: boolean) => void} */
  #end = () => {};

  /** @param {() => Python} newPython */
  constructor(newPython) {
    this.newPython = newPython;
  }

  getReady() {
    this.#python ??= this.newPython();
    this.#python.load().catch(console.warn);
    return this.#python;
  }

  /**
   * The time limit starts once Python is there.
   * @param {"run_task" | "run_finale"} call
   * @param {object} keywords
   * @returns {Promise<Verdict>}
   */
  run(call, keywords) {
    const python = this.getReady();
    let timer = 0;
    /** @type {Runner["stop"]} */
    const stop = (...why) => void (python === this.#python && this.stop(...why));
    const tooLong = `Your code was stopped after ${SECONDS[call]} seconds. Does a loop never end?`;
    /** @type {Promise<Verdict>} */
    const verdict = new Promise((resolve) => {
      this.#end = (message, isUnfinished) =>
        resolve({ passed: false, isUnfinished, messages: [`${message} Your code is kept.`] });
      python
        .load()
        .then(() => (timer = setTimeout(() => stop(tooLong, false), SECONDS[call] * 1000)))
        .then(() => python.call(call, keywords))
        .then(resolve, (error) => stop(`Your code could not be checked: ${error.message}.`));
    });
    return verdict.finally(() => clearTimeout(timer));
  }

  /**
   * @param {string} message
   * @param {boolean} isUnfinished False if the code is to blame, so that it has failed the check.
   */
  stop(message, isUnfinished = true) {
    this.#python?.load().then(
      (worker) => worker.terminate(),
      () => {},
    );
    this.#python = null;
    this.#end(message, isUnfinished);
  }
}
