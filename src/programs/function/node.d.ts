// What call.js uses of Node, for the type checker.
declare module "node:fs" {
  function readFileSync(file: string | number, encoding: "utf8"): string;
}
declare module "node:vm" {
  function compileFunction(code: string, parameters: string[], options: { filename: string }): Function;
}
declare const require: (name: string) => any;
declare const process: { exit(status: number): never };
declare const console: { log(text: string): void; error(text: string): void };
declare const __dirname: string;
