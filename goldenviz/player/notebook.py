"""Which notebook this kernel belongs to."""

import hashlib
import sys
import uuid
from pathlib import Path


def notebook_file() -> Path | None:
    """Return the notebook's file, if VS Code or the Jupyter server has named it to the kernel."""
    variables = vars(sys.modules["__main__"])
    name = variables.get("__vsc_ipynb_file__") or variables.get("__session__")
    return Path(name) if name else None


def owner() -> str:
    """Return a hash of this user and this notebook, or of this kernel if it has no notebook."""
    facts = Path.home(), notebook_file() or uuid.uuid4()
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:16]
