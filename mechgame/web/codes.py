"""Codes that people type, and secrets that devices hold."""

import hashlib
import re
import secrets
import unicodedata

CODE_ALPHABET = "CDFHJKMNPRTVWXY3479"
KEY_SECONDS = 24 * 3600


def random_code(length: int) -> str:
    return "".join(secrets.choice(CODE_ALPHABET) for _ in range(length))


def read_code(text: str) -> str:
    return re.sub(r"[\s-]", "", unicodedata.normalize("NFKC", text[:40])).upper()


def hashed(secret: str) -> str:
    """Hash a device's cookie or a host key for storage.

    Both are long and random, so need no salt.
    """
    return hashlib.sha256(secret.encode()).hexdigest()
