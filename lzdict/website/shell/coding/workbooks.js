// The entry of a second script, which only the exercises, "Build it yourself" and homework load.
// It has no state in common with the first script, so the shell hands it what it needs.

import { WORKBOOKS } from "../../../player/workbook/kinds.js";
import { editors } from "./editor.js";
import { Runner } from "./runner.js";
/** @import { Coding } from "../../../player/workbook/coding.js" */
/** @import { Python } from "../python.js" */

/**
 * @param {object} shell
 * @param {() => Python} shell.newPython
 * @param {(call: string, keywords: object) => Promise<any>} shell.call Asks the page's own Python, and shows failures.
 * @param {() => Promise<ArrayBuffer>} shell.fetchEditor
 */
export default function ({ newPython, call, fetchEditor }) {
  const runner = new Runner(newPython);
  const edit = editors(fetchEditor);
  /** @type {Coding} */
  const coding = {
    edit: (...given) => edit(...given).finally(() => runner.getReady()),
    run: (call, keywords) => runner.run(call, keywords),
    stop: () => runner.stop("You stopped your code."),
    asOneFile: (texts) => call("starter_file", { texts }),
  };
  return { kinds: WORKBOOKS, coding };
}
