// What every page with the form does: it follows what is typed, and shows previews and marks.

import { allParts, boxOf, cellsOf, one, partOf } from "./answers.js";
import { listenToGrid } from "./grid.js";

/**
 * @typedef {{problem: string, part: string, verdict: string, label: string, message: string, exhibits: [string, string][], marks: string[]}} Outcome
 * @typedef {{total: string, parts: Outcome[]}} Outcomes
 * @typedef {(problem: string, text: string) => Promise<string>} Previewer
 */

const PREVIEW_DELAY_MS = 150;

/**
 * @param {string} text
 * @param {boolean} [hasFailed]
 */
export function say(text, hasFailed = false) {
  one("#status").textContent = text;
  one("#status").classList.toggle("failed", hasFailed);
}

/** @param {unknown} error */
export const reasonOf = (error) => (error instanceof Error ? error.message : String(error));

/**
 * Backticks stand around what was typed.
 * @param {string} message
 */
function withCode(message) {
  const pieces = message.split("`");
  if (pieces.length % 2 === 0) return [message];
  return pieces.map((text, place) => (place % 2 ? Object.assign(document.createElement("code"), { textContent: text }) : text));
}

/** @param {Outcome} outcome */
function showOutcome(outcome) {
  const part = partOf(outcome);
  if (!part) return;
  const badge = Object.assign(document.createElement("span"), { className: `verdict ${outcome.verdict}`, textContent: outcome.label });
  const blocks = outcome.exhibits.map(([name, text]) => Object.assign(document.createElement("pre"), { textContent: `${name}:\n${text.trimEnd()}`, tabIndex: 0 }));
  one(".outcome", part).classList.remove("aside");
  one(".outcome", part).replaceChildren(badge, " ", ...withCode(outcome.message), ...blocks);
  cellsOf(part).forEach((cell, place) => {
    cell.parentElement?.setAttribute("class", outcome.marks[place] ?? "");
    cell.ariaInvalid = String(outcome.marks[place] === "slip");
  });
}

/** @param {Outcomes} outcomes */
export function showOutcomes({ total, parts }) {
  parts.forEach(showOutcome);
  say(total);
}

/**
 * @param {HTMLElement} part
 * @param {Previewer} preview
 */
function listenForPreview(part, preview) {
  let timer = 0;
  const refresh = async () => {
    const text = boxOf(part).value;
    const html = await preview(part.dataset.problem ?? "", text).catch(() => "");
    // dpgrade has escaped whatever was typed.
    if (text === boxOf(part).value) one(".preview", part).innerHTML = html;
  };
  part.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(refresh, PREVIEW_DELAY_MS);
  });
  refresh();
}

/**
 * @param {(part: HTMLElement) => void} changed
 * @param {Previewer} [preview]
 */
export function listenToForm(changed, preview) {
  for (const part of allParts()) {
    listenToGrid(part);
    if (preview && part.querySelector(".preview")) listenForPreview(part, preview);
    part.addEventListener("input", () => {
      one(".outcome", part).classList.add("aside");
      changed(part);
    });
  }
}
