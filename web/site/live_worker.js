// The worker that holds Python. live_python.js sends it one request at a time. It answers with any
// number of { message }, and then with { done } or { broken }.

// Nothing is at this address. Pyodide asks for its files there, and gets them from memory.
const NOWHERE = "gv://python/";

let pyodide = null;
let session = null;

function bytesOf(base64) {
  const letters = atob(base64);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < letters.length; i++) bytes[i] = letters.charCodeAt(i);
  return bytes;
}

// From the pieces that runtime.py cut a file into.
async function joined(pieces) {
  const unzip = new DecompressionStream("gzip");
  const writer = unzip.writable.getWriter();
  // A damaged file also fails where it is read, below.
  for (const piece of pieces) writer.write(bytesOf(piece)).catch(() => {});
  writer.close().catch(() => {});
  return new Uint8Array(await new Response(unzip.readable).arrayBuffer());
}

async function textOf(pieces) {
  return new TextDecoder().decode(await joined(pieces));
}

async function moduleOf(pieces) {
  return import(`data:text/javascript,${encodeURIComponent(await textOf(pieces))}`);
}

async function startPyodide({ files }) {
  self.fetch = async (address) => {
    const name = String(address).replace(NOWHERE, "");
    if (!Object.hasOwn(files, name)) throw new TypeError("Python in this page can't use the network.");
    const type = name.endsWith(".wasm") ? "application/wasm" : "application/zip";
    return new Response(await joined(files[name]), { headers: { "Content-Type": type } });
  };
  const { loadPyodide } = await moduleOf(files["pyodide.mjs"]);
  const { default: createPyodideModule } = await moduleOf(files["pyodide.asm.mjs"]);
  const lockFileContents = await textOf(files["pyodide-lock.json"]);
  pyodide = await new Promise((resolve, reject) => {
    // If its WebAssembly is refused, Pyodide only warns of it, and then waits for ever.
    const instantiate = WebAssembly.instantiateStreaming;
    WebAssembly.instantiateStreaming = (...given) => instantiate(...given).catch(reject);
    const settings = { indexURL: NOWHERE, packageBaseUrl: NOWHERE, createPyodideModule, lockFileContents };
    loadPyodide(settings).then(resolve, reject);
  });
}

async function install({ pieces }) {
  const extractDir = pyodide.runPython("import site; site.getsitepackages()[0]");
  pyodide.unpackArchive(await joined(pieces), "zip", { extractDir });
  pyodide.runPython("import importlib; importlib.invalidate_caches()");
}

// `files` are the lesson's own, such as its data.
function openSession({ files }) {
  for (const [name, content] of Object.entries(files)) {
    const path = `${pyodide.FS.cwd()}/${name}`;
    pyodide.FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    pyodide.FS.writeFile(path, bytesOf(content));
  }
  const { Session } = pyodide.pyimport("goldenviz_classroom.live.session");
  session = Session((message) => postMessage({ message }));
  session.take_over();
  // WebKit can end a worker only while it runs JavaScript. With this, Python calls some every few
  // turns of a loop, to look for a signal. Without it, a stopped loop would go on unseen.
  pyodide.setInterruptBuffer(new Uint8Array(1));
}

const JOBS = { start: startPyodide, install, open: openSession };

self.onmessage = async ({ data: request }) => {
  try {
    if (request.kind in JOBS) await JOBS[request.kind](request);
    else session.handle(JSON.stringify(request));
    postMessage({ done: true });
  } catch (error) {
    postMessage({ broken: String(error?.message ?? error).trim().split("\n").at(-1).slice(0, 300) });
  }
};
