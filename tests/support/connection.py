"""One kept-alive HTTP connection, light enough for a thousand clients on one core."""

import asyncio
from typing import NamedTuple

from tests.support.servers import HOST

BROKEN = (OSError, EOFError)


class Response(NamedTuple):
    status: int
    headers: dict[str, str]
    body: bytes


class Connection:
    def __init__(self, port: int, cookie: str = "", *, gzip: bool = False) -> None:
        self.port, self.cookie, self.gzip = port, cookie, gzip
        self._streams: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None

    async def request(self, path: str, body: str | None = None, kind: str = "") -> Response:
        """Send a GET, or a POST if there is a body. Retry a lapsed connection, as browsers do."""
        reused = self._streams is not None
        try:
            return await self._exchange(path, body, kind)
        except BaseException as error:
            self.close()
            if not (reused and isinstance(error, BROKEN)):
                raise
        return await self.request(path, body, kind)

    async def _exchange(self, path: str, body: str | None, kind: str) -> Response:
        self._streams = self._streams or await asyncio.open_connection(HOST, self.port)
        reader, writer = self._streams
        lines = [
            f"{'GET' if body is None else 'POST'} {path} HTTP/1.1",
            f"Host: {HOST}:{self.port}",
            "Accept-Encoding: gzip" if self.gzip else "Accept-Encoding: identity",
        ]
        lines += [f"Cookie: {self.cookie}"] * bool(self.cookie)
        if body is not None:
            lines += [f"Content-Type: {kind}", f"Content-Length: {len(body.encode())}"]
            lines += [f"Origin: http://{HOST}:{self.port}"]
        writer.write("\r\n".join([*lines, "", body or ""]).encode())
        first, *rest = (await reader.readuntil(b"\r\n\r\n")).decode().strip().split("\r\n")
        headers = {name.lower(): value for name, _, value in (h.partition(": ") for h in rest)}
        if "transfer-encoding" not in headers:
            content = await reader.readexactly(int(headers.get("content-length", 0)))
        else:
            content, size = b"", 1
            while size:
                size = int(await reader.readline(), 16)
                content += (await reader.readexactly(size + 2))[:-2]
        return Response(int(first.split()[1]), headers, content)

    def close(self) -> None:
        if self._streams:
            self._streams[1].close()
        self._streams = None
