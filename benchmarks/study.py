"""`python -m benchmarks.study`: simulated participants take a study at once, through a crash.

They make the requests of the study's page. The server is killed half-way, as by `kill -9`, and the
export must then hold exactly the moves that each of them made.
"""

import argparse
import asyncio
import json
import random
import subprocess
import sys
import tempfile
import time
from dataclasses import asdict, dataclass, field
from pathlib import Path

import pandas as pd

from tests.support.phone import Phone
from tests.support.servers import Process, mechgame_server

SOLO_BATCH = 3  # The page sends solo moves about once a second.


@dataclass
class _Record:
    """The moves and timings that the participants noted, to compare with the export."""

    moves: dict[tuple[str, str], list[int]] = field(default_factory=dict)
    seconds: list[float] = field(default_factory=list)
    repeats: int = 0
    codes: int = 0

    @property
    def count(self) -> int:
        return sum(map(len, self.moves.values()))


@dataclass(frozen=True)
class StudyFigures:
    participants: int
    finished: int
    completion_codes_shown: int
    moves_made: int
    moves_exported: int
    sequences_that_differ: int
    moves_before_the_kill: int
    requests_repeated: int
    median_answer_ms: float


def _command(folder: Path, *words: str) -> str:
    command = [sys.executable, "-m", "mechgame", "study", *words, "--data", str(folder / "data")]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.strip()


async def _take_part(port: int, query: str, name: str, pause: float, record: _Record) -> None:
    phone, rng = Phone(port, f"{query}&PROLIFIC_PID={name}", "study"), random.Random(name)
    await asyncio.sleep(pause * rng.random())
    await phone.open()
    await phone.act(kind="consent")
    while trial := phone.screen.get("form"):
        made = record.moves.setdefault((name, trial["condition"]), [])
        count = min(1 if "board" in trial else SOLO_BATCH, trial["length"] - len(made))
        values = [rng.randrange(len(trial["labels"])) for _ in range(count)]
        moves = [[value, 300, None, None] for value in values]
        await asyncio.sleep(pause * count * (0.5 + rng.random()))
        started = time.perf_counter()
        await phone.act(kind="moves", part=trial["part"], start=len(made), moves=moves)
        record.seconds.append(time.perf_counter() - started)
        made += values
    record.repeats += phone.repeats
    record.codes += "K7Q2" in phone.screen["html"]
    await phone.close()


async def _crash(server: Process, record: _Record, after: int) -> int:
    while record.count < after:
        await asyncio.sleep(0.01)
    server.kill()
    before = record.count
    await asyncio.to_thread(server.start)
    return before


def measure(folder: Path, participants: int, length: int, pause: float) -> StudyFigures:
    design = {"format": 1, "conditions": ["solo", "stakes"], "minimum": 1, "maximum": 9}
    design |= {"length": length, "consent": "May we keep your moves?", "completion_code": "K7Q2"}
    (folder / "design.json").write_text(json.dumps(design))
    record = _Record()

    async def play(server: Process, query: str) -> int:
        names = (f"simulated-{number}" for number in range(participants))
        people = [_take_part(server.port, query, name, pause, record) for name in names]
        async with asyncio.timeout(600):
            done = await asyncio.gather(_crash(server, record, participants * length), *people)
        return done[0] or 0

    with mechgame_server(folder) as server:
        query = _command(folder, "create", str(folder / "design.json")).partition("?")[2]
        before = asyncio.run(play(server, query))
        _command(folder, "export", query.removeprefix("code="), str(folder / "export"), "--ids")
    draws = pd.read_csv(folder / "export/draws.csv")
    exported = draws.sort_values("index").groupby(["player", "condition"])["value"].agg(list)
    return StudyFigures(
        participants,
        int((pd.read_csv(folder / "export/participants.csv")["status"] == "finished").sum()),
        record.codes,
        record.count,
        len(draws),
        sum(exported.get(key) != moves for key, moves in record.moves.items()),
        before,
        record.repeats,
        round(1000 * sorted(record.seconds)[len(record.seconds) // 2], 1),
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--participants", type=int, default=200)
    parser.add_argument("--length", type=int, default=30, help="moves in each of two conditions")
    parser.add_argument("--pause", type=float, default=0.5, help="seconds between moves")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        found = measure(Path(folder), options.participants, options.length, options.pause)
    print(json.dumps(asdict(found), indent=2))
    return int(bool(found.sequences_that_differ) or found.moves_made != found.moves_exported)


if __name__ == "__main__":
    sys.exit(main())
