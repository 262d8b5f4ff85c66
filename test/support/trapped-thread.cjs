// Loaded before the real script of each search thread. It makes attempts with certain seeds misbehave.
const { writeSync } = require("node:fs");
const threads = require("node:worker_threads");

const hang = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
const hoard = [];

/** Each sees what its attempt reports, before the slot does. */
const TRAPS = {
  901(report) {
    if (report.kind === "progress") throw new Error("a trap sprang");
  },
  902(report, post) {
    if (!report.progress?.domains) return;
    post(report);
    hang();
  },
  903(report) {
    if (report.end?.kind === "exhausted") report.end = { kind: "exhausted" };
  },
  904: hang,
  905(report) {
    if (report.kind === "progress") hoard.push(new Uint8Array(40 * 2 ** 20));
    if (report.kind === "ended" && report.end.kind !== "paused") hoard.length = 0;
  },
};

function layTraps(port) {
  const traps = new Map();
  const started = new Set();
  const overhear = ({ kind, id, order, solution }) => {
    if (kind === "open") traps.set(id, TRAPS[/seed=(\d+)/.exec(order.spec)?.[1]]);
    if (kind === "run") started.add(id);
    if (kind === "offer" && !started.has(id))
      writeSync(2, `offered ${solution.cost} before its first turn\n`);
  };
  const [receive, post, on] = [threads.receiveMessageOnPort, port.postMessage.bind(port), port.on.bind(port)];
  // Listening before the real script does would take its first messages away.
  port.on = (event, listener) => (event === "message" ? on(event, overhear) : port) && on(event, listener);
  threads.receiveMessageOnPort = (from) => {
    const mail = receive(from);
    if (mail) overhear(mail.message);
    return mail;
  };
  port.postMessage = (report) => {
    traps.get(report.id)?.(report, post);
    post(report);
  };
}

if (threads.parentPort) layTraps(threads.parentPort);
