import io
import json
from pathlib import Path

import pytest
from openpyxl import Workbook

from mechgame.files.reading.load import load
from mechgame.values.errors import InputError

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
SCENARIOS = {path.stem: json.loads(path.read_text("utf-8")) for path in EXAMPLES.glob("*.json")}
SCENARIOS = {name: scenario for name, scenario in sorted(SCENARIOS.items()) if name != "transcript"}


def workbook(*rows, **sheets):
    """An xlsx file with these rows on one sheet, or with several named sheets."""
    book = Workbook()
    book.remove(book.active)
    for title, lines in (sheets or {"Sheet": rows}).items():
        sheet = book.create_sheet(title)
        for line in lines:
            sheet.append(line)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def refusal(content, mechanism="random-priority", **more):
    with pytest.raises(InputError) as caught:
        load(content, mechanism, **more)
    return str(caught.value)


def reports(understood, field="ranking"):
    return {player["name"]: player.get(field) for player in understood.scenario["players"]}


def notes(understood):
    return " ".join(understood.notes)
