// The one way in which a host shows a scene, a deck or a workbook. docs/learning.md says what they do for the learner.

import { Cutter } from "../widgets/cutter.js";
import { Deck } from "../deck/deck.js";
import { Player } from "../engine/player.js";
import { Explore } from "../widgets/explore.js";
import { urlAt } from "./url.js";
import { Stage } from "./stage.js";
/** @import { CutterData } from "../widgets/cutter.js" */
/** @import { DeckData } from "../deck/deck.js" */
/** @import { ExploreData } from "../widgets/explore.js" */
/** @import { LessonRequest } from "./messages.js" */
/** @import { StageData } from "./stage.js" */
/** @import { Coding } from "../workbook/coding.js" */

/**
 * The parameters of the URL that say where in a lesson the visitor is. Those that are null must be removed.
 * @typedef {Record<string, string | null>} Place
 */

/** @typedef {Record<string, string>} Query */

/**
 * @typedef {object} Host
 * @property {Place} [query] The URL's parameters at the start.
 * @property {(request: LessonRequest) => Promise<any>} [ask] Brings the answer of the page's `Lesson.handlers`.
 * @property {(place: Place, isNew: boolean) => void} [onPlace] A new place is one that the browser's Back undoes.
 * @property {(link: string) => string} [hrefOf] Resolves a link such as "bits?step=3". Without it there are no links.
 * @property {(typed: Query) => void} [onTyped] Takes words or options as a link's parameters; an empty one is removed.
 *   They are the visitor's from this moment on, also on the next page. The host then shows the page for them.
 * @property {boolean} [hasChosenWords] False while the words are the paper's only because nobody has asked for any.
 * @property {(place: Place) => string} [linkTo] Gives a place's URL, if that is not the page's with its parameters.
 * @property {Coding} [coding] An editor, and a place to run a student's code. Only the site has them.
 */

/**
 * @typedef {object} Lesson
 * @property {HTMLElement} root Its height is the CSS variable `--height`.
 * @property {Player} player
 * @property {Place} place
 * @property {(query: Place) => void} go Call it when the browser goes back or forward.
 * @property {(data: any, query: Place) => void} [update] Shows other data of its kind. Without it, it is mounted anew.
 * @property {() => void} [settle] Call it whenever the data is for all that was typed. The fields then follow the data.
 * @property {() => void} destroy
 */

/** @typedef {StageData | DeckData | CutterData | ExploreData} LessonData */

/** The parameters of a URL that belong to a lesson, and not to the view that holds it. */
export const PLACE_PARAMETERS = ["stop", "part", "data", "beat", "step", "detail"];

const ADDRESS_DELAY_MS = 150;
const KINDS = { scene: Stage, deck: Deck, cutter: Cutter, explore: Explore };

/**
 * Browsers limit how often a page may rewrite its address, so only a new place is passed on at once.
 * @param {NonNullable<Host["onPlace"]>} onPlace
 * @param {AbortSignal} signal
 * @returns {NonNullable<Host["onPlace"]>}
 */
function calmed(onPlace, signal) {
  let timer = 0;
  /** @type {Place | null} */
  let pending = null;
  const flush = () => {
    if (pending && !signal.aborted) onPlace(pending, false);
    pending = null;
  };
  return (place, isNew) => {
    clearTimeout(timer);
    if (isNew) {
      flush();
      onPlace(place, true);
    } else {
      pending = place;
      timer = setTimeout(flush, ADDRESS_DELAY_MS);
    }
  };
}

/**
 * @param {ParentNode} parent
 * @param {LessonData} data
 * @param {Host} host
 * @param {Record<string, any>} workbooks The classes of workbook/kinds.js, which the site loads only where needed.
 * @returns {Lesson}
 */
export function mount(parent, data, host = {}, workbooks = {}) {
  const { hrefOf, linkTo = urlAt } = host;
  const linked = hrefOf && host.onPlace;
  const player = new Player(parent, { linkTo: linked ? () => linkTo(lesson.place) : null });
  const calm = { ...host, onPlace: host.onPlace && calmed(host.onPlace, player.lifetime.signal) };
  /** @type {Record<string, any>} */
  const kinds = { ...KINDS, ...workbooks };
  /** @type {Lesson} */
  const lesson = new kinds[data.kind](player, /** @type {any} */ (data), calm);
  return lesson;
}
