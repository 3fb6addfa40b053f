// @ts-check
// Python, as the page sees it. It does one job at a time, starts with the first, and can be stopped.
// It runs in a worker, so the page stays alive whatever the code does.

import { button, element, write } from "../player/dom.js";
import { built } from "./live_stored.js";

const IMPORTS_NUMPY = /\b(import|from)\b[^\n#]*\bnumpy\b/;
const TRIAL = `
  new WebAssembly.Module(new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]));
  new WebAssembly.Tag({ parameters: [] });
  new DecompressionStream("gzip");
  postMessage("works");
`;

// Thrown to whatever was waiting for Python. Its message is for the student.
export class Halt extends Error {
  /** @type {unknown} The cell that was running. */
  cell;
}

/** @type {Worker | null} */
export let worker = null;
let hasNumpy = false;
let stopper = new AbortController();
let queue = Promise.resolve();
/** @type {Map<string, string>} By address. They are kept, so that Python can restart offline. */
const pieces = new Map();

// The bar that says what Python is doing.
const bar = element("aside", "live-status", null, { ariaLabel: "Python" });
const doing = element("span", "", bar, { role: "status" });
const progress = element("progress", "", bar, { ariaLabel: "Progress" });
button(bar, "Stop", () => stop());

/** @param {string} words */
export function showStatus(words) {
  // Outside a picture that fills the screen, the bar would not be seen.
  const parent = document.fullscreenElement ?? document.body;
  if (bar.parentNode !== parent) parent.append(bar);
  write(doing, `${words}…`);
  progress.removeAttribute("value");
}

/**
 * A page that is opened from a file can start a worker in no other way.
 * @param {string} source
 */
function newWorker(source) {
  return new Worker(`data:text/javascript,${encodeURIComponent(source)}`, { type: "module" });
}

// Finds out without loading Python.
export function canRunPython() {
  return new Promise((resolve) => {
    const trial = newWorker(TRIAL);
    /** @param {Event} event */
    const finish = (event) => {
      event.preventDefault();
      trial.terminate();
      resolve(event.type === "message");
    };
    trial.onmessage = trial.onerror = finish;
  }).catch(() => false);
}

// Ends the job in hand, and cancels those that are waiting. Python's variables go too.
export function stop(words = "Stopped.") {
  worker?.terminate();
  worker = null;
  hasNumpy = false;
  stopper.abort(new Halt(words));
  stopper = new AbortController();
}

/**
 * @template T
 * @param {Promise<T>} promise
 * @returns {Promise<T>}
 */
function unlessStopped(promise) {
  const { signal } = stopper;
  return new Promise((resolve, reject) => {
    signal.onabort = () => reject(signal.reason);
    promise.then(resolve, reject);
  });
}

/**
 * A page on a disk may fetch nothing, so Python's files come cut into scripts.
 * @param {string} address
 * @returns {Promise<string>}
 */
function loadPiece(address) {
  return new Promise((resolve, reject) => {
    const script = element("script", "", document.head, { src: address });
    script.onload = script.onerror = () => {
      script.remove();
      if (script.gvPiece) return resolve(script.gvPiece);
      const advice = "Check your connection and try again. A copy of the site needs its whole folder.";
      reject(new Halt(`Python could not be loaded: ${address.split("?")[0]} did not arrive. ${advice}`));
    };
  });
}

/**
 * Return the pieces of each file, by its name.
 * @param {Record<string, string[]>} files The addresses of each file's pieces.
 */
async function load(files) {
  const all = Object.values(files).flat();
  const loading = all.map(async (address) => {
    pieces.set(address, pieces.get(address) ?? (await loadPiece(address)));
    progress.value = all.filter((each) => pieces.has(each)).length / all.length;
  });
  await unlessStopped(Promise.all(loading));
  return Object.fromEntries(Object.entries(files).map(([name, addresses]) => [name, addresses.map((each) => pieces.get(each))]));
}

/**
 * Send one request, and pass on each message until it is done.
 * @param {object} request
 * @param {(message: any) => void} [take]
 * @param {string} ifBroken Opens the words for a failure of Python itself, and not of the student's code.
 */
export function ask(request, take, ifBroken = "Python broke down") {
  const asked = /** @type {Worker} */ (worker);
  /** @param {string} cause */
  const fail = (cause) => stop(`${ifBroken} (${cause || "the browser gave no cause"}).`);
  const answered = new Promise((resolve) => {
    asked.onerror = (event) => {
      event.preventDefault();
      fail(event.message);
    };
    asked.onmessage = ({ data }) => {
      if (asked !== worker) return; // it was on its way when Stop was pressed
      if (data.done) resolve(null);
      else if ("broken" in data) fail(data.broken);
      else take?.(JSON.parse(data.message));
    };
  });
  asked.postMessage(request);
  return unlessStopped(answered);
}

async function start() {
  showStatus("Loading Python");
  const { "packages.zip": packages, ...files } = await load(built.addresses.python);
  showStatus("Starting Python");
  worker = newWorker(built.worker);
  const requests = [
    { kind: "start", files },
    { kind: "install", pieces: packages },
    { kind: "open", files: built.files },
    { kind: "run", cell: "", source: built.setUp ?? "", quiet: true, lacking: {} },
  ];
  for (const request of requests) await ask(request, undefined, "Python could not start in this browser");
}

/**
 * Get whatever this code imports.
 * @param {string} source
 */
export async function prepareFor(source) {
  if (hasNumpy || !IMPORTS_NUMPY.test(source)) return;
  showStatus("Loading numpy");
  const files = await load(built.addresses.numpy);
  await ask({ kind: "install", pieces: files["numpy.whl"] });
  hasNumpy = true;
}

/**
 * Do a job after those that are waiting.
 * @param {() => Promise<void>} job
 */
export function enqueue(job) {
  const { signal } = stopper;
  const done = queue.then(async () => {
    if (signal.aborted) throw new Halt("Stopped.");
    if (!worker) await start();
    await job();
  });
  queue = done.catch(() => {}).then(() => bar.remove());
  return done;
}
