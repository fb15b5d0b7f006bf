// Runs Pyodide. The first message brings the files of runtime.py. Each later one brings a sample, or is a call to
// browser/answers.py.

/** @type {(request: string) => string} */
let answer;
/** @type {(sample: { path: string, bytes: ArrayBuffer }) => void} */
let store;

/**
 * @param {ArrayBuffer} bytes
 * @param {string} [type]
 */
function urlOf(bytes, type = "text/javascript") {
  return URL.createObjectURL(new Blob([bytes], { type }));
}

/** @param {Record<string, ArrayBuffer>} parts */
async function start(parts) {
  // Pyodide would wait for ever on a module that it cannot compile.
  if (!WebAssembly.validate(parts.wasm)) throw new Error("this browser lacks the WebAssembly that it needs");
  // It takes its module and its library only from URLs, and under a name of its own choice.
  const fetchBlob = self.fetch;
  const wasm = urlOf(parts.wasm, "application/wasm");
  self.fetch = (url) => fetchBlob(String(url).endsWith(".wasm") ? wasm : url);
  const [{ loadPyodide }, glue] = await Promise.all([import(urlOf(parts.loader)), import(urlOf(parts.glue))]);
  const python = await loadPyodide({
    indexURL: `${self.origin}/`,
    createPyodideModule: glue.default,
    stdLibURL: urlOf(parts.stdlib, "application/zip"),
    lockFileContents: new TextDecoder().decode(parts.lock),
  });
  python.unpackArchive(parts.code, "zip");
  answer = python.pyimport("lzdict.website.browser.answers").answer;
  store = ({ path, bytes }) => {
    python.FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    python.FS.writeFile(path, new Uint8Array(bytes));
  };
}

/** @param {MessageEvent<import("./python.js").Order & {id: number}>} message */
self.onmessage = async ({ data: order }) => {
  try {
    if (order.kind === "start") await start(order.parts);
    if (order.kind === "sample") store(order);
    self.postMessage({ id: order.id, kind: "done", text: order.kind === "call" ? answer(order.request) : "" });
  } catch (error) {
    console.error(error);
    const text = String(/** @type {Error} */ (error).message).trim().split("\n").at(-1);
    self.postMessage({ id: order.id, kind: "failed", text });
  }
};
