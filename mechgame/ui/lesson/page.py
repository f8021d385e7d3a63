"""The lesson's page. After this one message it asks the server for nothing."""

from mechgame.ui.components import mount
from mechgame.ui.lesson.examples import examples


def show_lesson() -> None:
    mount("lesson", {"examples": examples()}, "lesson")
