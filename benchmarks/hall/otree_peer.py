"""The same crowd on oTree's production server, with its default SQLite database."""

import asyncio
import html
import json
import os
import re
import shutil
import subprocess
import sys
import venv
from contextlib import closing
from pathlib import Path
from urllib.parse import urlsplit

from platformdirs import user_cache_path
from websockets.asyncio.client import ClientConnection, connect

from benchmarks.hall.measuring import SETTLE_SECONDS, memory_mb, p95
from tests.support.connection import Connection
from tests.support.servers import HOST, Process, free_port
from tests.support.timing import timed

VERSION = "6.0.15"


def _installed() -> Path:
    """Install oTree apart, since it pins an old Starlette, and return its scripts' folder."""
    home = user_cache_path("mechgame") / f"otree-{VERSION}"
    scripts = home / ("Scripts" if os.name == "nt" else "bin")
    if not shutil.which("otree", path=scripts):
        print(f"Installing oTree {VERSION} in {home}", file=sys.stderr)
        venv.create(home, with_pip=True)
        install = [str(scripts / "python"), "-m", "pip", "install", "-q", f"otree=={VERSION}"]
        subprocess.run(install, check=True, stdout=sys.stderr)
    return scripts


class _Participant:
    """A participant who fetches only the pages, and opens only the wait page's socket."""

    def __init__(self, port: int, code: str) -> None:
        self.connection, self.path = Connection(port), f"/InitializeParticipant/{code}"
        self.socket: ClientConnection | None = None

    async def load(self, form: str | None = None) -> str:
        kind = "application/x-www-form-urlencoded"
        response = await self.connection.request(self.path, form, kind)
        if "location" in response.headers:
            self.path = urlsplit(response.headers["location"]).path
            return await self.load()
        if response.status != 200:
            raise RuntimeError(f"oTree answered {self.path} with {response.status}.")
        return response.body.decode()

    async def play(self) -> None:
        self.page = await self.load("vote=Pizza&number=1")

    async def listen(self) -> None:
        route = html.unescape(re.findall(r'"(/(?:subsession_)?wait_page\?[^"]+)"', self.page)[0])
        address = f"ws://{HOST}:{self.connection.port}{route}"
        self.socket = await connect(address, open_timeout=None, ping_interval=None, proxy=None)

    async def see_result(self) -> None:
        assert self.socket
        await self.socket.recv()
        if "The winner is Pizza" not in await self.load():
            raise RuntimeError("oTree showed no result.")
        await self.socket.close()


async def _participants(port: int, count: int) -> list[_Participant]:
    with closing(Connection(port)) as api:
        session = json.dumps({"session_config_name": "dictator", "num_participants": count})
        code = json.loads((await api.request("/api/sessions", session, "application/json")).body)
        found = await api.request(f"/api/get_session/{code['code']}", "{}", "application/json")
    return [
        _Participant(port, participant["code"])
        for participant in json.loads(found.body)["participants"]
    ]


async def measure_otree(folder: Path, players: int) -> dict[str, float]:
    """oTree has no reveal button, so one more participant plays last to release the others."""
    scripts, port = _installed(), free_port()
    project = shutil.copytree(Path(__file__).with_name("otree_project"), folder / "otree")
    (project / "_static").mkdir()
    path = f"{scripts}{os.pathsep}{os.environ['PATH']}"
    environment = {**os.environ, "OTREE_PRODUCTION": "1", "PATH": path}
    command = [str(scripts / "otree"), "prodserver", f"{HOST}:{port}"]
    with Process(command, port, project, environment) as server:
        last, *crowd = await _participants(port, players + 1)
        await last.load()
        joins = await timed(participant.load() for participant in crowd)
        await asyncio.sleep(SETTLE_SECONDS)
        submits = await timed(participant.play() for participant in crowd)
        await asyncio.gather(*(participant.listen() for participant in crowd))
        await asyncio.sleep(SETTLE_SECONDS)
        reveals, _ = await asyncio.gather(timed(p.see_result() for p in crowd), last.play())
        for participant in [last, *crowd]:
            participant.connection.close()
        figures = {"join_p95": p95(joins), "submit_p95": p95(submits)}
        return {**figures, "reveal_p95": p95(reveals), "memory_mb": memory_mb(server)}
