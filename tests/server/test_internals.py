"""What mechgame uses of Streamlit beyond its public interface. An upgrade must pass these."""

import re
from pathlib import Path

import streamlit
from streamlit import config

import mechgame
from mechgame.server.launch import settings

PACKAGE = Path(mechgame.__file__).parent
MARKUP = re.compile(r"data-(?:test[\w-]+|stale)(?:=(st\w+))?")
PRIVATE_IMPORT = re.compile(r"(?:from|import) streamlit\.(?!typing|errors)\w+")


def test_streamlits_markup_is_used_in_one_place_and_still_exists():
    sources = [path for path in PACKAGE.rglob("*") if path.suffix in (".py", ".js", ".css")]
    texts = {path.name + str(path.parent): path.read_text(encoding="utf-8") for path in sources}
    assert [name for name, text in texts.items() if PRIVATE_IMPORT.search(text)] == [
        f"reruns.py{PACKAGE / 'server'}"  # test_reruns.py guards it
    ]
    using = {name: text for name, text in texts.items() if MARKUP.search(text)}
    assert all(name.startswith("streamlit.") for name in using)
    names = {found[1] or found[0] for text in using.values() for found in MARKUP.finditer(text)}
    scripts = (Path(streamlit.__file__).parent / "static").rglob("*.js")
    front_end = b"".join(path.read_bytes() for path in scripts)
    assert names and [name for name in names if name.encode() not in front_end] == []


def test_every_option_exists_and_only_two_are_hidden():
    options = [config._config_options_template[name] for name in settings()]
    unlisted = {
        option.key for option in options if option.visibility != "visible" or option.deprecated
    }
    assert unlisted == {"logger.hideWelcomeMessage", "runner.postScriptGC"}
