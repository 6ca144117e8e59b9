// Sends each decision of staff to the server, and lets letters stand for links and buttons.

const shown = document.getElementById("case");
const status = document.getElementById("status");
let isSending = false;

/** @param {unknown} decision Null takes the last one back. */
async function decide(decision) {
  if (!shown || !status || isSending) return;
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
    status.textContent = `Not saved. ${await reply.text()}`;
  } catch {
    status.textContent = "Not saved. dpgrade has stopped; run it again, and open its new address.";
  }
  isSending = false;
}

/** @param {HTMLFormElement} form */
function decisionIn(form) {
  const { score, comment, text, id } = Object.fromEntries(new FormData(form));
  if (score !== undefined) return { score: { score, comment } };
  return text === undefined ? { owner: id } : { retyped: text };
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
    void decide(decisionIn(form));
  });
}
for (const button of document.querySelectorAll("button")) {
  if (button.dataset.score !== undefined) button.addEventListener("click", () => reuse(button.dataset));
}
document.getElementById("nobody")?.addEventListener("click", () => decide({ owner: null }));
document.getElementById("undo")?.addEventListener("click", () => decide(null));
document.addEventListener("keydown", obey);
// What is typed next replaces an earlier score.
document.querySelector("input")?.select();
