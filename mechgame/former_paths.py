"""The imports that a mechanism or a view written for an earlier release needs still work."""

import sys
from importlib import import_module

_MOVED = {
    "mechgame.errors": "mechgame.values.errors",
    "mechgame.exact": "mechgame.values.exact",
    "mechgame.games": "mechgame.mechanisms.games",
    "mechgame.games.modular": "mechgame.mechanisms.games.modular",
    "mechgame.pictures.markup": "mechgame.web.markup",
    "mechgame.pictures.parts": "mechgame.web.parts",
}


def keep_former_paths() -> None:
    for former, present in _MOVED.items():
        module = sys.modules[former] = import_module(present)
        package, _, name = former.rpartition(".")
        setattr(import_module(package), name, module)
