// Runs a bundle from the bytecode that the build stored beside it, which saves a small solve a good part of
// its time. Its name says which Node made it, because V8 checks only its own version, which releases of Node
// share while they patch it differently. Any other Node compiles the source as usual.
const { existsSync, readFileSync } = require("node:fs");
const { pathToFileURL } = require("node:url");
const { Script } = require("node:vm");

const filename = __filename.replace(/\.c?js$/, ".bundle.js");
const cache = `${filename}.${process.version}-${process.platform}-${process.arch}.cache`;
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
const bundle = new Script(readFileSync(filename, "utf8"), { filename, cachedData }).runInThisContext();
bundle(require, pathToFileURL(filename).href, (url) => import(url));
