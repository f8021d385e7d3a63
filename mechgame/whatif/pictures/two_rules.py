"""One class's outcome under two rules, side by side."""

from markupsafe import Markup

from mechgame.mechanisms.scenario import Scenario
from mechgame.pictures.chain import subject_picture
from mechgame.pictures.scene import Scene
from mechgame.pictures.views import view_of
from mechgame.values.words import listed
from mechgame.web.markup import tag
from mechgame.web.parts import note
from mechgame.whatif.pictures.parts import action, toolbar


def _difference(before: Scenario, now: Scenario) -> str:
    had, has = (played.mechanism.received(played.outcome) for played in (before, now))
    moved = [name for name in has if set(had[name]) != set(has[name])]
    if not moved:
        return "The result is the same."
    if now.mechanism.decides == "winner":
        return "The winner is different."
    return f"The result changes for {listed(moved, 4)}."


def _side(played: Scenario) -> Markup:
    scene = Scene(played)
    return tag(
        ".mg-card",
        tag(".mg-label", played.mechanism.title),
        tag("p", tag("b", view_of(scene).headline())),
        subject_picture(scene),
    )


def two_rules_picture(before: Scenario, now: Scenario, *, dealt: bool) -> Markup:
    """`dealt` says that some numbers were drawn from the players' strategies."""
    ranges = [played.mechanism.game_set.ranges for played in (before, now)]
    lost = [s.label for s in before.mechanism.settings if s not in now.mechanism.settings]
    remarks = [
        "Numbers were drawn from the strategies for this one round." * dealt,
        "The ranges differ, so numbers wrap round to fit." * (ranges[0] != ranges[1]),
        f"{before.mechanism.title} has its usual settings for: {listed(lost)}." if lost else "",
    ]
    return tag(
        "section.mg-sb-two-rules",
        tag("p", tag("b", "The same players and reports. "), _difference(before, now)),
        tag(".mg-sb-sides", _side(before), _side(now)),
        note(" ".join(filter(None, remarks))) if any(remarks) else None,
        toolbar(
            action("Switch back", "switch", mechanism=before.mechanism.key),
            action("Hide this", "ask", "quiet", was=None),
            action("Open this rule's own example", "start", "quiet", example=now.mechanism.key),
        ),
        aria_label="Two rules",
    )
