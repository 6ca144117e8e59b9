// The form under `dpgrade serve`, which saves to the sheet as the student types.

import { allParts, answerOf, one } from "./answers.js";
import { listenToForm, reasonOf, say, showOutcomes } from "./form.js";

const SAVE_DELAY_MS = 300;

const { root, base, saves } = one("#check").dataset;
const isSaved = saves !== undefined;

/** @type {Set<HTMLElement>} The parts changed since they were last sent. */
const unsaved = new Set();
let saving = Promise.resolve(true);
let savesUnderWay = 0;
let timer = 0;

/** @param {HTMLElement} part */
const stamped = (part) => ({ ...answerOf(part), stamp: part.dataset.stamp });

/**
 * @param {string} address
 * @param {unknown} sent
 */
async function post(address, sent) {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(sent) };
  const response = await fetch(address, request).catch(() => {
    throw new Error("dpgrade serve is not running.");
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/** Sends each changed part by itself, after any earlier save. Resolves to whether all are saved. */
function save() {
  savesUnderWay += 1;
  saving = saving.then(async () => {
    let failure = "";
    for (const part of Array.from(unsaved)) {
      unsaved.delete(part);
      try {
        [part.dataset.stamp] = await post(`${base}/save`, [stamped(part)]);
      } catch (error) {
        unsaved.add(part);
        failure = `Not saved: ${reasonOf(error)}`;
      }
    }
    savesUnderWay -= 1;
    if (failure || unsaved.size === 0) say(failure || "Saved.", failure !== "");
    return !failure;
  });
  return saving;
}

/** @param {HTMLElement} part */
function changed(part) {
  if (!isSaved) return;
  unsaved.add(part);
  say("Saving…");
  clearTimeout(timer);
  timer = setTimeout(save, SAVE_DELAY_MS);
}

async function check() {
  clearTimeout(timer);
  if (isSaved && !(await save())) return;
  try {
    showOutcomes(await post(`${base}/check`, isSaved ? [] : allParts().map(stamped)));
    document.querySelector("#solution")?.removeAttribute("hidden");
  } catch (error) {
    say(`Not checked: ${reasonOf(error)}`, true);
  }
}

listenToForm(changed, (problem, text) => post(`${root}/preview`, [problem, text]));
one("#check").addEventListener("click", check);
addEventListener("beforeunload", (event) => {
  if (unsaved.size > 0 || savesUnderWay > 0) event.preventDefault();
});
