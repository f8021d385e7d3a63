"""The one way to show an Altair chart: as markup that can stand in any picture.

Markup can stand in a reveal or a sandbox answer, where `st.altair_chart` cannot.
"""

import json
import re
from html import unescape
from typing import TYPE_CHECKING, Any

from markupsafe import Markup

from mechgame.web.charts.vega import draw_svgs
from mechgame.web.markup import tag
from mechgame.web.sheets import Sheet, to_csv

if TYPE_CHECKING:
    from mechgame.web.charts.theme import Chart

# Users' text is escaped, so only `chart_figure` can have written this.
_FIGURE = re.compile(r'<mg-chart data-spec="([^"]*)"[^>]*></mg-chart>')
_STILL_WIDTHS = {"narrow": 330, "wide": 760}
_AXIS_ROOM = 45


def chart_figure(chart: "Chart") -> Markup:
    """chart.js draws it to fit its place, with tooltips, and offers PNG, SVG and its frame."""
    frame: Any = chart.data
    cells = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    csv = to_csv(Sheet("Chart", list(frame.columns), cells)).decode()
    spec = json.dumps(chart.to_dict(validate=False), separators=(",", ":"), allow_nan=False)
    # As JSON, the CSV keeps its line ends through an HTML parser.
    return tag("mg-chart", data_spec=spec, data_csv=json.dumps(csv))


def specs_in(markup: str) -> list[dict[str, Any]]:
    return [json.loads(unescape(written)) for written in _FIGURE.findall(markup)]


def _sized(spec: dict[str, Any], width: int) -> dict[str, Any]:
    sized = {key: value for key, value in spec.items() if key != "title"} | {"background": None}
    if "facet" not in spec:
        return sized | {"width": width, "autosize": "fit-x"}
    columns = max(1, min(spec["columns"], width // spec["usermeta"]["narrowest"]))
    panel = spec["spec"] | {"width": width // columns - _AXIS_ROOM}
    return sized | {"columns": columns, "spec": panel}


def with_still_charts(markup: Markup) -> Markup:
    """Replace every chart with SVG, for a page without scripts.

    A style picks the narrow or the wide one.
    """
    specs = specs_in(markup)
    drawn = iter(draw_svgs([_sized(s, width) for s in specs for width in _STILL_WIDTHS.values()]))
    titles = (spec["title"] for spec in specs)

    def still(_: re.Match[str]) -> Markup:
        both = [tag(f".{size}", Markup(next(drawn))) for size in _STILL_WIDTHS]
        return tag(".mg-still", both, role="img", aria_label=next(titles))

    return Markup(_FIGURE.sub(still, markup))
