"""Making a study, and who may see it."""

import secrets
import time
from dataclasses import replace
from importlib.metadata import version

from mechgame.experiments.studies.design import StudyDesign
from mechgame.experiments.studies.store import StudyStore
from mechgame.experiments.studies.study import Study, StudyState
from mechgame.values.errors import InputError, quoted
from mechgame.web.codes import KEY_SECONDS, hashed, random_code

MAX_STUDIES = 500
_CODE_LENGTH = 10  # A code must be unguessable, as the link is all that a participant needs.


def create_study(store: StudyStore, design: StudyDesign, owner: str | None = None) -> Study:
    if design.seed is None:
        design = replace(design, seed=secrets.randbelow(10**9))
    code, secret = random_code(_CODE_LENGTH), secrets.token_hex(16)
    study = Study(code, design, secret, StudyState.OPEN, time.time(), version("mechgame"))
    with store.database.transaction():
        if store.count() >= MAX_STUDIES:
            raise InputError(f"This server holds its limit of {MAX_STUDIES} studies. Delete one.")
        store.add(study)
        if owner:
            store.add_owner(code, owner)
    return study


def participant_link(server_url: str, code: str) -> str:
    return f"{server_url.rstrip('/')}/study?code={code}"


def owner_link(store: StudyStore, server_url: str, code: str) -> str:
    """Return a link that makes one more browser an owner, once."""
    key = secrets.token_urlsafe(24)
    store.add_key(code, hashed(key), time.time() + KEY_SECONDS)
    return f"{server_url.rstrip('/')}/experiments?study={code}&key={key}"


def owned_study(store: StudyStore, code: str, device: str, key: str = "") -> Study:
    if key and not store.owns(code, device) and store.use_key(code, hashed(key), time.time()):
        store.add_owner(code, device)
    study = store.find(code) if store.owns(code, device) else None
    if study is None:
        spent = "That owner's link was used already or has expired. " if key else ""
        raise InputError(
            f"{spent}This browser owns no study {quoted(code)}. Its owner can make you a link, "
            "and so can “mechgame study link CODE” on the server."
        )
    return study


def delete_participant(store: StudyStore, code: str, id_: str) -> None:
    """Delete a participant, which frees their ID and their place under the cap."""
    person = store.person(code, "id", id_.strip()) or store.person(code, "pseudonym", id_.strip())
    if person is None:
        raise InputError(f"Nobody in this study has the ID or pseudonym {quoted(id_)}.")
    store.delete_person(code, person)
