"""The worked example that each page opens on, from `examples/`."""

import json
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the folder inside the package.
_EXAMPLES = next(filter(Path.is_dir, [_PACKAGE / "examples", _PACKAGE.parent / "examples"]))


def sample(key: str) -> dict[str, Any]:
    return dict(json.loads((_EXAMPLES / f"{key}.json").read_text(encoding="utf-8")))
