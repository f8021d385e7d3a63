"""Receipts and fingerprints. The manual specifies these bytes, so they must not change."""

import hashlib
import json
from typing import Any

from mechgame.classroom.rounds.deals import Deal
from mechgame.classroom.rounds.events import Event
from mechgame.classroom.rounds.round import Round, Value
from mechgame.values.origins import Origin

SHORT_LENGTH = 16


def canonical(data: object) -> str:
    return json.dumps(data, sort_keys=True, separators=(",", ":"), ensure_ascii=False)


def digest(*parts: object) -> str:
    return hashlib.sha256(canonical(parts).encode()).hexdigest()


def receipt(round_id: str, step: int, seat: int, origin: Origin, value: Value, salt: str) -> str:
    """The salt keeps anyone from finding a small number by hashing every candidate."""
    return digest("receipt", round_id, step, seat, origin, value, salt)


def _rule_commitment(round_: Round, deal: Deal) -> str:
    return digest("deal", round_.id, deal.written(), round_.seed)


def dealt(round_: Round, seat: int) -> dict[str, Any]:
    """Return what a seat's phone notes before it plays: its values, and what fixes all others."""
    rule = round_.deal and _rule_commitment(round_, round_.deal)
    return {"values": round_.truths[seat], "rule": rule}


def commitments(round_: Round, deal: Deal) -> dict[str, Any]:
    """The seed keeps anyone from finding a hand by hashing every candidate."""
    hands = [
        digest("hand", round_.id, seat, truth, round_.seed)
        for seat, truth in enumerate(round_.truths)
    ]
    return {"rule": _rule_commitment(round_, deal), "hands": hands}


def header(round_: Round) -> dict[str, Any]:
    """Return what is fixed before the first play. Anyone may see it."""
    seats = [{"name": seat.name, "role": seat.role} for seat in round_.seats]
    fixed: dict[str, Any] = {
        "id": round_.id,
        "number": round_.number,
        "settings": round_.settings,
        "flow": round_.flow,
        "seats": seats,
    }
    if round_.version == 1:
        return fixed
    for written, seat in zip(seats, round_.seats, strict=True):
        if seat.habit:
            written["habit"] = seat.habit
    previous = round_.previous and round_.previous._asdict()
    fixed |= {"sealing": round_.sealing, "previous": previous}
    if round_.version > 2:
        fixed["standing"] = [entry.written() for entry in round_.standing]
        if_any = {
            "title": round_.title,
            "question": round_.question,
            "place": round_.place and round_.place._asdict(),
            "numbers_from": round_.numbers_from and round_.numbers_from._asdict(),
            "deal": round_.deal and commitments(round_, round_.deal),
        }
        fixed |= {name: value for name, value in if_any.items() if value}
    return fixed


def place(round_: Round, event: Event) -> int:
    """Return the step whose fingerprint takes the event in.

    After the last, it is the chain's end.
    """
    return event.closed if event.round == round_.number else 0


def _events(round_: Round, index: int) -> list[dict[str, Any]]:
    return [event.written() for event in round_.events if place(round_, event) == index]


def fingerprint(round_: Round, index: int) -> str:
    """Hash a step with the fingerprint before it, so that the last vouches for every play."""
    step = round_.steps[index]
    before = round_.steps[index - 1].fingerprint if index else digest("round", header(round_))
    parts = ["step", before, step.kind, [step.plays[seat].receipt for seat in sorted(step.plays)]]
    return digest(*parts) if round_.version == 1 else digest(*parts, _events(round_, index))


def end(round_: Round) -> str:
    """Return a finished round's last hash, from which the room's next round follows."""
    if round_.version == 1:
        return round_.fingerprint or ""
    return digest("end", round_.fingerprint, _events(round_, len(round_.steps)))


def short(whole: str) -> str:
    """Return the start of a hash, grouped for reading aloud."""
    return "-".join(whole[start : start + 4] for start in range(0, SHORT_LENGTH, 4))
