"""A data folder has one server, however it is started."""

import os
import subprocess
import sys
from contextlib import closing
from pathlib import Path
from urllib.request import urlopen

import pytest

from mechgame.cli import main
from mechgame.values.errors import InputError
from mechgame.web.database.last_address import note_address
from mechgame.web.database.server_lock import ServerLock
from tests.support.servers import HOST, free_port, mechgame_server


def test_a_second_server_names_the_first_and_a_crash_leaves_no_lock(tmp_path, capsys):
    data = tmp_path / "data"
    with mechgame_server(tmp_path) as first:
        urlopen(f"{first.url}/join").close()
        for port in (first.port, free_port()):
            flags = ["--no-browser", "--address", HOST, "--port", str(port), "--data", str(data)]
            assert main(["serve", *flags]) == 2
            assert f"running on the data folder {data}, at {first.url}." in capsys.readouterr().err
        where = ["--server.address", HOST, "--server.port", str(port), "--server.headless", "true"]
        second = subprocess.run(
            [sys.executable, "-m", "streamlit", "run", "app.py", *where],
            cwd=Path(__file__).parents[2],
            env={**os.environ, "MECHGAME_DATA": str(data)},
            capture_output=True,
            text=True,
            timeout=90,
        )
        assert (second.returncode, "Traceback" in second.stderr) == (2, False)
        assert f"at {first.url}." in second.stderr
    ServerLock(data).close()


def test_an_earlier_servers_address_is_not_given_as_the_running_ones(tmp_path):
    note_address(tmp_path, "http://localhost:1", "http://localhost:1")
    os.utime(tmp_path / "address.txt", (0, 0))
    with closing(ServerLock(tmp_path)), pytest.raises(InputError, match="not yet given"):
        ServerLock(tmp_path)
