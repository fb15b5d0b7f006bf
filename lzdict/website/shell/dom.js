// Finding elements, and changing a page's HTML in place, so that the focus, open menus and the player stay as they are.

/** Attributes that the visitor or the shell sets, and not Python. */
const KEPT = ["open"];

/**
 * Return an element that must be there.
 * @param {ParentNode} scope
 * @param {string} selector
 */
export function find(scope, selector) {
  return /** @type {HTMLElement} */ (scope.querySelector(selector));
}

/**
 * Make an element's content equal to some HTML. What is inside an element with data-fills is left alone.
 * @param {Element} element
 * @param {string} html
 */
export function morph(element, html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  morphChildren(element, template.content);
}

/**
 * @param {Node} present
 * @param {Node} wanted
 */
function morphChildren(present, wanted) {
  const [olds, news] = [[...present.childNodes], [...wanted.childNodes]];
  news.forEach((fresh, index) => {
    const old = olds[index];
    if (!old) present.appendChild(fresh);
    else if (old instanceof Element && fresh instanceof Element && kindOf(old) === kindOf(fresh)) morphOne(old, fresh);
    else if (!old.isEqualNode(fresh)) old.replaceWith(fresh);
  });
  olds.slice(news.length).forEach((old) => old.remove());
}

/** @param {Element} element */
function kindOf(element) {
  return [element.tagName, element.getAttribute("class"), element.getAttribute("name")].join();
}

/**
 * @param {Element} old
 * @param {Element} fresh
 */
function morphOne(old, fresh) {
  if (old.hasAttribute("data-fills")) return;
  const { value, checked } = /** @type {HTMLInputElement} */ (fresh);
  for (const name of old.getAttributeNames()) {
    if (!fresh.hasAttribute(name) && !KEPT.includes(name)) old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  morphChildren(old, fresh);
  const field = /** @type {HTMLInputElement} */ (old);
  if (old.matches("[type=radio]")) field.checked = checked;
  else if (old.matches("input:not([type=checkbox]), select, textarea")) field.value = value;
}
