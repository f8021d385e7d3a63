"""What a phone is given of a round's record: receipts, fingerprints, events and the transcript."""

from dataclasses import dataclass
from typing import Any, Literal

from markupsafe import Markup

from mechgame.classroom.rooms.room import Room
from mechgame.classroom.rounds import receipts
from mechgame.classroom.rounds.play_text import describe_play, missing_rule
from mechgame.classroom.rounds.round import Play, Round, Status
from mechgame.values.origins import Origin
from mechgame.web.markup import Child, join, tag
from mechgame.web.parts import note

_RECEIPTS_SHOWN = 6
_LARGEST_UNASKED_CHECK = 100
"""In a larger room, every phone fetching every play would swamp the network."""


def debrief_address(code: str, activity_id: str, screen: Literal["phone", "wall"]) -> str:
    return f"api/debrief/{code}/{activity_id}/{screen}"


def _hash_row(label: str, digest: str, detail: Child = None) -> Markup:
    return tag(".mg-stub", tag("span", label), tag("span.mg-hash", receipts.short(digest)), detail)


@dataclass(frozen=True)
class SeatRecord:
    """One seat's part in a round, as far as this device may know it."""

    room: Room
    round: Round
    seat: int
    device: str

    @property
    def is_out(self) -> bool:
        """Return whether the result has reached the phones."""
        return self.round.status == Status.FINISHED and not self.room.held_results.held

    @property
    def transcript(self) -> str:
        return f"api/transcript/{self.room.code}/{self.round.id}"

    def _latest_plays(self) -> list[tuple[int, Play]]:
        steps = self.round.steps
        latest = range(len(steps))[-_RECEIPTS_SHOWN:][::-1]
        return [(at, steps[at].plays[self.seat]) for at in latest if self.seat in steps[at].plays]

    def _words(self, index: int, play: Play, options: list[str]) -> str:
        rule = missing_rule(self.round, self.round.steps[index].kind)
        if play.missed:
            return f"You missed this step. {rule}"
        if play.origin == Origin.CARRIED:
            return "Your number was kept from the first rule."
        if play.device != self.device:
            return "Another device made this play for your seat."
        if not play.unopened:
            return f"You played {describe_play(self.round, play, options)}"[:300]
        if index < self.round.revealed or self.round.status == Status.SEALED:
            return f"This play was not opened in time. {rule}"
        return "Your play is kept on this phone. The server has only this hash of it."

    def acknowledgement(self, options: list[str]) -> Markup:
        """Say what was played in this step. Once it is sealed, the room compares fingerprints."""
        round_ = self.round
        play, sealed = round_.steps[-1].plays.get(self.seat), round_.status == Status.SEALED
        return join(
            tag("p.mg-hash.mg-known", receipts.short(round_.fingerprint or "")) if sealed else None,
            note(self._words(len(round_.steps) - 1, play, options)) if play else None,
        )

    def proof(self, options: list[str]) -> Markup | None:
        """Return the fingerprint and the seat's latest plays with their receipts, folded away."""
        fingerprint = self.round.fingerprint
        rows = [_hash_row("Fingerprint", fingerprint)] if fingerprint else []
        for index, play in self._latest_plays():
            rows.append(_hash_row("Receipt", play.receipt, note(self._words(index, play, options))))
        if not rows:
            return None
        summary = tag("summary", "Fingerprint and receipts")
        return tag("details.mg-hashes", summary, tag(".mg-proof", rows))

    def links(self) -> Markup:
        query = f"room={self.room.code}&round={self.round.id}"
        return tag(
            "p.mg-links",
            tag("a", "Download the transcript", href=self.transcript),
            tag("a", "Verify it", href=f"verify?{query}", target="_blank"),
            tag("a", "What if?", href=f"what-if?{query}", target="_blank"),
        )

    def for_notes(self) -> dict[str, Any]:
        """Return what `scripts/round_notes.js` notes, opens and checks."""
        round_ = self.round
        plays = {at: play for at, play in self._latest_plays() if play.device == self.device}
        given: dict[str, Any] = {"round": round_.id, "seat": self.seat}
        given["receipts"] = [[at, play.receipt] for at, play in plays.items()]
        if round_.truths:
            given["dealt"] = receipts.dealt(round_, self.seat)
        if round_.running and round_.closed:
            given["closed"] = [round_.closed - 1, round_.fingerprint]
        last = len(round_.steps) - 1
        if (
            round_.status in (Status.OPEN, Status.OPENING)
            and last in plays
            and plays[last].unopened
        ):
            given["unopened"] = last
        unasked = len(round_.seats) <= _LARGEST_UNASKED_CHECK
        return {**given, "transcript": self.transcript, "unasked": unasked, "out": self.is_out}
