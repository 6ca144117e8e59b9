// Calls a student's function, and prints what it returns.
"use strict";

/**
 * @param {unknown} value
 * @param {boolean} isInner
 * @returns {string}
 */
function show(value, isInner) {
  if (value === null || value === undefined) return "none";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "string") return isInner ? `"${value}"` : value;
  if (typeof value === "object" && Symbol.iterator in value) {
    const members = Array.from(/** @type {Iterable<unknown>} */ (value));
    return `[${members.map((member) => show(member, true)).join(", ")}]`;
  }
  return String(value);
}

/**
 * What a script defines under these names, or what it exports.
 * @param {string} path
 * @param {string} name
 * @returns {Promise<any>}
 */
async function load(path, name) {
  const source = require("node:fs").readFileSync(path, "utf8");
  const found = [name, "Solution"].map((word) => `${word}: typeof ${word} === "function" ? ${word} : module.exports.${word}`);
  let script;
  try {
    script = require("node:vm").compileFunction(`${source}\n;return { ${found} };`, ["require", "module", "exports"], { filename: path });
  } catch {
    return import(path);
  }
  const own = { exports: {} };
  return script(require, own, own.exports);
}

async function main() {
  const fs = require("node:fs");
  const [file, name, parts, marker, values] = JSON.parse(fs.readFileSync(0, "utf8"));
  const names = await load(`${__dirname}/${file}`, name);
  const owner = names.Solution?.prototype[name] ? new names.Solution() : names.Solution?.[name] ? names.Solution : names;
  if (typeof owner[name] !== "function") {
    console.error(`There is no function \`${name}\`.`);
    process.exit(1);
  }
  const result = await owner[name](...values);
  const answers = parts > 1 && Array.isArray(result) ? result : [result];
  console.log(["", marker, ...answers.map((answer) => show(answer, false))].join("\n"));
  // A main of the student's own would now find its input empty.
  process.exit(0);
}

main();
