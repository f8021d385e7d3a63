"""A lesson's list of activities, and the file that keeps it for next term."""

import json
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from mechgame.classroom.activities.activity import (
    MAX_TITLE,
    Activity,
    read_line,
    read_playable,
    within,
)
from mechgame.files.reading.jsonfile import json_from_text
from mechgame.files.reading.source import decode
from mechgame.mechanisms.reading import read_count, read_list, read_object, refuse_unknown
from mechgame.values.errors import InputError, quoted

FORMAT = "mechgame-plan"
VERSION = 1
MAX_ACTIVITIES = 30
MAX_PLAN_BYTES = 500_000


@dataclass(frozen=True)
class Plan:
    title: str
    activities: tuple[Activity, ...]

    def file_text(self) -> str:
        activities = [activity.written() for activity in self.activities]
        fields = {
            "format": FORMAT,
            "version": VERSION,
            "title": self.title,
            "activities": activities,
        }
        return json.dumps(fields, ensure_ascii=False, indent=2) + "\n"


def _check_format(fields: Mapping[str, Any]) -> None:
    if (given := fields.get("format")) != FORMAT:
        found = "is missing" if given is None else f"is {quoted(given)}"
        raise InputError(f"This is not a plan: its format {found}, where a plan has “{FORMAT}”.")
    if fields.get("version") is None:
        raise InputError(f"The plan, version is missing. It should be {VERSION}.")
    if (version := read_count(fields["version"], "The plan, version", 1)) > VERSION:
        raise InputError(
            f"A newer mechgame wrote this plan (version {version}; this one reads up to "
            f"{VERSION}). Upgrade mechgame."
        )


def read_plan(file: bytes) -> Plan:
    """Read a plan's file. A message names the activity and the field at fault."""
    if len(file) > MAX_PLAN_BYTES:
        raise InputError(f"A plan can have at most {MAX_PLAN_BYTES // 1000} kB.")
    # An option and its name in a hand must match, even if their accents were typed differently.
    text = unicodedata.normalize("NFC", decode(file))
    fields = read_object(json_from_text(text), "A plan")
    _check_format(fields)
    refuse_unknown(fields, ("format", "version", "title", "activities"), "The plan")
    with within("The plan"):
        title = read_line(fields.get("title"), "title", MAX_TITLE, required=True)
        listed = read_list(fields.get("activities"), "activities", MAX_ACTIVITIES)
    activities = []
    for number, data in enumerate(listed, 1):
        with within(f"Activity {number}"):
            activities.append(read_playable(data))
    return Plan(title, tuple(activities))
