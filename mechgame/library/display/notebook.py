"""Charts that show in a notebook with no network.

Altair's default is HTML that fetches Vega from another site, and stays blank offline.
"""

from typing import Any

import altair as alt

from mechgame.web.charts.theme import Chart
from mechgame.web.charts.vega import draw_svgs

_RENDERER = "mechgame"


def shown_offline(chart: Chart) -> Chart:
    """Make the chart show offline.

    Other charts display as before, and a renderer that the user chose is kept.
    """
    if alt.renderers.active == "default" and (default := alt.renderers.get()):

        def render(spec: dict[str, Any], **options: Any) -> Any:
            if "narrowest" in spec.get("usermeta", {}):  # Our theme sets this.
                return {"image/svg+xml": draw_svgs([spec])[0]}
            return default(spec, **options)

        options = alt.renderers.options
        alt.renderers.register(_RENDERER, render)
        alt.renderers.enable(_RENDERER, **options)
    return chart
