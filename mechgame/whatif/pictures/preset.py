"""A preset's claim, and what the calculation makes of it."""

from markupsafe import Markup

from mechgame.web.markup import tag
from mechgame.web.parts import table
from mechgame.whatif.pictures.parts import folded
from mechgame.whatif.presets import Preset


def preset_picture(preset: Preset) -> Markup:
    finding = preset.finding()
    verdict = "✓ Computed just now: " if finding.holds else "✗ Not borne out: "
    tables = {"The figures": finding.table, **finding.further_tables}
    return tag(
        f".mg-sb-claim.{'' if finding.holds else 'failed'}",
        tag("p", tag("b", f"{preset.title}. "), preset.claim),
        tag("p", tag("b.verdict", verdict), finding.text),
        [folded(title, table(rows[0], rows[1:])) for title, rows in tables.items() if rows],
    )
