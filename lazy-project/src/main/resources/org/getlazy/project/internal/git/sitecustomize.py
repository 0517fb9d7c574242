"""Points editable installs at a snapshot. lazy defines TOP and TREE above this text.

TOP is the work tree. A path in it gets the prefix TREE.
"""

import os
import sys

TOP: str = globals()["TOP"]
TREE: str = globals()["TREE"]


def _is_in(path: str, folder: str) -> bool:
    return (path + os.sep).startswith(folder + os.sep)


def _moved(value: object) -> object:
    if isinstance(value, list):
        return [_moved(item) for item in value]
    if not isinstance(value, str) or not os.path.isabs(value) or _is_in(value, TREE):
        return value
    real = os.path.realpath(value)
    # An interpreter that is installed in the work tree keeps its own library.
    prefixes = [os.path.realpath(p) for p in (sys.prefix, getattr(sys, "base_prefix", sys.prefix))]
    is_library = any(_is_in(p, TOP) and p != TOP and _is_in(real, p) for p in prefixes)
    is_installed = "/site-packages" in real
    return TREE + real if _is_in(real, TOP) and not (is_library or is_installed) else value


def _move_finders() -> None:
    """Build backends keep a table from module names to paths, in a finder or in its module."""
    for finder in sys.meta_path:
        module = sys.modules.get(getattr(finder, "__module__", ""))
        if "editable" in getattr(module, "__name__", ""):
            for holder in (finder, module):
                for name, table in list(getattr(holder, "__dict__", {}).items()):
                    if isinstance(table, dict) and not name.startswith("__"):
                        table.update({key: _moved(value) for key, value in table.items()})


def _import_hidden_sitecustomize() -> None:
    this = sys.modules.pop(__name__)
    try:
        __import__(__name__)
    except ImportError:
        sys.modules[__name__] = this


sys.path[:] = [str(_moved(path)) for path in sys.path if path != os.path.dirname(__file__)]
_move_finders()
_import_hidden_sitecustomize()
