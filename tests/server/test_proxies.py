"""What a proxy says of a visitor, wherever the proxy connects from."""

import asyncio
from concurrent.futures import ThreadPoolExecutor

import pytest

from mechgame.server.forwarded import Forwarded
from mechgame.server.gate import cookie_header


def request_from(peer, **headers):
    named = [(name.replace("_", "-").encode(), value.encode()) for name, value in headers.items()]
    return {"type": "http", "scheme": "http", "client": (peer, 1), "headers": named}


@pytest.mark.parametrize(
    ("proto", "secure"), [("https", True), ("HTTPS, http", True), ("http", False), ("", False)]
)
def test_the_cookie_is_secure_behind_a_proxy_on_another_host(proto, secure):
    scope = request_from("192.0.2.9", x_forwarded_proto=proto)
    assert cookie_header("token", scope).endswith("; Secure") == secure


@pytest.mark.parametrize(
    ("trusted", "peer", "visitor"),
    [
        (None, "::ffff:127.0.0.1", "198.51.100.7"),
        (None, "::ffff:192.0.2.9", "192.0.2.9"),
        ("192.0.2.0/24", "::ffff:192.0.2.9", "198.51.100.7"),
        ("192.0.2.0/24", "::ffff:127.0.0.1", "127.0.0.1"),
    ],
)
def test_only_a_trusted_proxy_names_the_visitor(monkeypatch, trusted, peer, visitor):
    seen = []

    async def app(scope, receive, send):
        seen.append(scope["client"][0])

    monkeypatch.delenv("FORWARDED_ALLOW_IPS", raising=False)
    if trusted:
        monkeypatch.setenv("FORWARDED_ALLOW_IPS", trusted)
    scope = request_from(peer, x_forwarded_for="198.51.100.7")
    # A browser test in this process may have left an event loop running in the main thread.
    with ThreadPoolExecutor(1) as thread:
        thread.submit(asyncio.run, Forwarded(app)(scope, None, None)).result()
    assert seen == [visitor]
