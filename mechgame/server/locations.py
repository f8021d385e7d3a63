"""Where the app's own files are, in a checkout and in an installed wheel."""

from pathlib import Path

UI = Path(__file__).resolve().parent.parent / "ui"
_SHIPPED = UI / "shipped"
_ROOT = _SHIPPED if _SHIPPED.is_dir() else UI.parent.parent

# If the script were beside `pages/`, Streamlit would run a deep-linked page without it.
SCRIPT = UI / "script.py"
PAGES = _ROOT / "pages"
CONFIG = _ROOT / ".streamlit" / "config.toml"
