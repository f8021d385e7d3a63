"""From a file to its bytes, and from bytes to text."""

import codecs
import re
from pathlib import Path

from mechgame.files.reading.column_map import Fix, Problem, TableError
from mechgame.values.errors import InputError, quoted

MAX_BYTES = 10 * 2**20
MAX_CELLS = 3_000_000
DRAWS_COLUMNS = ("player", "condition", "index", "value", "range")
"""mechgame's exported draws begin with these columns, and may be larger than other files."""
MAX_DRAWS_BYTES = 100 * 2**20

# UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_SCRIPTS = {
    **{"cp1251": "Cyrillic", "cp1253": "Greek", "cp1255": "Hebrew", "cp1256": "Arabic"},
    **{"cp932": "Japanese", "gb18030": "Chinese (GBK)", "cp949": "Korean", "big5": "Big5"},
}
ENCODINGS = {
    **{"utf-8": "UTF-8", "utf-16": "UTF-16", "cp1252": "Western", "mac-roman": "Western (old Mac)"},
    **{"cp1250": "Central European", "cp1254": "Turkish", "cp1257": "Baltic", **_OTHER_SCRIPTS},
}
_NOT_TEXT = re.compile("[\x00-\x08\x0e-\x19\ud800-\udfff]")
_SAMPLE_BYTES = 50_000


def read_bytes(path: str | Path) -> bytes:
    """Return a file's content, if it is within the size limit."""
    shown = quoted(str(path), limit=200)
    if Path(path).is_dir():
        raise InputError(f"{shown} is a folder. Give one of the files in it.")
    try:
        with Path(path).open("rb") as file:
            data = file.read(MAX_BYTES + 1)
            data += file.read(_size_limit(data) + 1 - len(data))
    except FileNotFoundError:
        raise InputError(f"There is no file called {shown}.") from None
    except OSError as error:
        raise InputError(f"{shown} cannot be read: {error.strerror}.") from None
    check_size(data)
    return data


def _size_limit(content: bytes | str) -> int:
    heading = ",".join(DRAWS_COLUMNS).encode()
    starts = heading, codecs.BOM_UTF8 + heading
    return (
        MAX_DRAWS_BYTES if isinstance(content, bytes) and content.startswith(starts) else MAX_BYTES
    )


def check_size(content: bytes | str) -> None:
    if len(content) > (limit := _size_limit(content)):
        raise InputError(f"The file is larger than the limit of {limit // 2**20} MB.")


def decode(data: bytes) -> str:
    """Return the text in a file, whatever its encoding, with every line ending as a line feed."""
    return decode_with_notes(data)[0]


def decode_with_notes(data: bytes, chosen: str | None = None) -> tuple[str, list[str]]:
    """Return the text as `decode` does, with a note if the encoding had to be guessed."""
    check_size(data)
    notes = []
    encoding = chosen or _wide_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except (LookupError, ValueError):
        if chosen:
            raise InputError(
                f"The file cannot be read as {quoted(chosen)}. Some encodings are "
                f"{', '.join(ENCODINGS)}."
            ) from None
        if encoding:
            raise InputError("The file is damaged, or is not text.") from None
        text, guess = _decode_legacy(data.removeprefix(codecs.BOM_UTF8))
        notes.append(
            f"The file is not UTF-8, so it was read as {guess}. "
            "If names look wrong, choose another encoding."
        )
    if _NOT_TEXT.search(text):
        raise InputError("The file is not text. Save it as CSV or xlsx.")
    # DOS tools end a file with Ctrl-Z.
    return unify_lines(text.lstrip("\ufeff").rstrip("\x1a")), notes


def unify_lines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero half of each ASCII character.
    sample = data[:_SAMPLE_BYTES]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > max(len(sample) // 8, 4 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode_legacy(data: bytes) -> tuple[str, str]:
    """Return the text, and the name of the code page that was assumed."""
    sample = data[:_SAMPLE_BYTES]
    # Western accents stand alone among ASCII letters; other scripts come in runs.
    partly_utf8 = any(map(_has_utf8_accents, data.splitlines()))
    has_runs = re.search(rb"[\x80-\xff]{3}|(?:[\x81-\x9f][\x40-\xfc]){2}", sample)
    if has_runs and not partly_utf8:
        # Korean shares its bytes with the commoner Chinese characters, but stops at C8.
        leads = b"".join(re.findall(rb"([\x80-\xff]).", sample, re.DOTALL))
        is_paired = re.fullmatch(rb"(?:[\x00-\x7f]|[\xa1-\xf7][\xa1-\xfe])*+.?", sample, re.DOTALL)
        if is_paired and max(leads) > 0xC8 and 4 * sum(lead > 0xD7 for lead in leads) <= len(leads):
            return data.decode("gb18030", "replace"), "gb18030"
        if is_paired and min(leads) >= 0xB0 and max(leads) <= 0xC8:
            return _as_korean(data), "cp949"
        from charset_normalizer import from_bytes

        if match := from_bytes(data, cp_isolation=list(_OTHER_SCRIPTS)).best():
            return str(match), match.encoding
    # Rows added in Excel to a UTF-8 file leave it with both encodings.
    if partly_utf8:
        text = data.decode("utf-8", "surrogateescape")
        return re.sub("[\udc80-\udcff]+", _stray_bytes, text), "Windows-1252"
    return data.decode("cp1252", "replace"), "Windows-1252"


def _as_korean(data: bytes) -> str:
    """A few syllables, none of them a common surname, could as well be Chinese."""
    korean = data.decode("cp949", "replace")
    words = re.findall("[^\x00-\x7f]+", korean)
    if len(set("".join(words))) < 8 and not any(w[0] in "김이박최정강조윤장임한" for w in words):
        chinese = re.findall("[^\x00-\x7f]+", data.decode("gb18030", "replace"))[0]
        text = f"The encoding is not clear: is the text {quoted(words[0])} or {quoted(chinese)}?"
        fixes = (Fix(ENCODINGS[name], {"encoding": name}) for name in ("cp949", "gb18030"))
        raise TableError([Problem(text, None, None, tuple(fixes))])
    return korean


def _has_utf8_accents(line: bytes) -> bool:
    return not line.isascii() and "\ufffd" not in line.decode("utf-8", "replace")


def _stray_bytes(found: re.Match[str]) -> str:
    return found[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")
