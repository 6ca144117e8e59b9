// A made-up example: the best sum is a prefix sum less the least one before it.
const values = require("fs").readFileSync("/dev/stdin", "utf8").trim().split(/\s+/).slice(1).map(Number);
let [prefix, least, best] = [0, 0, -Infinity];
for (const value of values) {
  prefix += value;
  best = Math.max(best, prefix - least);
  least = Math.min(least, prefix);
}
console.log(String(best));
