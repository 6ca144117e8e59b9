// Runs the module that wasm.rs is built into:  node wasm.js pins.wasm

const { readFileSync } = require("node:fs");

const kinds = ["pins.toml", "pins-2.toml"].flatMap((file) => {
  const headings = readFileSync(`${__dirname}/${file}`, "utf8").matchAll(/^\[([a-z0-9-]+)\]$/gm);
  return [...headings].map((heading) => heading[1]).sort().map((kind) => `${kind} in ${file}`);
});

// It is given nothing to import, so it can reach no file, clock or thread.
const { exports: wasm } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(process.argv[2])), {});
const holding = wasm.main(0, 0);

if (holding === kinds.length && holding > 0) {
  console.log(`In WebAssembly, all kinds draw their pinned variants under both schemas, and mark their keys.`);
} else {
  console.error(`In WebAssembly, the pins of ${kinds[holding]} do not hold.`);
  process.exitCode = 1;
}
