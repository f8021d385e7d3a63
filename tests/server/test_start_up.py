"""Starting and stopping, with what macOS and Windows do differently played by stand-ins."""

import errno
import signal
import socket
from contextlib import nullcontext
from types import SimpleNamespace

import psutil
import pytest

from mechgame.classroom.rooms.hosts import open_room
from mechgame.classroom.rooms.registry import RoomRegistry
from mechgame.cli import main
from mechgame.server import addresses, sockets
from mechgame.server.routes import WAIT_SECONDS
from mechgame.web.database.database import Database
from tests.support.servers import HOST, mechgame_server


def test_a_refused_file_limit_is_asked_for_lower(monkeypatch):
    resource, granted = pytest.importorskip("resource"), []

    def as_on_macos(_, limits):
        if limits[0] > 10_240:
            raise ValueError("current limit exceeds maximum limit")
        granted.append(limits[0])

    monkeypatch.setattr(resource, "getrlimit", lambda _: (256, resource.RLIM_INFINITY))
    monkeypatch.setattr(resource, "setrlimit", as_on_macos)
    sockets.allow_many_connections()
    assert granted == [10_240]


def test_a_port_that_is_reserved_or_taken_on_loopback_is_passed_over(monkeypatch):
    def as_on_windows(address, family):
        if code := {("0.0.0.0", 8501): errno.EACCES, (HOST, 8502): errno.EADDRINUSE}.get(address):
            raise OSError(code, "refused")
        return nullcontext(SimpleNamespace(getsockname=lambda: address))

    monkeypatch.setattr(socket, "create_server", as_on_windows)
    assert sockets.free_port("0.0.0.0", None) == 8503


def test_the_real_network_is_offered_before_tunnels(monkeypatch):
    def adapter(address, *, hardware):
        families = [socket.AF_INET, *[psutil.AF_LINK] * hardware]
        return [SimpleNamespace(family=family, address=address) for family in families]

    adapters = {
        "ppp0": adapter("10.0.0.2", hardware=False),
        "office": adapter("10.0.1.2", hardware=False),  # Wintun, named by its user
        "OpenVPN TAP-Windows6": adapter("10.0.2.2", hardware=True),
        "vEthernet (WSL)": adapter("172.20.0.1", hardware=True),
        "Ethernet": adapter("169.254.3.4", hardware=True),
        "Wi-Fi": adapter("192.168.1.5", hardware=True),
    }
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: adapters)
    monkeypatch.setattr(
        psutil, "net_if_stats", lambda: dict.fromkeys(adapters, SimpleNamespace(isup=True))
    )
    assert addresses.network_hosts()[:2] == ["192.168.1.5", "169.254.3.4"]


def test_a_link_names_the_running_port_and_ctrl_c_waits_for_no_phone(tmp_path, capsys):
    database = Database(tmp_path / "data")
    assert database.query("PRAGMA fullfsync") == [(1,)]
    code = open_room(RoomRegistry(database), "host", "local")
    database.close()
    with (
        mechgame_server(tmp_path) as server,
        socket.create_connection((HOST, server.port)) as connection,
    ):
        # A phone that has stalled in mid-request, behind one that shows the server to be up.
        headers = f"HTTP/1.1\r\nHost: x\r\nCookie: mechgame_device={'a' * 40}\r\n"
        stalled = "Content-Type: application/json\r\nContent-Length: 9\r\n\r\n{"
        connection.sendall(
            f"GET /api/wait/join {headers}\r\nPOST /api/act/join {headers}{stalled}".encode()
        )
        assert b"204" in connection.recv(100)
        assert main(["rooms", "link", code, "--data", str(tmp_path / "data")]) == 0
        assert capsys.readouterr().out.startswith(f"{server.url}/api/host/")
        server.process.send_signal(signal.SIGINT)
        server.process.wait(WAIT_SECONDS / 2)
    assert "Traceback" not in server.log.read_text()
