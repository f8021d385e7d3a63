"""Did we play the equilibrium? What a played activity shows, beside what the paper predicts.

These functions can take seconds, so call them outside a room's lock. They import their work when
called, so that a server starts without NumPy and Altair.
"""

from collections.abc import Collection

from markupsafe import Markup

from mechgame.classroom.series.played import PlayedActivity
from mechgame.pictures.scene import Frame

TITLE = "Did we play the equilibrium?"


def debrief_frames(played: PlayedActivity, hidden: Collection[str] = ()) -> list[Frame]:
    """Return the steps that have something to say. None names a player, hidden or not."""
    from mechgame.classroom.debrief.findings import findings_of
    from mechgame.classroom.debrief.frames import frames_of

    return frames_of(findings_of(played))


def debrief_for_player(played: PlayedActivity, member_id: int) -> Markup:
    """Return what only this member may be told. It is empty if they played no part."""
    from mechgame.classroom.debrief.findings import findings_of
    from mechgame.classroom.debrief.personal import personal_words

    return personal_words(findings_of(played), member_id)
