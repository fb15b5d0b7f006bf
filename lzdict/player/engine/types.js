// The data that `scene_data` in player/__init__.py sends. lzdict/scenes/model.py says what the fields mean.

/** @typedef {[x: number, y: number]} Point */
/** @typedef {{left: number, top: number, right: number, bottom: number}} Bounds */
/** @typedef {{look: string, hue: number | null, text: string}} State */
/** @typedef {[shape: number, look: string, hue: number | null, text: string]} Change */
/** @typedef {[kind: "grow" | "travel" | "merge" | "fall", shape: number, source: number | null]} Motion */
/** @typedef {[name: string, on: number[], path: number[], side: "around" | "before" | "after"]} Marker */
/** @typedef {[text: string, kind: string, hue: number | null, tag: string]} TextPiece */

/**
 * Draws a moment of a motion, from 0 at its start to 1 at its end. It must leave nothing behind at 1.
 * @typedef {(progress: number) => void} Tween
 */

/**
 * @typedef {object} ShapeData
 * @property {"box" | "disc" | "text" | "line" | "curve"} kind
 * @property {number} panel
 * @property {number} x
 * @property {number} y
 * @property {number} [w]
 * @property {number} [h]
 * @property {string} [text]
 * @property {string} [look]
 * @property {number} [hue]
 * @property {number} [size]
 * @property {"start" | "middle" | "end"} [anchor]
 * @property {Point[]} [points]
 * @property {Point[]} [head]
 * @property {[number, number]} [ends]
 * @property {string} [tag]
 * @property {string[]} [echoes]
 * @property {string} [note]
 * @property {[number, number]} [covers]
 * @property {number} [parent]
 * @property {number} [rides]
 * @property {string} [pick]
 */

/**
 * @typedef {object} StepData
 * @property {string} sentence
 * @property {number | null} line
 * @property {number} level
 * @property {Change[]} changes
 * @property {number[]} lit
 * @property {number | null} main
 * @property {number} facts
 * @property {TextPiece[]} [parts]
 * @property {Motion[]} [motions]
 * @property {Marker[]} [markers]
 * @property {number[]} [context]
 * @property {StepData[]} [details]
 * @property {string} [details_title]
 */

/**
 * @typedef {object} PanelData
 * @property {string} title
 * @property {number} width
 * @property {number} height
 * @property {number} column
 * @property {number} grow
 * @property {boolean} folds
 */

/**
 * @typedef {object} SceneData
 * @property {string} title
 * @property {string[]} code
 * @property {number[]} columns
 * @property {string[]} levels
 * @property {{name: string, values: string[]} | null} slider The setting whose values the steps are.
 * @property {string[]} hues
 * @property {PanelData[]} panels
 * @property {ShapeData[]} shapes
 * @property {StepData[]} steps
 * @property {[name: string, value: string][][]} facts
 */
