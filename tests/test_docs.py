"""The manual's examples run, and its links lead somewhere."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

from mechgame.classroom.rounds.round import VERSION
from mechgame.cli import main
from mechgame.web.database.schema import MIGRATIONS

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(language):
    return [
        pytest.param(block, id=f"{page.name}-{number}")
        for page in PAGES
        for number, block in enumerate(
            re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.S), 1
        )
        if language == "python" or " examples/" in block
    ]


@pytest.fixture(autouse=True)
def in_the_checkout(monkeypatch):
    monkeypatch.chdir(ROOT)


@pytest.mark.parametrize("block", blocks("python"))
def test_a_python_example_holds(block):
    if block.startswith(">>>"):
        session = doctest.DocTestParser().get_doctest(block, {}, "example", None, 0)
        assert doctest.DocTestRunner().run(session).failed == 0
    else:
        assert "assert " in block
        exec(block, {"__name__": "example"})


@pytest.mark.parametrize("block", blocks("sh"))
def test_a_command_example_succeeds(block):
    for line in block.replace("\\\n", "").splitlines():
        program, *arguments = shlex.split(line, comments=True)
        assert (program, main(arguments)) == ("mechgame", 0)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links_lead_to_files_and_headings(page):
    for path, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def read(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_the_index_links_to_every_page():
    linked = {ROOT / "docs" / path for path in re.findall(r"\]\((.*?)\)", read("docs/README.md"))}
    assert linked == {page for page in PAGES if page.name != "README.md"}


def test_a_teacher_reads_under_a_thousand_words_before_the_first_class():
    assert len((read("README.md") + read("docs/tutorials/teacher.md")).split()) < 1000


def test_the_stated_versions_are_those_that_are_written():
    page = read("docs/reference/library.md")
    assert f"| Transcript | {VERSION} |" in page
    assert f"| Database | {len(MIGRATIONS)} |" in page


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_the_files_that_a_page_names_exist(page):
    text = page.read_text(encoding="utf-8")
    named = re.findall(r"`((?:mechgame|tests|examples)/[a-z_/.-]+)`", text)
    assert [name for name in named if not (ROOT / name).exists()] == []
