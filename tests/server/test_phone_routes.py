import gzip
import json
import re
import secrets
from contextlib import closing

import pytest

from mechgame.classroom.rooms.hosts import open_room
from mechgame.classroom.rooms.registry import RoomRegistry
from mechgame.server import guards
from mechgame.server.gate import COOKIE
from mechgame.web.database.database import Database

LOOK = {"kind": "look"}
NEWER_THAN_SAFARI_15 = (
    r"\.at\(|\.(findLast|findLastIndex|toSorted|toReversed|toSpliced|with|groupBy|hasOwn|withResolvers"
    r"|randomUUID|requestSubmit|showModal|locks|wakeLock|subtle)\b|structuredClone|BroadcastChannel"
    r"|AbortSignal\.|\(\?<[=!]|static \{|:has\(|color-mix|@layer|@container|\d(cq|dv|sv)[whi]\b"
)


def device():
    return f"{COOKIE}={secrets.token_urlsafe(32)}"


@pytest.fixture
def act(server, fetch):
    with closing(Database(server.folder / "data")) as database:
        code = open_room(RoomRegistry(database), "host", "local")

    def send(action, cookie, **headers):
        response = fetch(f"/api/act/join?room={code}", action, cookie=cookie, **headers)
        return response.status, json.loads(response.body)

    send.code = code
    return send


def test_the_page_is_one_small_document_that_an_old_safari_can_run(fetch, act):
    plain, packed = fetch("/join").body, fetch("/join", accept_encoding="gzip").body
    assert gzip.decompress(packed) == plain
    assert len(packed) < 25_000 and len(plain) <= 60_000
    scripts = plain + fetch("/api/script/join").body
    assert re.findall(NEWER_THAN_SAFARI_15, scripts.decode()) == []
    assert re.findall(r'(?:src|href)="(?!data:)|@import|url\(', plain.decode()) == []
    act({"kind": "nickname", "text": "</script><b>"}, cookie := device())
    assert fetch(f"/join?room={act.code}", cookie=cookie).body.count(b"</script>") == 2


def test_a_repeat_gets_the_first_answer(act):
    act({"kind": "nickname", "text": "Ana"}, device())
    claim, cookie = {"id": "1", "kind": "claim", "text": "Ana"}, device()
    first, again = (act(claim, cookie)[1] for _ in range(2))
    assert first["done"] and "tag" in first["screen"]["html"]
    assert (again["done"], again["screen"]["html"]) == (True, first["screen"]["html"])


@pytest.mark.parametrize(
    ("action", "headers", "status", "cause"),
    [
        (LOOK, {"origin": "https://example.edu"}, 200, None),
        (LOOK, {"origin": "http://elsewhere.test"}, 403, "OtherSite"),
        (LOOK, {"origin": "null"}, 403, "OtherSite"),
        (LOOK, {"cookie": ""}, 403, "NoCookie"),
        (LOOK, {"content_type": "text/plain"}, 415, "Malformed"),
        (b"", {"content_length": str(10**8)}, 413, "TooLarge"),
        (b"[" * 50_000, {}, 400, "Malformed"),
        (b"\xff", {}, 400, "Malformed"),
        ({"kind": ["play"]}, {}, 400, "Malformed"),
        ({"kind": "start"}, {}, 422, "InputError"),
        ({"kind": "play", "answer": 3}, {}, 422, "InputError"),
        ({"kind": "nickname", "text": "\ud800"}, {}, 422, "InputError"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_is_refused_is_told_why(act, action, headers, status, cause):
    found, answer = act(action, **{"cookie": device(), **headers})
    assert (found, answer.get("cause"), "error" in answer) == (status, cause, bool(cause))


def test_one_device_is_limited_and_its_neighbours_are_not(act):
    greedy = device()
    assert any(act(LOOK, greedy)[0] == 429 for _ in range(2_000))
    assert {act(LOOK, device())[0] for _ in range(2 * guards.BURST)} == {200}


def test_the_limit_allows_a_burst_and_then_a_steady_pace():
    now = 0
    limit = guards.RateLimit(lambda: now)
    for _ in range(guards.BURST - 1):
        limit.count("phone")
    with pytest.raises(guards.RefusedError):
        limit.count("phone"), limit.count("phone")
    for _ in range(1_000):
        now += 1.01 / guards.REQUESTS_PER_SECOND
        limit.count("phone")
