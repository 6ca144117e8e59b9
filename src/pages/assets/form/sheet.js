// Writes the form as a sheet, into the text that dpgrade made for it, and reads such a sheet back.

import { allParts, answerOf, one, piecesOf, withValues } from "./answers.js";

/** @typedef {{student: string, answers: import("./answers.js").Answer[], remarks: string[]}} Opened */

/**
 * As a TOML string. JSON's strings are TOML's too, but for one control character.
 * @param {string} typed
 */
function quoted(typed) {
  const text = typed.replace(/\p{Cs}/gu, "\ufffd");
  const isLiteral = text.includes("\n") && !/'{3}|'$|[^\P{Cc}\n\t]/u.test(text);
  return isLiteral ? `'''\n${text}'''` : JSON.stringify(text).replaceAll("\x7f", "\\u007f");
}

/** @param {string} student */
export const sheetText = (student) => withValues(piecesOf(one("#form")), [student, ...allParts().map((part) => answerOf(part).text)].map(quoted));

/**
 * What stands between the pieces, if the text is made of them.
 * @param {string} text
 * @param {string[]} pieces
 * @param {RegExp} pattern A sticky one, for a value.
 */
function valuesIn(text, pieces, pattern) {
  /** @type {string[]} */
  const values = [];
  let place = 0;
  for (const piece of pieces.slice(0, -1)) {
    pattern.lastIndex = place + piece.length;
    const value = text.startsWith(piece, place) ? pattern.exec(text)?.[0] : undefined;
    if (value === undefined) return undefined;
    values.push(value);
    place = pattern.lastIndex;
  }
  return text.slice(place) === pieces.at(-1) ? values : undefined;
}

/**
 * For a page with no engine, which can open only what it saved itself.
 * @param {string} text
 * @returns {Opened}
 */
export function readOwnSheet(text) {
  const strings = valuesIn(text.replaceAll("\r\n", "\n"), piecesOf(one("#form")), /'{3}\n[^]*?'{3}|"(?:[^"\\\n]|\\.)*"/y);
  if (!strings) throw new Error("this page can open only a sheet that it saved, and that no editor has changed");
  const [student, ...texts] = strings.map((string) => (string.startsWith('"') ? JSON.parse(string) : string.slice(4, -3)));
  const answers = allParts().map((part, place) => {
    const cells = valuesIn(texts[place], piecesOf(part), /[^|\n]*(?= \|)/y)?.map((cell) => cell.trim());
    return { ...answerOf(part), text: texts[place], cells };
  });
  return { student, answers, remarks: [] };
}
