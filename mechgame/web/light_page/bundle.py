"""A script and all that it imports as one text, so that a page needs no second request.

It reads the plain form in which our modules are written: named imports from relative paths, and
`export` before a function, class or constant.
"""

import re
from pathlib import Path

_IMPORT = re.compile(r'^import \{([^}]*)\} from "(\.[^"]+)";?$', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:async )?(?:function\*?|class|const) (\w+))", re.MULTILINE)
_UNREAD = re.compile(r"^(?:import|export)\b.*", re.MULTILINE)
_COMMENT = re.compile(r"^[ \t]*(?://.*|/\*(?:[^*]|\*(?!/))*\*/)", re.MULTILINE)


def compact(source: str) -> str:
    """Strip indentation, and comments that start a line, from a script or a style sheet."""
    lines = (line.strip() for line in _COMMENT.sub("", source).splitlines())
    return "\n".join(filter(None, lines))


def bundle(entry: Path) -> str:
    """Each module runs in a function of its own, after those that it imports."""
    names: dict[Path, str] = {}
    parts = ['"use strict";']

    def include(path: Path) -> str:
        def link(found: re.Match[str]) -> str:
            module = include((path.parent / found[2]).resolve())
            return f"const {{{found[1].replace(' as ', ': ')}}} = {module};"

        if path not in names:
            name = names[path] = f"${len(names)}"
            source = _IMPORT.sub(link, path.read_text(encoding="utf-8"))
            exported, source = ", ".join(_EXPORT.findall(source)), _EXPORT.sub("", source)
            if unread := _UNREAD.search(source):
                raise ValueError(f"{path.name} cannot be bundled, because of: {unread[0]}")
            parts.append(
                f"const {name} = (() => {{\n{compact(source)}\nreturn {{{exported}}}\n}})();"
            )
        return names[path]

    include(entry.resolve())
    return "\n".join(parts)
