"""The “Round to play” menu: the room's plan, and then the ready activities."""

from dataclasses import replace
from math import factorial
from typing import Any

from mechgame.classroom.activities.activity import Activity
from mechgame.classroom.activities.ready import READY
from mechgame.classroom.activities.room_plan import next_in_plan, plan_of, play_from_plan
from mechgame.classroom.rooms.hosts import Host
from mechgame.classroom.rooms.room import Room
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.games.asking import digits_to_ask
from mechgame.mechanisms.ordered import LARGEST_LEHMER_CLASS, LOTTERY
from mechgame.mechanisms.reading import read_count
from mechgame.ui.bridge.components import Action
from mechgame.values.errors import InputError

_FROM_PLAN = "plan:"


def _orders_the_class(activity: Activity) -> bool:
    return LOTTERY in MECHANISMS[activity.setup.mechanism].settings and not activity.table_size


def _compact_offer(players: int) -> str:
    """Describe the compact ordering, unless the class is so large that it gets it anyway."""
    if players > LARGEST_LEHMER_CLASS:
        return ""
    digits = digits_to_ask(factorial(players))
    return (
        f"Compact asks for two small numbers{f', not {digits} digits' if digits else ''}, but "
        "a place is then fair only if one of its own two players is random, not just anyone."
    )


def _ready(*, for_points: bool) -> list[list[str]]:
    """A title that does not name its mechanism is followed by it."""
    return [
        [title, title if a.rival else f"{title} ({MECHANISMS[a.setup.mechanism].title})"]
        for title, a in READY.items()
        if (a.deal is not None) == for_points
    ]


def ready_menu(room: Room) -> dict[str, Any]:
    return {
        "menu": [
            ["For points", _ready(for_points=True)],
            ["Without points", _ready(for_points=False)],
        ],
        "ordered": [title for title, activity in READY.items() if _orders_the_class(activity)],
        "compactOffer": _compact_offer(len(room.present())),
    }


def plan_menu(host: Host) -> dict[str, Any] | None:
    """Return the plan's group of the menu, and the entry that comes next."""
    plan, step = plan_of(host), next_in_plan(host)
    if plan is None:
        return None
    entries = [
        [f"{_FROM_PLAN}{at}", f"{at + 1} of {len(plan.activities)}: {activity.title}"]
        for at, activity in enumerate(plan.activities)
    ]
    return {"group": [f"Plan: {plan.title}", entries], "next": step and entries[step.position][0]}


def start_chosen(host: Host, action: Action) -> None:
    chosen = str(action.get("preset"))
    if chosen.startswith(_FROM_PLAN):
        play_from_plan(host, read_count(chosen.removeprefix(_FROM_PLAN), "The plan's activity", 0))
        return
    activity = READY.get(chosen)
    if activity is None:
        raise InputError("Choose a round to start.")
    if action.get("compact") and _orders_the_class(activity):
        extra = {**activity.setup.extra, LOTTERY.name: "compact"}
        activity = replace(activity, setup=replace(activity.setup, extra=extra))
    host.play(activity)
