"""A light page as one HTML document: its styles, its script and the first screen."""

import base64
import hashlib
import json
import struct
import zlib

from markupsafe import escape

from mechgame.web.light_page.base import Page, Screen
from mechgame.web.light_page.bundle import bundle, compact
from mechgame.web.styles import joined_sheets

_HEAD = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>{styles}</style>
<main class="mg mg-phone">
<p class="mg-notice warning mg-unable">This page needs JavaScript, and a browser from late 2021 or \
after, such as Safari 15.</p>
</main>
<script type="module">{script}</script>
<script type="application/json" id="screen">"""
_GZIP_HEADER = b"\x1f\x8b\x08\0\0\0\0\0\0\xff"


def _deflated(data: bytes, ending: int) -> bytes:
    # Clearing a large window would cost a screen more than compressing it does.
    bits = min(max(len(data).bit_length(), 9), zlib.MAX_WBITS)
    compressor = zlib.compressobj(9, wbits=-bits, memLevel=bits - 7)
    return compressor.compress(data) + compressor.flush(ending)


def _policy_hash(script: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()}'"


class Document:
    def __init__(self, page: type[Page]) -> None:
        script = bundle(page.script).replace("</script", r"<\/script")
        styles = compact(joined_sheets(page.sheets))
        head = _HEAD.format(title=escape(page.title), styles=styles, script=script)
        self._head = head.encode()
        self._packed_head = _GZIP_HEADER + _deflated(self._head, zlib.Z_SYNC_FLUSH)
        self._head_checksum = zlib.crc32(self._head)
        later = bundle(page.later_script) if page.later_script else "const $0 = {}"
        self.later_script = f"(() => {{\n{later}\nwindow.mechgameLater = $0\n}})()"
        allowed = f"{_policy_hash(script)} {_policy_hash(self.later_script)}"
        self.policy = (
            f"default-src 'self'; script-src {allowed}; style-src 'unsafe-inline'; "
            "img-src data:; base-uri 'none'; frame-ancestors 'self'"
        )

    def write(self, screen: Screen, *, gzipped: bool) -> bytes:
        """Write the document.

        All but the screen is compressed once, and the screen continues that stream.
        """
        tail = (json.dumps(screen).replace("<", r"\u003c") + "</script>").encode()
        if not gzipped:
            return self._head + tail
        trailer = struct.pack(
            "<II", zlib.crc32(tail, self._head_checksum), len(self._head) + len(tail)
        )
        return self._packed_head + _deflated(tail, zlib.Z_FINISH) + trailer
