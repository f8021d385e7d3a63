"""A roster's personal codes as a page to print and cut up."""

from collections.abc import Iterable

from markupsafe import Markup

from mechgame.classroom.rooms.room import Member
from mechgame.web.markup import join, tag

_STYLES = Markup("""
body { margin: 0; font: 11pt system-ui, sans-serif; }
.slip { display: inline-block; box-sizing: border-box; width: 50%; padding: 5mm;
  border: 1px dashed #888; vertical-align: top; break-inside: avoid; overflow-wrap: anywhere; }
p { margin: .2em 0; } .name { font-size: 14pt; font-weight: 700; }
.code { font: 700 18pt ui-monospace, monospace; letter-spacing: .08em; }
""")


def _slip(member: Member, code: str, room: str, url: str) -> Markup:
    grouped = "-".join(code[start : start + 3] for start in range(0, len(code), 3))
    return tag(
        ".slip",
        tag("p.name", tag("bdi", member.name)),
        tag(
            "p",
            "Go to ",
            tag("b", f"{url.removeprefix('http://')}/join"),
            ", room ",
            tag("b", room),
        ),
        tag("p", "Type this code in place of a nickname. It works once."),
        tag("p.code", grouped),
    )


def slips_page(members: Iterable[Member], room: str, url: str) -> str:
    return join(
        Markup('<!doctype html><html lang="en"><meta charset="utf-8">'),
        tag("title", f"Personal codes for room {room}"),
        tag("style", _STYLES),
        (_slip(member, member.code, room, url) for member in members if member.code),
    )
