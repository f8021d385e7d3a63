"""The layout that the manual describes holds, for Python and for JavaScript."""

import ast
import re
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

from mechgame.classroom.phone.join import JoinPage
from mechgame.experiments.studies.participant.participant_page import StudyPage
from mechgame.server.kit import SHEETS

PACKAGE = Path(__file__).parents[1] / "mechgame"
# Each may import only those before it.
LAYERS = """
    values mechanisms baselines properties web pictures randomness files experiments classroom
    whatif library former_paths __init__ server ui commands cli __main__
""".split()  # noqa: SIM905
# Who may use what the rest should not know of. The server starts Streamlit, and draws nothing.
OUTSIDE = {
    "streamlit": {"ui", "server"},
    "starlette": {"server"},
    "sqlite3": {"web", "classroom", "experiments"},
}
SOURCES = {
    path.relative_to(PACKAGE): path.read_text(encoding="utf-8")
    for path in PACKAGE.rglob("*")
    if path.suffix in (".py", ".js")
}


def layer(path):
    return path.parts[0].removesuffix(".py")


def imported_names(path):
    """Every dotted name that a module imports, even within a function or only for its types."""
    for node in ast.walk(ast.parse(SOURCES[path])):
        if isinstance(node, ast.Import | ast.ImportFrom):
            start = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            yield from (f"{start}{alias.name}".split(".") for alias in node.names)


def file_of(parts):
    files = (Path(*parts, "__init__.py"), Path(f"{'/'.join(parts)}.py"))
    return next((path for path in files if path in SOURCES), None) or file_of(parts[:-1])


def imported_files(path):
    if path.suffix == ".py":
        return {file_of(rest) for top, *rest in imported_names(path) if top == "mechgame"}
    targets = re.findall(r'(?:^import|\bfrom) "(\.[^"]+)"', SOURCES[path], re.MULTILINE)
    return {(PACKAGE / path.parent / name).resolve().relative_to(PACKAGE) for name in targets}


IMPORTS = {path: imported_files(path) for path in SOURCES}


def test_every_part_has_a_layer():
    assert {layer(path) for path in SOURCES} == set(LAYERS)


def test_imports_run_one_way_to_files_that_exist():
    wrong = [
        f"{path} imports {target}"
        for path, targets in IMPORTS.items()
        for target in targets
        if target not in SOURCES or LAYERS.index(layer(target)) > LAYERS.index(layer(path))
    ]
    assert wrong == []


def test_no_files_import_each_other_in_a_cycle():
    graph = {path: targets - {path} for path, targets in IMPORTS.items()}
    assert len(list(TopologicalSorter(graph).static_order())) == len(SOURCES)


def test_streamlit_starlette_and_sqlite_stay_in_their_layers():
    strays = [
        f"{path} imports {top}"
        for path in SOURCES
        if path.suffix == ".py"
        for top, *_ in imported_names(path)
        if top in OUTSIDE and layer(path) not in OUTSIDE[top]
    ]
    assert strays == []


def test_every_style_sheet_is_on_some_page():
    sheets = {path.relative_to(PACKAGE).as_posix() for path in PACKAGE.rglob("*.css")}
    assert sheets == {*SHEETS, *JoinPage.sheets, *StudyPage.sheets}


@pytest.mark.parametrize("folder", ["mechgame", "tests"])
def test_nothing_imports_the_benchmarks(folder):
    importing = re.compile(r"^\s*(from|import) benchmarks\b", re.MULTILINE)
    paths = (PACKAGE.parent / folder).rglob("*.py")
    assert [path.name for path in paths if importing.search(path.read_text(encoding="utf-8"))] == []


def test_nothing_tells_mechanisms_apart_by_their_fields():
    by_field = re.compile(r"kind\.fields|[\"'](schools|tasks|play|lottery|draw)[\"'] (not )?in ")
    modules = {path: text for path, text in SOURCES.items() if path.suffix == ".py"}
    assert [str(path) for path, text in modules.items() if by_field.search(text)] == []
