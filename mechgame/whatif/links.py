"""A scenario as text for a link: a version, a dot, and compressed JSON in URL-safe base 64."""

import json
import re
import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from mechgame.files.reading.jsonfile import MAX_NESTING, json_from_text
from mechgame.mechanisms.reading import read_object
from mechgame.values.errors import InputError, quoted
from mechgame.values.exact import to_digits, write_integer, write_quantity
from mechgame.whatif.budget import FULL_BUDGET, TooLargeError
from mechgame.whatif.profile import Data, read_profile

VERSION = "1"
MAX_LINK_LENGTH = 8_000
MAX_LINK_BYTES = 100_000
"""This limits the JSON once it is unpacked."""

_LINK = re.compile(r"([0-9]{1,6})\.([A-Za-z0-9_-]+)")
_DAMAGED = "This link is damaged or cut short. Ask for it again, or for the scenario's file."


def _plain(value: object, depth: int = 0) -> Any:
    """Return the same value in types that JSON carries without loss."""
    if depth >= MAX_NESTING:
        raise InputError(f"A shared scenario cannot be nested more than {MAX_NESTING} deep.")
    if isinstance(value, Mapping):
        return {
            to_digits(key) if isinstance(key, int) else str(key): _plain(part, depth + 1)
            for key, part in value.items()
        }
    if isinstance(value, list | tuple):
        return [_plain(part, depth + 1) for part in value]
    if value is None or isinstance(value, str | bool):
        return value
    if isinstance(value, int):
        return write_integer(value)
    if isinstance(value, Fraction):
        return write_quantity(value)
    if isinstance(value, float | Decimal):
        number = Decimal(str(value))
        if number.is_finite():
            return float(number) if Decimal(repr(float(number))) == number else str(number)
    raise InputError(f"{quoted(value)} cannot be shared.")


def to_json(scenario: Data) -> str:
    """Return a scenario's file, for when it is too large for a link."""
    return json.dumps(_plain(scenario), ensure_ascii=False, indent=2) + "\n"


def encode_link(scenario: Data) -> str:
    """Return text that needs no escaping in a URL. Raises TooLargeError if it should be a file."""
    too_large = TooLargeError("This scenario is too large for a link. Share its file instead.")
    packed = json.dumps(_plain(scenario), separators=(",", ":")).encode()
    if len(packed) > MAX_LINK_BYTES:
        raise too_large
    link = f"{VERSION}.{urlsafe_b64encode(zlib.compress(packed, 9)).decode().rstrip('=')}"
    if len(link) > MAX_LINK_LENGTH:
        raise too_large
    decode_link(link)  # Check it now, so that nobody is handed a link that will not open.
    return link


def decode_link(link: str) -> dict[str, Any]:
    """Return the checked scenario in a link."""
    if len(link) > MAX_LINK_LENGTH:
        raise TooLargeError(f"A link can have at most {MAX_LINK_LENGTH:,} characters.")
    match = _LINK.fullmatch(link.strip())
    if not match:
        raise InputError(_DAMAGED)
    version, body = match.groups()
    if version != VERSION:
        raise InputError(f"This mechgame opens links of version {VERSION}, not {version}.")
    unpacker = zlib.decompressobj()
    try:
        packed = unpacker.decompress(urlsafe_b64decode(f"{body}=="), MAX_LINK_BYTES + 1)
        text = packed.decode()
    except (ValueError, zlib.error):
        raise InputError(_DAMAGED) from None
    if len(packed) > MAX_LINK_BYTES:
        raise TooLargeError(f"This link unpacks to over the limit of {MAX_LINK_BYTES:,} bytes.")
    if not unpacker.eof or unpacker.unused_data:
        raise InputError(_DAMAGED)
    scenario = dict(read_object(_plain(json_from_text(text)), "A link's content"))
    read_profile(scenario, FULL_BUDGET)
    return scenario
