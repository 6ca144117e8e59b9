// Sends each decision of staff to the server, and lets letters stand for links and buttons.

const PAUSE_MS = 450;

const shown = document.getElementById("case");
const complaint = document.getElementById("status");
let isSending = false;

/** @param {unknown} decision Null takes the last one back. */
async function decide(decision) {
  if (!shown || !complaint || isSending) return;
  isSending = true;
  try {
    const reply = await fetch(location.pathname, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ stamp: shown.dataset.stamp, decision }),
    });
    if (reply.ok) {
      const query = new URLSearchParams(location.search);
      query.set("saved", shown.dataset.id ?? "");
      return location.assign(`${await reply.json()}?${query}`);
    }
    complaint.textContent = `Not saved. ${await reply.text()}`;
  } catch {
    complaint.textContent = "Not saved. dpgrade has stopped; run it again, and open its new address.";
  }
  isSending = false;
}

/** @param {HTMLFormElement} form */
function decisionIn(form) {
  const { score, comment, text, id } = Object.fromEntries(new FormData(form));
  if (score !== undefined) return { score: { score, comment } };
  return text === undefined ? { owner: id } : { retyped: text };
}

/**
 * Asks before a file takes the place of a student's own work.
 * @param {HTMLFormElement} form
 */
function isMeant(form) {
  const id = String(new FormData(form).get("id")).trim();
  const owner = [...form.querySelectorAll("option")].find(({ value }) => value.toLowerCase() === id.toLowerCase());
  return owner?.dataset.hasWork === undefined || confirm(`${id} has handed in work already. Should this file count in its place?`);
}

/** Keys pressed while the page loaded are lost, and the rest of `2.5` would be saved as `.5`. */
function waitForPause() {
  let timer = 0;
  /** @param {KeyboardEvent} [event] */
  const restart = (event) => {
    event?.preventDefault();
    event?.stopImmediatePropagation();
    if (event && complaint) complaint.textContent = "That was typed before this case was shown, and is ignored.";
    clearTimeout(timer);
    timer = setTimeout(() => {
      removeEventListener("keydown", restart, true);
      document.body.ariaBusy = "false";
    }, PAUSE_MS);
  };
  for (const form of document.forms) form.reset();
  document.body.ariaBusy = "true";
  addEventListener("keydown", restart, true);
  restart();
}

/** @param {DOMStringMap} earlier */
function reuse(earlier) {
  for (const name of ["comment", "score"]) {
    const field = document.querySelector(`input[name=${name}]`);
    if (!(field instanceof HTMLInputElement)) continue;
    field.value = earlier[name] ?? "";
    field.focus();
  }
}

/** @param {KeyboardEvent} event */
function obey(event) {
  const field = event.target;
  const isText = field instanceof HTMLTextAreaElement || (field instanceof HTMLInputElement && field.id !== "score");
  const isChord = event.ctrlKey || event.metaKey;
  if (isText) {
    if (event.key === "Enter" && isChord) field.form?.requestSubmit();
    if (event.key === "Escape") field.blur();
    if (event.key === "Escape") document.getElementById("score")?.focus();
    return;
  }
  const target = /^[a-z]$/.test(event.key) && document.querySelector(`[data-key=${event.key}]`);
  if (!(target instanceof HTMLElement) || isChord || event.altKey) return;
  event.preventDefault();
  target.focus();
  target.click();
}

for (const form of document.forms) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (isMeant(form)) void decide(decisionIn(form));
  });
}
for (const button of document.querySelectorAll("button")) {
  if (button.dataset.score !== undefined) button.addEventListener("click", () => reuse(button.dataset));
}
document.getElementById("nobody")?.addEventListener("click", () => decide({ owner: null }));
document.getElementById("undo")?.addEventListener("click", () => decide(null));
document.addEventListener("keydown", obey);
if (shown && new URLSearchParams(location.search).has("saved")) waitForPause();
// What is typed next replaces an earlier score.
document.querySelector("input")?.select();
