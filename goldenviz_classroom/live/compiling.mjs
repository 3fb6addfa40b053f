// runtime.py runs this in a folder that holds Pyodide and packages.zip. It writes compiled.zip.

import { readFileSync, writeFileSync } from "node:fs";
import { loadPyodide } from "./pyodide.mjs";

const pyodide = await loadPyodide({ indexURL: process.cwd() });
const extractDir = pyodide.runPython("import site; site.getsitepackages()[0]");
pyodide.unpackArchive(new Uint8Array(readFileSync("packages.zip")), "zip", { extractDir });
pyodide.runPython(`
import importlib.util, marshal, site, sys, zipfile

import goldenviz
import goldenviz_classroom.live.session

for name in goldenviz.__all__:
    getattr(goldenviz, name)
goldenviz.playground()

# A .pyc file opens with its Python's mark. Then the flag 1 says to use it without checking its date.
header = importlib.util.MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)
packages = site.getsitepackages()[0] + "/"
modules = {getattr(module, "__file__", None): module for module in list(sys.modules.values())}
with zipfile.ZipFile("/compiled.zip", "w") as archive:
    for path, module in modules.items():
        if not path or module.__spec__.origin != path or not path.endswith(".py"):
            continue  # it is built into Python
        if path.startswith(packages):
            name = importlib.util.cache_from_source(path).removeprefix(packages)
        else:
            name = path.partition(".zip/")[2] + "c"
        # The standard library's docstrings would add much to the download. Pyodide reads its own.
        keeps_docstrings = path.startswith(packages) or "pyodide" in name
        source = module.__spec__.loader.get_data(path)
        code = compile(source, path, "exec", dont_inherit=True, optimize=0 if keeps_docstrings else 2)
        archive.writestr(name, header + marshal.dumps(code))
`);
writeFileSync("compiled.zip", pyodide.FS.readFile("/compiled.zip"));
