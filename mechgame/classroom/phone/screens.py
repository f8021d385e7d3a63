"""What one phone shows. The work here does not grow with the class."""

from collections.abc import Sequence

from mechgame.classroom.experiment.screens import participant_screen
from mechgame.classroom.phone.record import SeatRecord
from mechgame.classroom.phone.round_screens import finished_screen, running_screen
from mechgame.classroom.phone.series_screen import series_screen
from mechgame.classroom.phone.shown_round import shown_round
from mechgame.classroom.rooms.guests import Guest, RemovedError
from mechgame.classroom.rooms.registry import RoomRegistry
from mechgame.classroom.rooms.room import Member, Room
from mechgame.classroom.rooms.signals import Audience
from mechgame.classroom.rounds.record_picture import record_picture
from mechgame.classroom.rounds.round import Status
from mechgame.values.errors import quoted
from mechgame.values.origins import Role
from mechgame.web.light_page.base import Screen
from mechgame.web.markup import Child, join, tag
from mechgame.web.parts import headed, notice

_EVENTS_SHOWN = 6


def _record_of(room: Room, member_ids: Sequence[int], device: str) -> SeatRecord | None:
    """Return the record of the first of these members with a seat, if the round stands."""
    seated = next(filter(None, map(room.seat_now, member_ids)), None)
    if seated is None or seated[0].round.status == Status.CANCELLED:
        return None
    return SeatRecord(room, seated[0].round, seated[1], device)


def _unseated_screen(room: Room, member: Member | None, device: str) -> Screen:
    """Return the screen of a device without a seat.

    If it had one, it still opens its play and checks that round.
    """
    held = room.held_by(device) if member is None else [member.id]
    screen: Screen = {"form": {"type": "nickname", "codes": bool(room.by_code)}}
    words: list[Child] = []
    if member:
        screen, words = {}, [notice(str(RemovedError()), "warning")]
    elif held:
        name = quoted(room.members[held[0]].name)
        lost = f"The host handed your seat, {name}, to another device. If that is not you, say so."
        words = [notice(lost, "error")]
    unopened = room.unopened(held, device)
    if unopened and unopened[0].round.status != Status.SEALED:
        keep = "Keep this page open: only this device can open the play that it sealed."
        words.append(notice(keep, "warning"))
    if device in room.refused:
        words.append(notice("The host did not hand that seat over.", "warning"))
    if claim := room.claims.get(device):
        words.append(notice(f"The host has been asked. Tell them your tag: {claim.tag}."))
    elif room.by_code and not member:
        words.append(tag("p", "If you have a slip, type its personal code."))
    if record := _record_of(room, held, device):
        screen |= {"witness": record.for_notes(), "footer": record.links() if record.is_out else ""}
    return {**screen, "html": headed("You lost your seat" if held else "Join the room", words)}


def _round_screen(room: Room, member: Member, device: str) -> Screen:
    runner, record = room.runner, _record_of(room, [member.id], device)
    if runner is None or runner.round.status == Status.CANCELLED:
        cancelled = "That round was cancelled. " if member.id in room.seat_of else ""
        return {"html": headed("You're in", tag("p", f"{cancelled}Wait for the host to start."))}
    title = f"Round {runner.round.number} · {runner.round.title or runner.round.kind.title}"
    if record is None:
        waiting = headed("You're in", tag("p", "You will play from the next round."))
        return {"round": title, "html": waiting}
    draw = running_screen if runner.round.running else finished_screen
    return {
        "round": title,
        "witness": record.for_notes(),
        **draw(shown_round(room, runner), record),
    }


def phone_screen(room: Room, member: Member | None, device: str) -> Screen:
    bar = {"room": room.title or f"Room {room.code}"}
    if member is None or member.removed:
        return {**bar, **_unseated_screen(room, member, device)}
    bar["who"] = member.name + (" (test player)" if member.role == Role.TEST else "")
    if room.experiment and room.shows_experiment:
        return {**bar, **participant_screen(room.experiment, member)}
    if room.series:
        screen = series_screen(room, room.series, member.id, device)
    else:
        screen = _round_screen(room, member, device)
    if room.hidden and "witness" in screen and (seated := room.seat_now(member.id)):
        runner, seat = seated
        shown = shown_round(room, runner).names[seat]
        bar["who"] += f" (shown as {shown})" * (shown != runner.round.names[seat])
    events = record_picture(*room.record_lines(), _EVENTS_SHOWN)
    return {**bar, **screen, "footer": join(events, screen.get("footer"))}


def _place(room: Room, member: Member | None) -> int | None:
    """Return where a phone also waits for news of its own: of its table, or of its partner."""
    if member and room.shows_series:
        return member.id
    shown = room.experiment if room.shows_experiment else None
    participant = shown.by_member.get(member.id) if shown and member else None
    return participant.place if participant else None


def guest_at(registry: RoomRegistry, code: str, device: str, test: str) -> Guest:
    """`test` is from the address: the id of a test player, or nothing."""
    return Guest(registry, code, device, int(test) if test.isdecimal() and len(test) < 6 else None)


def watched_screen(guest: Guest) -> Screen:
    """Return the screen, with the signal that will replace it."""
    with guest.registry.room(guest.code) as room:
        member = guest.member(room)
        watch = guest.registry.signals.watch(room.code, Audience.PLAYERS, _place(room, member))
        return {**phone_screen(room, member, guest.device), "watch": watch}
