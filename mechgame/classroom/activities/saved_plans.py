"""A device's plans on the server. Each is saved as it was typed, even while a field is wrong."""

import json
import secrets
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from mechgame.classroom.activities.plan import (
    FORMAT,
    MAX_ACTIVITIES,
    MAX_PLAN_BYTES,
    VERSION,
    Plan,
    read_plan,
)
from mechgame.values.errors import InputError
from mechgame.web.database.damage import reading, undamaged
from mechgame.web.database.database import Database

MAX_PLANS = 1000
MAX_PLANS_PER_DEVICE = 50


@dataclass
class PlanDraft:
    id: str
    title: str
    activities: dict[str, dict[str, Any]]
    """Each is plain data for `read_activity`, under a key that stays with it when it moves."""
    saved: float = 0

    def fields(self) -> dict[str, Any]:
        listed = list(self.activities.values())
        return {"format": FORMAT, "version": VERSION, "title": self.title, "activities": listed}

    def plan(self) -> Plan:
        return read_plan(json.dumps(self.fields(), ensure_ascii=False).encode())

    def add(self, activity: dict[str, Any]) -> str:
        if len(self.activities) >= MAX_ACTIVITIES:
            raise InputError(f"A plan holds at most {MAX_ACTIVITIES} activities.")
        self.activities[key := secrets.token_hex(4)] = activity
        return key

    def move_up(self, key: str) -> None:
        keys = list(self.activities)
        if key in keys[1:]:
            at = keys.index(key)
            keys.insert(at - 1, keys.pop(at))
            self.activities = {each: self.activities[each] for each in keys}


def _text(draft: PlanDraft) -> str:
    text = json.dumps({**draft.fields(), "keys": list(draft.activities)}, ensure_ascii=False)
    if len(text.encode()) > MAX_PLAN_BYTES:
        raise InputError(
            f"A plan can have at most {MAX_PLAN_BYTES // 1000} kB, so this change is not saved."
        )
    return text


def _draft(row: tuple[str, str, float]) -> PlanDraft:
    plan_id, text, saved = row
    with reading("This plan"):
        fields = json.loads(text)
        activities = dict(zip(fields["keys"], map(dict, fields["activities"]), strict=True))
        return PlanDraft(plan_id, str(fields["title"]), activities, float(saved))


@dataclass(frozen=True)
class SavedPlans:
    database: Database
    device: str

    def drafts(self) -> list[PlanDraft]:
        sql = "SELECT id, plan, saved FROM plans WHERE owner = ? ORDER BY saved DESC"
        return list(undamaged(_draft, self.database.query(sql, self.device)))

    def draft(self, plan_id: str) -> PlanDraft:
        sql = "SELECT id, plan, saved FROM plans WHERE id = ? AND owner = ?"
        if rows := self.database.query(sql, plan_id, self.device):
            return _draft(rows[0])
        raise InputError("This browser has no such plan. To bring one here, open its file.")

    def create(self, plan: Plan) -> str:
        """Return the id of a plan like this one. A second press finds what the first one made."""
        draft = PlanDraft(secrets.token_hex(8), plan.title, {})
        for activity in plan.activities:
            draft.add(json.loads(json.dumps(activity.written())))
        with self.database.transaction():
            drafts = self.drafts()
            if same := next((d for d in drafts if d.fields() == draft.fields()), None):
                return same.id
            if len(drafts) >= MAX_PLANS_PER_DEVICE:
                raise InputError(f"You have {MAX_PLANS_PER_DEVICE} plans. Delete one first.")
            if self.database.query("SELECT count(*) FROM plans")[0][0] >= MAX_PLANS:
                raise InputError(f"This server holds its limit of {MAX_PLANS:,} plans.")
            sql = "INSERT INTO plans VALUES (?, ?, ?, ?)"
            self.database.query(sql, draft.id, self.device, _text(draft), time.time())
        return draft.id

    @contextmanager
    def editing(self, plan_id: str) -> Iterator[PlanDraft]:
        """Change the plan as it now stands, so that a second tab's other changes stay."""
        with self.database.transaction():
            draft = self.draft(plan_id)
            before = _text(draft)
            yield draft
            if (text := _text(draft)) != before:
                sql = "UPDATE plans SET plan = ?, saved = ? WHERE id = ?"
                self.database.query(sql, text, time.time(), plan_id)

    def delete(self, plan_id: str) -> None:
        self.database.query("DELETE FROM plans WHERE id = ? AND owner = ?", plan_id, self.device)
