// Runs a bundle from the bytecode that the build stored beside it, which saves a small solve a good part of
// its time. V8 rejects bytecode of another version, and then compiles the source as usual.
const { existsSync, readFileSync } = require("node:fs");
const { pathToFileURL } = require("node:url");
const { Script } = require("node:vm");

const filename = __filename.replace(/\.c?js$/, ".bundle.js");
const cachedData = existsSync(`${filename}.cache`) ? readFileSync(`${filename}.cache`) : undefined;
const bundle = new Script(readFileSync(filename, "utf8"), { filename, cachedData }).runInThisContext();
bundle(require, pathToFileURL(filename).href, (url) => import(url));
