"""`mechgame study`: make, steer and export studies. It is safe while the server runs."""

import sys
import time
from argparse import SUPPRESS, ArgumentParser, Namespace
from pathlib import Path
from urllib.parse import urlsplit

from mechgame.commands import Subparsers
from mechgame.experiments.studies.design_file import READY_DESIGN, open_design
from mechgame.experiments.studies.owning import (
    create_study,
    delete_participant,
    owner_link,
    participant_link,
)
from mechgame.experiments.studies.store import StudyStore
from mechgame.experiments.studies.study import Study, StudyState
from mechgame.files.reading.source import read_bytes
from mechgame.values.errors import InputError, quoted
from mechgame.web.codes import read_code
from mechgame.web.database.database import default_folder
from mechgame.web.database.last_address import server_url
from mechgame.web.database.owner_access import finish_deleting, opened, refuse_if_empty

_STATES = {
    "pause": (StudyState.PAUSED, "let nobody new begin"),
    "close": (StudyState.CLOSED, "take no more moves from anybody"),
    "open": (StudyState.OPEN, "undo a pause or a close"),
}


def add_parser(subparsers: Subparsers) -> ArgumentParser:
    parser = subparsers.add_parser("study", help="create, list, close or export studies by link")
    parser.set_defaults(action=_list, data=None)
    actions = parser.add_subparsers(metavar="ACTION")

    def add(name: str, action: object, purpose: str, *arguments: str) -> ArgumentParser:
        subparser = actions.add_parser(name, help=purpose, description=purpose)
        subparser.set_defaults(action=action)
        for argument in arguments:
            subparser.add_argument(argument, metavar=argument.upper())
        return subparser

    add("example", None, "print the ready design, solo against stakes")
    create = add("create", _create, "make a study from a design, and print its link", "design")
    add("list", _list, "list the studies (the default)")
    link = add("link", _link, "print a one-time link to a study's results page", "code")
    for name, (state, purpose) in _STATES.items():
        add(name, _set_state, purpose, "code").set_defaults(state=state)
    export = add("export", _export, "write the data and its description", "code", "folder")
    export.add_argument("--ids", action="store_true", help="name people by ID, not by pseudonym")
    delete = add("delete", _delete, "delete a study and all its data", "code")
    delete.add_argument("--participant", metavar="ID", help="delete only this participant")
    for subparser in (create, link):
        subparser.add_argument("--public-url", metavar="URL", help="the server's address")
    for subparser in (parser, *actions.choices.values()):
        subparser.add_argument(
            "--data", type=Path, metavar="FOLDER", default=SUPPRESS, help="as for serve"
        )
    return parser


def _existing(store: StudyStore, options: Namespace) -> Study:
    study = store.find(read_code(options.code))
    if study is None:
        raise InputError(f"There is no study {quoted(options.code)} in {store.database.path}.")
    return study


def _create(store: StudyStore, options: Namespace) -> None:
    from mechgame.experiments.studies.cautions import design_cautions

    design = open_design(read_bytes(options.design))
    study, folder = create_study(store, design), store.database.path.parent
    url = server_url(folder, options.public_url, for_others=True)
    # The link stands alone on standard output, for scripts.
    print(participant_link(url, study.code), flush=True)
    notes = [
        f"That is the participants' link to study {study.code}. It works while mechgame serves.",
        f"Your own link to its results works once, within a day: "
        f"{owner_link(store, server_url(folder, options.public_url), study.code)}",
        *design_cautions(design, time.time()),
    ]
    if urlsplit(url).hostname in ("localhost", "127.0.0.1"):
        notes.append("Those links work only on this computer. For others, give --public-url.")
    print(*notes, sep="\n", file=sys.stderr)


def _list(store: StudyStore, _: Namespace) -> None:
    studies = store.studies()
    print("Code        State   Started  Finished  Title" if studies else "There are no studies.")
    for study in studies:
        people, state = store.people(study.code), study.state(time.time())
        finished = sum(bool(person.finished) for person in people)
        title = "".join(filter(str.isprintable, study.design.name))
        print(f"{study.code}  {state:6}  {len(people):7}  {finished:8}  {title}")


def _link(store: StudyStore, options: Namespace) -> None:
    url = server_url(store.database.path.parent, options.public_url)
    print(owner_link(store, url, _existing(store, options).code))


def _set_state(store: StudyStore, options: Namespace) -> None:
    study = _existing(store, options)
    if options.state != StudyState.CLOSED and study.design.is_past(time.time()):
        raise InputError(f"Study {study.code} closed for good on {study.design.closes}.")
    store.set_state(study.code, options.state)
    print(f"Study {study.code} is {options.state}.")


def _export(store: StudyStore, options: Namespace) -> None:
    from mechgame.experiments.studies.dataset import Dataset
    from mechgame.experiments.studies.export import export_files

    dataset, folder = Dataset.of(store, _existing(store, options)), Path(options.folder)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        files = export_files(dataset, ids=options.ids)
        for name, content in files.items():
            (folder / name).write_bytes(content)
    except OSError as error:
        raise InputError(
            f"{error.filename or folder} cannot be written: {error.strerror}."
        ) from error
    print(f"Wrote {', '.join(files)} to {folder}.")


def _delete(store: StudyStore, options: Namespace) -> None:
    code = _existing(store, options).code
    if options.participant is None:
        store.delete(code)
        print(f"Deleted study {code}.")
    else:
        delete_participant(store, code, options.participant)
        print(f"Deleted participant {quoted(options.participant)} of study {code}.")
    finish_deleting(store.database)


def execute(options: Namespace) -> int:
    if options.action is None:
        print(READY_DESIGN.read_text(encoding="utf-8"), end="")
        return 0
    folder = options.data or default_folder()
    if options.action is not _create:
        refuse_if_empty(folder)
    with opened(folder, writing=options.action not in (_list, _export)) as database:
        options.action(StudyStore(database), options)
    return 0
