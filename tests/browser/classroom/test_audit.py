"""What a phone checks and keeps by itself."""

import hashlib
import json
import re
from random import Random

import pytest
from playwright.sync_api import expect

from mechgame.classroom.phone.join import SCRIPTS
from mechgame.classroom.phone.questions import question
from mechgame.classroom.rooms.registry import RoomRegistry
from mechgame.classroom.rounds import receipts
from mechgame.classroom.rounds.asks import Ask, read_answer
from mechgame.classroom.rounds.presets import PRESETS
from mechgame.classroom.rounds.round import Flow
from mechgame.classroom.rounds.setup import Option, Setup
from mechgame.classroom.rounds.transcript import verify, write_transcript
from mechgame.mechanisms.base import Report
from mechgame.values.errors import InputError
from mechgame.values.origins import Role
from mechgame.web.database.database import Database
from mechgame.web.light_page.bundle import bundle
from tests.browser.driving import click, join, open_room, play, sees
from tests.classroom.classroom import Classroom


@pytest.fixture(scope="module")
def call(browser):
    """`call(script, function, cases)` gives each case's result, or the text of its error."""
    page = browser.new_page()

    def call(script, function, cases):
        run = f"""cases => {{ {bundle(SCRIPTS / script)}
            return JSON.parse(cases).map((given) => {{
                try {{ return $0.{function}(...given) }} catch (error) {{ return String(error) }}
            }})
        }}"""
        return page.evaluate(run, json.dumps(cases))

    yield call
    page.close()


def test_sha256_agrees_with_hashlib(call):
    random = Random(0)
    texts = ["a" * length for length in (*range(131), 100_000)]
    texts += ["".join(random.choices('a"\0é中😀', k=length)) for length in range(80)]
    expected = [hashlib.sha256(text.encode()).hexdigest() for text in texts]
    assert call("../../../web/scripts/sha256.js", "sha256", [[text] for text in texts]) == expected


def test_a_phone_seals_only_what_the_server_will_take_unchanged(call):
    random = Random(0)
    usual = ["7", "007", " ٧ ", "７", "-0", "-2.50", "1,5", ".5", "3.", "6/4", "0.1", "12345678901"]
    texts = usual + ["".join(random.choices("0012379.,/- ", k=k % 7)) for k in range(1500)]
    asks = [Ask(Report.LOCATION), Ask(Report.TIMES, [0]), Ask(ranges=[1000]), Ask(ranges=[10**8])]
    cases = [
        (ask, {"location": text} if at == 0 else {"times" if at == 1 else "numbers": [text]})
        for text in texts
        for at, ask in enumerate(asks)
    ]
    forms = [[question(ask, "modular-game", ["Task"]), answer] for ask, answer in cases]
    values = call("answers.js", "storedValue", forms)
    assert all(isinstance(value, dict) for value in values[: 4 * len(usual) : 4])
    assert sum(isinstance(value, dict) for value in values) > 1000
    for (ask, answer), value in zip(cases, values, strict=True):
        if isinstance(value, dict):
            assert read_answer(ask, answer) == value == read_answer(ask, value), answer
        elif re.fullmatch("[0-9]+", "".join(answer.get("numbers", ()))):
            with pytest.raises(InputError):
                read_answer(ask, answer)


def seen_by(seat, round_):
    """The arguments of `check`, for a phone that was awake throughout."""
    steps = dict(enumerate(round_.steps))
    seat_plays = {at: step.plays[seat] for at, step in steps.items() if seat in step.plays}
    notes = {
        "tries": {at: [{"value": play.value}] for at, play in seat_plays.items()},
        "receipts": {at: play.receipt for at, play in seat_plays.items()},
        "fingerprints": {at: step.fingerprint for at, step in steps.items()},
    }
    return [write_transcript(round_), {"round": round_.id, "seat": seat}, notes]


def test_a_phone_passes_every_honest_round_and_no_rewritten_one(call, tmp_path):
    room = Classroom(RoomRegistry(Database(tmp_path)), ['A"\\n', "李", "😀", "Dev", "Eve"])
    odd = [Option(name, 2) for name in ("😀", "ｚ", "10", "9")]
    setups = [
        *PRESETS.values(),
        Setup("random-priority", odd, {"lottery": "compact"}),
        PRESETS["Pick a number below 10"],
    ]
    room.host.add_players(Role.SIMULATED, 15, "uniform")  # 20! is past what a float holds
    honest = []
    for number, setup in enumerate(setups):
        room.host.seal_on_phones(number % 2)
        room.host.start(setup)
        room.host.rename(3, f"Dev {number}")
        link = room.round.previous
        honest.append([*seen_by(0, room.finish(absent=[2])), link and link._asdict()])
    for result in call("check.js", "check", honest):
        assert re.search("in the transcript; the hashes .* add up", result["line"]), result

    released = (SCRIPTS.parents[3] / "examples" / "transcript.json").read_text(encoding="utf-8")
    first = seen_by(0, verify(json.loads(released)).round)
    assert "in the transcript" in call("check.js", "check", [first])[0]["line"]

    text, shown, notes, link = honest[-1]
    data, round_ = json.loads(text), room.round
    [result] = data["results"]
    wrong_sum = {**result, "games": [{"modulus": 10, "residue": result["games"][0]["residue"] ^ 1}]}
    round_.events.pop(0)
    round_.steps[0].fingerprint = receipts.fingerprint(round_, 0)
    forged = {
        "do not add up": [json.dumps({**data, "results": [wrong_sum]}), shown, notes],
        "does not fit its receipt": [text.replace('"salt": "', '"salt": "0'), shown, notes],
        "do not lead to": [text.replace("Eve", "Eva"), shown, notes],
        "not the one that this phone saw": [write_transcript(round_), shown, notes],
        "not in the transcript": [text, shown, {**notes, "receipts": {0: "0" * 64}}],
        "was changed": [text, shown, {**notes, "tries": {0: [{"value": {"numbers": ["x"]}}]}}],
        "does not follow": [text, shown, notes, {**link, "end": "0" * 64}],
    }
    for fault, found in zip(forged, call("check.js", "check", list(forged.values())), strict=True):
        assert fault in found
    room.registry.store.database.close()


def varied_setups():
    schools = [Option("Hill", 2, [["P3"], ["P4", "P0"]]), Option("Lake", 1), Option("Vale", 3)]
    items = [Option(name) for name in "ABCDE"]
    yield from PRESETS.values()
    for lottery in ("lehmer", "compact"):
        yield Setup("deferred-acceptance", schools, {"lottery": lottery, "ties": "groups"})
        yield Setup("sequential-elimination", items, {"lottery": lottery, "play": "sincere"})
        yield Setup("sequential-elimination", (), {"lottery": lottery})
    yield Setup("probabilistic-serial", items)
    yield Setup("probabilistic-serial", items, {"range": "paper"})
    yield Setup("probabilistic-serial", items, {"per_player": 1})
    yield Setup("probabilistic-serial", [Option("A", 3), Option("B", 0), *items[2:]])
    yield Setup("biased-min-work", items, flow=Flow.TOGETHER)
    yield Setup("left-right-middle", flow=Flow.TOGETHER)


def altered(text, change):
    data = json.loads(text)
    change(data["results"][-1])
    return json.dumps(data)


def test_a_phone_works_out_the_modulus_and_the_result_as_the_engine_does(call, tmp_path):
    registry, honest = RoomRegistry(Database(tmp_path)), []
    for size, absent in [(5, []), (6, [1]), (7, [2, 3])]:
        room = Classroom(registry, [f"P{seat}" for seat in range(size)])
        for seed, setup in enumerate(varied_setups()):
            room.host.start(setup)
            honest.append(seen_by(0, room.finish(seed, absent)))
    registry.store.database.close()
    for case, result in zip(honest, call("check.js", "check", honest), strict=True):
        assert isinstance(result, dict), (result, json.loads(case[0])["round"]["settings"])
        assert re.search("add up to .* “Verify it” also checks", result["line"])

    def modulus_one(result):
        result["games"][0] = {"modulus": int(result["games"][0]["modulus"] == 1) + 1, "residue": 0}

    changes = {
        "modulus does not fit": modulus_one,
        "wrong players": lambda result: result["seats"].pop(),
    }
    for fault, change in changes.items():
        cases = [[altered(text, change), *rest] for text, *rest in honest]
        assert all(fault in found for found in call("check.js", "check", cases))

    picked = {"winner", "winners", "dictator", "location", "order", "orders", "finalists"}
    cases = [
        [altered(text, lambda result, field=field: result["outcome"].update({field: "X"})), *rest]
        for text, *rest in honest
        for field in picked & json.loads(text)["results"][-1]["outcome"].keys()
    ]
    assert len(cases) > len(honest)
    assert all("it has the wrong" in found for found in call("check.js", "check", cases))


def test_a_play_sealed_on_a_phone_stays_there_until_the_close(visit, server):
    secret, sent = "736251", []
    host, code = open_room(visit)
    ana = join(
        visit, code, "Ana", before=lambda p: p.on("request", lambda r: sent.append(r.post_data))
    )
    ben, cleo = (join(visit, code, name) for name in ("Ben", "Cleo"))
    host.get_by_label("Seal on the phones").check()
    host.get_by_role("combobox", name="Mechanism").click()
    host.get_by_role("option", name="The modular game").click()
    host.get_by_label("Modulus m").fill("1000000")
    click(host, "Start this round")
    play(ana, number=int(secret))
    sees(ana, "The server has only this hash")
    address = ana.url
    ana.goto("about:blank")
    play(ben, number=5)
    ben.goto("about:blank")
    play(cleo, number=2)
    sees(host, "Waiting for Ana and Ben")
    stored = b"".join(path.read_bytes() for path in (server.folder / "data").iterdir())
    assert f'["{secret}"]'.encode() not in stored and secret not in str(sent)

    ana.goto(address)
    sees(host, "Waiting for Ben:")
    click(host, "Go on without them")
    click(host, "Reveal")
    ana.get_by_text("This phone checked the round").click()
    sees(ana, "your play is in the transcript; the hashes lead to the fingerprint that it saw")
    sees(ana, "add up to the remainder, 736253")
    ben.goto(address)
    sees(ben, "Your sealed play was not opened")
    url = ana.get_by_role("link", name="Download the transcript").evaluate("link => link.href")
    transcript = ana.request.get(url).json()
    assert "went on without “Ben”" in verify(transcript).cautions[-1]

    transcript["results"][0]["games"][0]["residue"] = 1
    cleo.route("**/api/transcript/**", lambda route: route.fulfill(json=transcript))
    cleo.reload()
    expect(cleo.get_by_role("alert")).to_contain_text("the numbers do not add up")

    cleo.unroute("**/api/transcript/**")
    lenient = "window.mechgameLater = { check: () => ({ line: 'All is well' }) }"
    cleo.route("**/api/script/join", lambda route: route.fulfill(body=lenient))
    cleo.reload()
    sees(cleo, "Not checked: reload this page")
