"""What was understood from a file, to be shown before anything is run."""

from dataclasses import dataclass
from typing import Any

from mechgame.files.reading.evenness import uneven_warning
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.scenario import read_scenario
from mechgame.values.form_numbers import FormNumbers
from mechgame.values.words import counted, listed

JSON_LAYOUT = "scenario JSON"


@dataclass(frozen=True)
class Understood:
    """A scenario as read. Its names and notes are users' text, never to be shown as Markdown."""

    scenario: dict[str, Any]
    layout: str
    players: tuple[str, ...]
    options: tuple[str, ...]
    """These are what the players report on: options, schools, tasks, or each other."""
    without_numbers: tuple[str, ...]
    needs_numbers: bool
    """No number in the file enters a game. Ask for them or roll them before running."""
    notes: tuple[str, ...]
    form: FormNumbers | None = None
    """These are the numbers as typed, where a form asked in another range than the game's."""
    uneven: str | None = None
    """This warns that the form's range makes the draw uneven."""

    @property
    def summary(self) -> str:
        text = f"Read {counted(len(self.players), 'player')} ({self.layout})"
        if self.options and self.options != self.players:
            noun = MECHANISMS[self.scenario["mechanism"]].option_list.field.removesuffix("s")
            text += (
                f" and {counted(len(self.options), noun or 'option')}: {listed(self.options, 8)}"
            )
        return f"{text}."


def understand(
    scenario: dict[str, Any], layout: str, notes: list[str], form: FormNumbers | None = None
) -> Understood:
    checked = read_scenario(scenario)
    names, absent = checked.mechanism.names, set(checked.absent)
    slots = checked.mechanism.game_set.in_play
    in_play = {name for name, games in zip(names, slots, strict=True) if games}
    needs_numbers = bool(in_play) and in_play <= absent
    return Understood(
        scenario,
        layout,
        names,
        checked.mechanism.options,
        checked.absent,
        needs_numbers,
        (*notes,),
        form,
        uneven_warning(form, checked.mechanism.game_set) if form else None,
    )
