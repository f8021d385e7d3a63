"""Receipts and fingerprints. docs/auditing.md specifies these bytes, so they must not change."""

import hashlib
import json
from typing import Any

from mechgame.rounds.round import Origin, Round, Value

SHORT_LENGTH = 16


def canonical(data: object) -> str:
    return json.dumps(data, sort_keys=True, separators=(",", ":"), ensure_ascii=False)


def _digest(*parts: object) -> str:
    return hashlib.sha256(canonical(parts).encode()).hexdigest()


def receipt(round_id: str, step: int, seat: int, origin: Origin, value: Value, salt: str) -> str:
    """The salt keeps anyone from finding a small number by hashing every candidate."""
    return _digest("receipt", round_id, step, seat, origin, value, salt)


def header(round_: Round) -> dict[str, Any]:
    """What is fixed before the first play."""
    return {
        "id": round_.id,
        "number": round_.number,
        "settings": round_.settings,
        "flow": round_.flow,
        "seats": [{"name": seat.name, "role": seat.role} for seat in round_.seats],
    }


def fingerprint(round_: Round) -> str:
    """Of the current step. It takes in the one before, so the last vouches for the whole round."""
    *earlier, step = round_.steps
    previous = earlier[-1].fingerprint if earlier else _digest("round", header(round_))
    return _digest("step", previous, step.kind, [step.plays[s].receipt for s in sorted(step.plays)])


def short(digest: str) -> str:
    """The start of a hash, grouped for reading aloud."""
    return "-".join(digest[start : start + 4] for start in range(0, SHORT_LENGTH, 4))
