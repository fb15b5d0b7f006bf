// Light or dark: the system's choice, unless the visitor made another, which the browser remembers if it may.

const KEY = "lzdict-theme";
const { style } = document.documentElement;

export function restoreTheme() {
  remembering((storage) => (style.colorScheme = storage.getItem(KEY) ?? ""));
}

export function switchTheme() {
  const opposite = matchMedia("(prefers-color-scheme: dark)").matches ? "light" : "dark";
  style.colorScheme = style.colorScheme === opposite ? "" : opposite;
  remembering((storage) => storage.setItem(KEY, style.colorScheme));
}

/** @param {(storage: Storage) => void} use */
function remembering(use) {
  try {
    use(localStorage);
  } catch {
    // Storage is switched off, as in many iframes.
  }
}
