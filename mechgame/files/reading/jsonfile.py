"""JSON, read exactly and within bounds."""

import json
import re
from decimal import Decimal, InvalidOperation
from typing import NoReturn

from mechgame.files.reading.source import decode
from mechgame.values.errors import InputError, quoted
from mechgame.values.exact import read_integer

MAX_NESTING = 32

_STRING = r'"[^"\\]*+(?:\\.[^"\\]*+)*+"?'
_STRING_OR_BRACKET = re.compile(rf"{_STRING}|[\[\]{{}}]")
_KEY_OR_BRACE = re.compile(rf"({_STRING})(\s*:)?|[{{}}]")
_SURROGATE = re.compile("[\ud800-\udfff]")


class _RepeatedKeyError(Exception):
    pass


def read_json(data: bytes) -> object:
    """Return the value in a JSON file. Decimals come back as `Decimal`, so 0.1 stays 1/10."""
    return json_from_text(decode(data))


def json_from_text(text: str) -> object:
    if not text.strip():
        raise InputError("The file is empty.")
    _check_tokens(text)

    def refuse_at(token: str, cause: str) -> NoReturn:
        found = re.finditer(rf"{_STRING}|[-+.\w]+", text)
        position = next((match.start() for match in found if match[0] == token), 0)
        raise InputError(f"{_place(text, position)}: {cause}")

    def integer(token: str) -> int:
        try:
            return read_integer(token, "too long")
        except InputError as error:
            refuse_at(token, str(error))

    def decimal(token: str) -> Decimal:
        try:
            return Decimal(token)
        except InvalidOperation:
            refuse_at(token, f"{quoted(token)} is too large or too fine.")

    try:
        return json.loads(
            text,
            parse_int=integer,
            parse_float=decimal,
            parse_constant=lambda token: refuse_at(token, f"{token} is not a number."),
            object_pairs_hook=_without_repeats,
        )
    except json.JSONDecodeError as error:
        cause = _explain(error)
        raise InputError(f"{_place(text, error.pos)}: this is not valid JSON. {cause}") from None
    except _RepeatedKeyError:
        raise _repeated_key(text) from None


def _place(text: str, position: int) -> str:
    line = text.count("\n", 0, position) + 1
    column = position - text.rfind("\n", 0, position)
    return f"Line {line}, column {column}"


def _check_tokens(text: str) -> None:
    """Refuse deep nesting before the parser recurses into it, and text that cannot be printed."""
    depth = 0
    for match in _STRING_OR_BRACKET.finditer(text):
        token = match[0]
        if token in "[{":
            depth += 1
            if depth > MAX_NESTING:
                place = _place(text, match.start())
                raise InputError(f"{place}: the JSON is nested more than {MAX_NESTING} deep.")
        elif token in "]}":
            depth -= 1
        elif "\\u" in token and _has_half_character(token):
            place = _place(text, match.start())
            raise InputError(f"{place}: this text holds half of a Unicode character.")


def _has_half_character(string: str) -> bool:
    try:
        return bool(_SURROGATE.search(json.loads(string)))
    except json.JSONDecodeError:
        return False  # the parser reports it, with its place


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        raise _RepeatedKeyError
    return fields


def _repeated_key(text: str) -> InputError:
    """The parser's hook is not told where it is, so the key is looked for again."""
    open_objects: list[set[str]] = []
    for match in _KEY_OR_BRACE.finditer(text):
        if match[0] == "{":
            open_objects.append(set())
        elif match[0] == "}":
            open_objects.pop()
        elif match[2]:
            key = json.loads(match[1])
            if key in open_objects[-1]:
                break
            open_objects[-1].add(key)
    return InputError(f"{_place(text, match.start())}: the field {quoted(key)} is given twice.")


def _explain(error: json.JSONDecodeError) -> str:
    before, found = error.doc[: error.pos].rstrip(), error.doc[error.pos : error.pos + 1]
    if not found:
        return "The file ends too soon."
    if found in "]}" and before.endswith(","):
        return "Remove the comma before the closing bracket."
    if found in "'‘’“”":
        return 'Text goes in straight double quotes (").'
    if found in "/#":
        return "JSON cannot hold comments."
    return f"{error.msg.removesuffix(' at').removesuffix(' starting')} at {quoted(found)}."
