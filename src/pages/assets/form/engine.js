// Asks dpgrade's own core, which runs in a worker. A request is one of `form::engine::Request`.

import { one } from "./answers.js";

export const hasEngine = document.querySelector("#engine") !== null;

/** @type {Worker | undefined} */
let worker;
/** @type {Promise<unknown>} */
let queue = Promise.resolve();

function startWorker() {
  const started = new Worker(URL.createObjectURL(new Blob([one("#worker").textContent], { type: "text/javascript" })));
  started.postMessage({ packed: one("#engine").textContent, sources: one("#engine").dataset.sources }, []);
  return started;
}

/**
 * @param {object} request
 * @param {Uint8Array} sheet
 * @returns {Promise<any>}
 */
function send(request, sheet) {
  return new Promise((resolve, reject) => {
    const { port1, port2 } = new MessageChannel();
    /** @param {string} cause */
    const giveUp = (cause) => {
      worker?.terminate();
      worker = undefined;
      reject(new Error(`dpgrade failed in this browser (${cause}). That says nothing about your answers`));
    };
    port1.onmessage = ({ data }) => {
      if (data.isBroken) giveUp(data.failure);
      else if (data.failure) reject(new Error(data.failure));
      else resolve(data.reply);
    };
    worker ??= startWorker();
    worker.onerror = ({ message }) => giveUp(message ?? "its worker did not start");
    worker.postMessage({ request, sheet, port: port2 }, [port2]);
  });
}

/**
 * @param {object} request
 * @param {Uint8Array} [sheet]
 */
export function ask(request, sheet = new Uint8Array()) {
  const reply = queue.then(() => send(request, sheet));
  queue = reply.catch(() => {});
  return reply;
}

// It starts up while the student types their id.
if (hasEngine) ask({ ready: null }).catch(() => {});
