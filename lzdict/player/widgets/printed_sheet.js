// A worksheet is shown in a frame, which the browser's own Print would cut off, and surround with the page's fields.
// So the page keeps a hidden copy, and prints only that.

const ID = "lz-printed-sheet";
// The empty margin boxes replace the browser's header and footer, whose address has the worksheet's seed.
const STYLE = `
#${ID} { display: none; }
@page { margin: 16mm; @top-center { content: ""; } @bottom-center { content: ""; } }
@media print {
  html, body { display: block !important; height: auto !important; overflow: visible !important; background: white !important; color-scheme: light !important; }
  body > :not(#${ID}) { display: none !important; }
  #${ID} { display: block; }
}`;

/** @param {string | null | undefined} sheet A whole HTML document of the project's own. Without one, the page prints. */
export function printOnly(sheet) {
  document.getElementById(ID)?.remove();
  if (!sheet) return;
  const parsed = new DOMParser().parseFromString(sheet, "text/html");
  const holder = Object.assign(document.createElement("div"), { id: ID });
  holder.append(Object.assign(document.createElement("style"), { textContent: STYLE }));
  holder.attachShadow({ mode: "closed" }).append(...parsed.head.querySelectorAll("style"), ...parsed.body.children);
  document.body.append(holder);
}
