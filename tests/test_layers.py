"""The layout that docs/architecture.md describes."""

import ast
import re
from collections import defaultdict
from pathlib import Path

PACKAGE = Path(__file__).parents[1] / "mechgame"
# Each may import only those before it.
LAYERS = """
    errors exact typed_text plain_values games algorithms shapes baselines properties
    mechanisms samples working randomness files whatif charts rounds
    experiments rooms studies pictures library __init__ phone server ui commands cli __main__
""".split()  # noqa: SIM905
# Who may use what the rest should not know of. The server starts Streamlit, and draws nothing.
OUTSIDE = {"streamlit": {"ui", "server"}, "starlette": {"server"}, "sqlite3": {"rooms", "studies"}}

SOURCES = {path.relative_to(PACKAGE): path.read_text() for path in PACKAGE.rglob("*.py")}
NODES = [(path, node) for path, text in SOURCES.items() for node in ast.walk(ast.parse(text))]


def imports():
    """Each import as the file, its layer and the dotted name in parts."""
    for path, node in NODES:
        if isinstance(node, ast.Import | ast.ImportFrom):
            start = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            for alias in node.names:
                yield path, path.parts[0].removesuffix(".py"), f"{start}{alias.name}".split(".")


def test_every_part_has_a_layer():
    assert {path.parts[0].removesuffix(".py") for path in SOURCES} <= set(LAYERS)


def test_imports_run_one_way():
    upward = []
    for path, layer, (top, *rest) in imports():
        target = rest[0] if rest and rest[0] in LAYERS else "__init__"
        if top == "mechgame" and LAYERS.index(target) > LAYERS.index(layer):
            upward.append(f"{path} imports {target}")
    assert upward == []


def test_streamlit_starlette_and_sqlite_stay_in_their_layers():
    strays = [
        f"{path} imports {top}"
        for path, layer, (top, *_) in imports()
        if top in OUTSIDE and layer not in OUTSIDE[top]
    ]
    assert strays == []


def test_no_two_classes_share_a_name():
    homes = defaultdict(list)
    for path, node in NODES:
        if isinstance(node, ast.ClassDef):
            homes[node.name].append(str(path))
    assert {name: paths for name, paths in homes.items() if len(paths) > 1} == {}


def test_nothing_tells_mechanisms_apart_by_their_fields():
    by_field = re.compile(r"kind\.fields|[\"'](schools|tasks|play|lottery|draw)[\"'] (not )?in ")
    assert [str(path) for path, text in SOURCES.items() if by_field.search(text)] == []
