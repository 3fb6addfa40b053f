// Python, as the page sees it. It starts when it is first asked for something, and can be stopped.
// It runs in a worker, so the page stays alive whatever the code does.

const IMPORTS_NUMPY = /\b(import|from)\b[^\n#]*\bnumpy\b/;
const TRIAL = `
  new WebAssembly.Module(new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]));
  new WebAssembly.Tag({ parameters: [] });
  new DecompressionStream("gzip");
  postMessage("works");
`;

// Thrown to whatever was waiting for Python. Its message is for the student.
export class Halt extends Error {
  constructor(words, wasAsked = false) {
    super(words);
    this.wasAsked = wasAsked; // whether the student pressed Stop
  }
}

// A page that is opened from a file can start a worker in no other way.
function newWorker(source) {
  return new Worker(`data:text/javascript,${encodeURIComponent(source)}`, { type: "module" });
}

// Finds out without loading Python.
export function canRunPython() {
  return new Promise((resolve) => {
    try {
      const worker = newWorker(TRIAL);
      worker.onmessage = worker.onerror = (event) => {
        event.preventDefault();
        worker.terminate();
        resolve(event.type === "message");
      };
    } catch {
      resolve(false);
    }
  });
}

// runtime.py says why Python's files come as scripts.
function loadPiece(address) {
  return new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = address;
    script.onload = script.onerror = () => {
      script.remove();
      if (script.gvPiece) return resolve(script.gvPiece);
      const advice = "Check your connection and try again. A copy of the site needs its whole folder.";
      reject(new Halt(`Python could not be loaded: ${address.split("?")[0]} did not arrive. ${advice}`));
    };
    document.head.append(script);
  });
}

export class Python {
  // `status` is told of the progress.
  constructor({ addresses, worker, files, setUp }, status) {
    this.addresses = addresses;
    this.workerSource = worker;
    this.lessonFiles = files;
    this.setUp = setUp; // code that runs before any cell
    this.status = status;
    this.pieces = new Map(); // by address. They are kept, so that Python can restart offline
    this.worker = null;
    this.hasNumpy = false;
    this.interrupt = null; // rejects whatever is being waited for
  }

  // Ends whatever is going on. Python's variables go with it.
  stop(reason = new Halt("Stopped.", true)) {
    this.worker?.terminate();
    this.worker = null;
    this.hasNumpy = false;
    this.interrupt?.(reason);
  }

  waitFor(promise) {
    return new Promise((resolve, reject) => {
      this.interrupt = reject;
      promise.then(resolve, reject);
    });
  }

  // The pieces of each file of "python" or "numpy".
  async load(part, words) {
    const files = Object.entries(this.addresses[part]);
    const all = files.flatMap(([, addresses]) => addresses);
    let isWanted = true;
    const report = () => isWanted && this.status.show(words, all.filter((each) => this.pieces.has(each)).length / all.length);
    const loadOne = async (address) => {
      if (!this.pieces.has(address)) this.pieces.set(address, await loadPiece(address));
      report();
    };
    report();
    await this.waitFor(Promise.all(all.map(loadOne))).finally(() => (isWanted = false));
    return Object.fromEntries(files.map(([name, addresses]) => [name, addresses.map((each) => this.pieces.get(each))]));
  }

  // Sends one request, and passes on each message until it is done. `ifBroken` opens the words for
  // a failure of Python itself, as opposed to an error in the student's code.
  ask(request, take = null, ifBroken = "Python broke down") {
    const { worker } = this;
    const answered = new Promise((resolve) => {
      const fail = (cause) => this.stop(new Halt(`${ifBroken} (${cause || "the browser gave no cause"}).`));
      worker.onerror = (event) => {
        event.preventDefault();
        fail(event.message);
      };
      worker.onmessage = ({ data }) => {
        if (worker !== this.worker) return; // it was on its way when Stop was pressed
        if (data.done) resolve();
        else if ("broken" in data) fail(data.broken);
        else take(JSON.parse(data.message));
      };
    });
    worker.postMessage(request);
    return this.waitFor(answered);
  }

  async start() {
    if (this.worker) return;
    const { "packages.zip": pieces, ...files } = await this.load("python", "Loading Python");
    const steps = [{ kind: "start", files }, { kind: "install", pieces }, { kind: "open", files: this.lessonFiles }];
    if (this.setUp) steps.push({ kind: "run", cell: "", source: this.setUp, quiet: true, lacking: {} });
    this.worker = newWorker(this.workerSource);
    for (const [index, step] of steps.entries()) {
      this.status.show("Starting Python", (index + 1) / (steps.length + 1));
      await this.ask(step, null, "Python could not start in this browser");
    }
  }

  // Gets whatever this code imports.
  async prepareFor(source) {
    if (this.hasNumpy || !IMPORTS_NUMPY.test(source)) return;
    const { "numpy.whl": pieces } = await this.load("numpy", "Loading numpy");
    this.status.show("Starting numpy");
    await this.ask({ kind: "install", pieces });
    this.hasNumpy = true;
  }
}
