"""Vega itself, from vl-convert: its script for browsers, and SVG for pages without scripts.

vl-convert starts a JavaScript engine of about 200 MB that it never frees, so it is given a
process of its own for each job.
"""

import json
import os
import subprocess
import sys
import threading
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from typing import Any

from platformdirs import user_cache_path

VERSION = version("vl-convert-python")

_SECONDS = 120
_bundling = threading.Lock()


def _convert(specs: Sequence[Mapping[str, Any]] | None) -> Any:
    done = subprocess.run(
        [sys.executable, "-P", __file__],
        input=json.dumps(specs).encode(),
        stdout=subprocess.PIPE,
        timeout=_SECONDS,
        check=True,
    )
    return json.loads(done.stdout)


def draw_svgs(specs: Sequence[Mapping[str, Any]]) -> list[str]:
    return list(_convert(specs)) if specs else []


@cache
def _script() -> bytes:
    """Bundling takes seconds, so the result is kept on disk where that is allowed."""
    kept = user_cache_path("mechgame") / f"vega-{VERSION}.js"
    with suppress(OSError):
        return kept.read_bytes()
    script = str(_convert(None)).encode()
    with suppress(OSError):
        kept.parent.mkdir(parents=True, exist_ok=True)
        unfinished = kept.with_suffix(f".{os.getpid()}")
        unfinished.write_bytes(script)
        unfinished.replace(kept)
    return script


def browser_script() -> bytes:
    """Return the script that sets `window.vegaEmbed`."""
    with _bundling:
        return _script()


def _main() -> None:
    import vl_convert

    specs = json.load(sys.stdin)
    if specs is None:
        json.dump(vl_convert.javascript_bundle(None), sys.stdout)  # type: ignore[arg-type]
    else:
        json.dump([vl_convert.vegalite_to_svg(s, allowed_base_urls=[]) for s in specs], sys.stdout)


if __name__ == "__main__":
    _main()
