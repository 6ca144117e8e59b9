// Reads and sets the answer of one part. A table is either in its grid or in a text box.

/** @typedef {{problem: string, part: string, text: string, cells?: string[] | null, variant?: string | null}} Answer */

/**
 * @param {string} selector
 * @param {ParentNode} [within]
 */
export const one = (selector, within = document) => /** @type {HTMLElement} */ (within.querySelector(selector));

export const allParts = () => /** @type {HTMLElement[]} */ ([...document.querySelectorAll("[data-part]")]);

/** @param {{problem: string, part: string}} wanted */
export const partOf = ({ problem, part }) => allParts().find(({ dataset }) => dataset.problem === problem && dataset.part === part);

/** @param {Element} part */
export const cellsOf = (part) => [...part.querySelectorAll("input")];

/** @param {Element} part */
export const boxOf = (part) => /** @type {HTMLTextAreaElement} */ (one("textarea", part));

/**
 * The text that dpgrade left gaps in.
 * @param {HTMLElement} element
 * @returns {string[]}
 */
export const piecesOf = (element) => JSON.parse(element.dataset.pieces || "[]");

/**
 * @param {string[]} pieces
 * @param {string[]} values
 */
export const withValues = (pieces, values) => pieces.map((piece, place) => piece + (values[place] ?? "")).join("");

/**
 * @param {HTMLElement} element
 * @returns {Answer}
 */
export function answerOf(element) {
  const { problem = "", part = "" } = element.dataset;
  if (!boxOf(element).hidden) return { problem, part, text: boxOf(element).value };
  const cells = cellsOf(element).map((cell) => cell.value.replaceAll("|", " ").trim());
  return { problem, part, cells, text: cells.some(Boolean) ? withValues(piecesOf(element), cells.map((cell) => cell || " ")) : "" };
}

/**
 * @param {HTMLElement} part
 * @param {boolean} isShown
 */
export function showGrid(part, isShown) {
  if (cellsOf(part).length === 0) return;
  one(".cells", part).hidden = !isShown;
  one("[name=as-grid]", part).hidden = isShown;
  boxOf(part).hidden = isShown;
}

/**
 * A table that does not fit the grid is kept as text.
 * @param {HTMLElement} part
 * @param {Answer} answer
 */
export function setAnswer(part, { text, cells }) {
  const inputs = cellsOf(part);
  const fits = cells?.length === inputs.length;
  inputs.forEach((input, place) => {
    input.value = fits ? cells[place] : "";
  });
  boxOf(part).value = text.trim() ? text : "";
  showGrid(part, fits || !text.trim());
}
