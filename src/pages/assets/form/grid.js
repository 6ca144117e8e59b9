// Moves about a grid, and swaps it for a text box and back.

import { answerOf, boxOf, cellsOf, showGrid } from "./answers.js";

/** @type {Record<string, Record<string, string>>} What each key puts into a cell of each format. */
const KEYS = {
  arrow: { d: "↖", "\\": "↖", u: "↑", "^": "↑", l: "←", "<": "←" },
  truth: { t: "T", 1: "T", f: "F", 0: "F" },
};

/**
 * The cell that a key leads to. Left and right move only from the end of the cell's text.
 * @param {HTMLElement} part
 * @param {HTMLInputElement} cell
 * @param {string} key
 */
function neighbour(part, cell, key) {
  const cells = cellsOf(part);
  const isWhole = (part.dataset.format ?? "") in KEYS;
  if (key === "Enter" || (key === "ArrowRight" && (isWhole || cell.selectionEnd === cell.value.length))) return cells[cells.indexOf(cell) + 1];
  if (key === "ArrowLeft" && (isWhole || cell.selectionStart === 0)) return cells[cells.indexOf(cell) - 1];
  const column = cells.filter((other) => other.closest("td")?.cellIndex === cell.closest("td")?.cellIndex);
  return key === "ArrowUp" || key === "ArrowDown" ? column[column.indexOf(cell) + (key === "ArrowUp" ? -1 : 1)] : undefined;
}

/**
 * @param {HTMLElement} part
 * @param {HTMLInputElement} cell
 */
function listenToCell(part, cell) {
  const keys = KEYS[part.dataset.format ?? ""];
  /** @param {string} value */
  const set = (value) => {
    cell.value = value;
    cell.dispatchEvent(new Event("input", { bubbles: true }));
  };
  cell.addEventListener("input", () => cell.parentElement?.removeAttribute("class"));
  // The grid is one tab stop: the cell that was last in use.
  cell.addEventListener("focus", () => {
    part.querySelector(".cell[tabindex='0']")?.setAttribute("tabindex", "-1");
    cell.tabIndex = 0;
  });
  cell.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey) return;
    const sign = keys?.[event.key.toLowerCase()];
    const next = neighbour(part, cell, sign ? "Enter" : event.key);
    if (sign) set(sign);
    if (sign || next) event.preventDefault();
    next?.focus();
    next?.select();
  });
  const cycle = [...new Set(Object.values(keys ?? {})), ""].sort((a, b) => Number(b === "T") - Number(a === "T"));
  if (keys) cell.addEventListener("click", () => set(cycle[(cycle.indexOf(cell.value) + 1) % cycle.length]));
}

/** @param {HTMLElement} part */
export function listenToGrid(part) {
  let handedOver = "";
  cellsOf(part).forEach((cell) => listenToCell(part, cell));
  part.querySelector("[name=as-text]")?.addEventListener("click", () => {
    handedOver = answerOf(part).text;
    boxOf(part).value = handedOver;
    showGrid(part, false);
    boxOf(part).focus();
  });
  part.querySelector("[name=as-grid]")?.addEventListener("click", () => {
    const text = boxOf(part).value;
    if (text.trim() && text !== handedOver && !confirm("The grid cannot take this text over. Drop the text?")) return;
    showGrid(part, true);
    cellsOf(part)[0].focus();
    part.dispatchEvent(new Event("input"));
  });
}
