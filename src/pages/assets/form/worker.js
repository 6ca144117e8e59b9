// Runs the engine off the main thread. The first message holds it and the set; each later one is a request.

/** @type {Promise<WebAssembly.Instance>} */
let instance;
/** @type {WebAssembly.Memory} */
let memory;
/** @type {Uint8Array[]} */
let sent = [];
let received = "";

/** @param {string} text */
const encoded = (text) => new TextEncoder().encode(text);

// These names are those of the crate wasm-minimal-protocol.
const imports = {
  typst_env: {
    /** @param {number} address */
    wasm_minimal_protocol_write_args_to_buffer(address) {
      let next = address >>> 0;
      for (const bytes of sent) {
        new Uint8Array(memory.buffer).set(bytes, next);
        next += bytes.length;
      }
    },
    /**
     * @param {number} address
     * @param {number} length
     */
    wasm_minimal_protocol_send_result_to_host(address, length) {
      received = new TextDecoder().decode(new Uint8Array(memory.buffer, address >>> 0, length));
    },
  },
};

/**
 * @param {WebAssembly.ExportValue} exported
 * @param {Uint8Array[]} values
 */
function call(exported, ...values) {
  sent = values;
  if (/** @type {Function} */ (exported)(...values.map((bytes) => bytes.length)) !== 0) throw received;
  return JSON.parse(received);
}

/** @param {{packed: string, sources: string}} page */
async function load({ packed, sources }) {
  const text = atob(packed);
  const gzipped = new Uint8Array(text.length).map((_, place) => text.charCodeAt(place));
  const bytes = await new Response(new Blob([gzipped]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  const { instance: loaded } = await WebAssembly.instantiate(bytes, imports);
  memory = /** @type {WebAssembly.Memory} */ (loaded.exports.memory);
  call(loaded.exports.load, encoded(sources));
  return loaded;
}

addEventListener("message", async ({ data }) => {
  if (data.packed) {
    instance = load(data);
    return;
  }
  const { port } = data;
  try {
    port.postMessage({ reply: call((await instance).exports.answer, encoded(JSON.stringify(data.request)), data.sheet) });
  } catch (error) {
    // A refusal is a string. Anything else has left the engine's memory in doubt.
    port.postMessage({ failure: String(error), isBroken: typeof error !== "string" });
  }
});
