// The form in a page with no server. Work is kept in the browser, and saved as a file to hand in.

import { allParts, answerOf, one, partOf, setAnswer } from "./answers.js";
import { ask, hasEngine } from "./engine.js";
import { listenToForm, reasonOf, say, showOutcomes } from "./form.js";
import { readOwnSheet, sheetText } from "./sheet.js";

/** @typedef {{html: string, student: string, key: string, file: string, hasPractice: boolean}} Paper */

const MAX_SHEET_BYTES = 16 << 20;

const page = one("#holder").dataset;
const blankForm = one("#paper").innerHTML;
const idBox = /** @type {HTMLInputElement | null} */ (document.querySelector("#student"));
const fileBox = /** @type {HTMLInputElement} */ (one("#file"));

/** @type {Paper | undefined} The student's own. */
let paper;
/** @type {number | undefined} That of practice, while one is shown. */
let round;
/** @type {Map<string, string>} What the browser refused to keep. */
const unkept = new Map();

/** @param {HTMLElement} part */
const storageKey = ({ dataset }) => JSON.stringify(["dpgrade", page.set, paper?.key, dataset.problem, dataset.part]);

/**
 * A browser may refuse any use of its storage.
 * @template T
 * @param {() => T} use
 */
function ifAllowed(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/**
 * @param {HTMLElement} part
 * @param {string} [variant] That which the answer was written for.
 */
function keep(part, variant = part.dataset.variant) {
  if (round !== undefined) return;
  const [key, value] = [storageKey(part), JSON.stringify({ ...answerOf(part), variant })];
  try {
    localStorage.setItem(key, value);
    unkept.delete(key);
    say("Kept in this browser. Press Save to hand it in.");
  } catch {
    unkept.set(key, value);
    say("This browser will not keep your work. Press Save before you leave.", true);
  }
}

/** @param {HTMLElement} part */
function restore(part) {
  const kept = unkept.get(storageKey(part)) ?? ifAllowed(() => localStorage.getItem(storageKey(part)));
  if (kept) ifAllowed(() => show(part, JSON.parse(kept)));
}

/**
 * @param {HTMLElement} part
 * @param {import("./answers.js").Answer} answer
 */
function show(part, answer) {
  setAnswer(part, answer);
  if (!answer.text.trim() || !answer.variant || answer.variant === part.dataset.variant) return;
  const textContent = "This answer was written for another version of the problem. Do it again.";
  one(".outcome", part).replaceChildren(Object.assign(document.createElement("p"), { className: "notice", textContent }));
}

/**
 * @param {string} html
 * @param {number} [practice]
 */
function showForm(html, practice) {
  round = practice;
  const isOwn = round === undefined;
  Object.assign(one("#paper"), { innerHTML: html, hidden: false });
  if (isOwn) allParts().forEach(restore);
  listenToForm(keep, hasEngine ? (problem, text) => ask({ preview: { problem, text } }) : undefined);
  one("#holder").textContent = isOwn ? `The sheet of ${paper?.student}` : "Practice. Nothing here is saved.";
  Object.assign(one("#practise"), { hidden: !paper?.hasPractice, textContent: isOwn ? "Practise" : "Another" });
  one("#save").hidden = !isOwn || allParts().length === 0;
  one("#own").hidden = isOwn;
  one("#solution").hidden = true;
  document.querySelector("#check")?.toggleAttribute("hidden", allParts().length === 0);
  say("");
}

/** @param {string} id */
async function start(id) {
  const student = id.trim();
  if (!student) throw new Error("give your id");
  const plain = { html: blankForm, student, key: student.normalize().toLowerCase(), file: page.file || `${student}.toml`, hasPractice: false };
  const found = hasEngine ? await ask({ form: { student } }) : plain;
  paper = found;
  if (idBox) idBox.value = student;
  // Only this tab remembers it, since the machine may be shared.
  ifAllowed(() => sessionStorage.setItem(`dpgrade ${page.set}`, student));
  showForm(found.html);
}

async function practise() {
  const fresh = 1 + Math.floor(Math.random() * 999_999);
  say("Drawing new problems…");
  one("#check").hidden = true;
  const drawn = await ask({ form: { student: paper?.student, round: fresh } }).finally(() => (one("#check").hidden = false));
  showForm(drawn.html, fresh);
  scrollTo(0, 0);
}

async function check() {
  const [form, student] = [one("#form"), paper?.student ?? ""];
  const sheet = sheetText(student);
  say("Checking…");
  const outcomes = await ask({ check: { student, round } }, new TextEncoder().encode(sheet));
  if (!form.isConnected) return;
  if (sheet !== sheetText(student)) throw new Error("an answer changed meanwhile; press Check again");
  showOutcomes(outcomes);
  if (round === undefined) return;
  const solution = new Blob([await ask({ solution: { student, round } })], { type: "text/html" });
  Object.assign(one("#solution"), { href: URL.createObjectURL(solution), hidden: !form.isConnected });
}

function saveSheet() {
  if (!paper) return;
  if (idBox && idBox.value.trim() !== paper.student) throw new Error(`these are the questions of ${paper.student}; press Start for the id in the box`);
  const sheet = new Blob([sheetText(paper.student)], { type: "application/toml" });
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(sheet), download: paper.file }).click();
  say(`Look for ${paper.file} among your downloads, and hand it in.`);
}

async function openSheet() {
  const [file] = fileBox.files ?? [];
  if (!file) return;
  const bytes = new Uint8Array(await file.slice(0, MAX_SHEET_BYTES + 1).arrayBuffer());
  fileBox.value = "";
  /** @type {import("./sheet.js").Opened} */
  const opened = hasEngine ? await ask({ open: { student: paper?.student } }, bytes) : readOwnSheet(new TextDecoder().decode(bytes));
  if (page.student && opened.student !== page.student) throw new Error(`it is the sheet of ${opened.student}`);
  const isAnothers = paper && opened.student.trim().normalize().toLowerCase() !== paper.key;
  if (isAnothers && !confirm(`${file.name} is the sheet of ${opened.student}. Go on under that id?`)) return;
  await start(opened.student);
  const pairs = opened.answers.flatMap((answer) => {
    const part = partOf(answer);
    return part ? [{ part, answer, before: answerOf(part) }] : [];
  });
  const losesWork = pairs.some(({ answer, before }) => before.text.trim() && before.text !== answer.text);
  if (losesWork && !confirm(`Replace your answers on this page with those in ${file.name}?`)) return;
  for (const { part, answer } of pairs) {
    show(part, answer);
    part.dispatchEvent(new Event("input"));
    keep(part, answer.variant ?? undefined);
  }
  const advice = opened.remarks.length > 0 ? ["Look over your answers."] : [];
  say([`Opened ${file.name}.`, ...opened.remarks, ...advice].join(" "), advice.length > 0);
}

/**
 * @param {string} failure
 * @param {() => unknown} action
 */
async function attempt(failure, action) {
  try {
    await action();
  } catch (error) {
    say(`${failure}: ${reasonOf(error)}.`, true);
  }
}

document.querySelector("#who")?.addEventListener("submit", (event) => {
  event.preventDefault();
  attempt("Not started", () => start(idBox?.value ?? ""));
});
idBox?.addEventListener("input", () => paper && say(`These are still the questions of ${paper.student}. Press Start to change.`, true));
document.querySelector("#check")?.addEventListener("click", () => attempt("Not checked", check));
one("#practise").addEventListener("click", () => attempt("No practice", practise));
one("#own").addEventListener("click", () => paper && showForm(paper.html));
one("#save").addEventListener("click", () => attempt("Not saved", saveSheet));
one("#open").addEventListener("click", () => fileBox.click());
fileBox.addEventListener("change", () => attempt("Not opened", openSheet));
// Another tab has changed an answer.
addEventListener("storage", ({ key }) => {
  if (round === undefined) allParts().filter((part) => storageKey(part) === key).forEach(restore);
});
addEventListener("beforeunload", (event) => {
  if (unkept.size > 0) event.preventDefault();
});

const known = page.student || ifAllowed(() => sessionStorage.getItem(`dpgrade ${page.set}`));
if (known) attempt("Not started", () => start(known));
