"""Reading back what a picture charts."""

import re
from html import unescape

from mechgame.web.charts.figure import specs_in


def rows_of(markup, **wanted):
    """The rows of the first chart's frame that have the wanted values."""
    [rows] = specs_in(markup)[0]["datasets"].values()
    return [row for row in rows if wanted.items() <= row.items()]


def words(markup):
    return unescape(re.sub(r"<[^>]+>", " ", markup))
