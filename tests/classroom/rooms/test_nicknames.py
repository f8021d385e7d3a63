import pytest

from mechgame.classroom.exports.slips import slips_page
from mechgame.classroom.rooms.guests import TakenNameError
from mechgame.values.errors import InputError
from tests.classroom.classroom import Classroom

ORDINARY = [
    *("Ann", "Anne", "Ian", "Lan", "Arnie", "Amie", "Zoë", "Zoe", "Işık", "Nguyễn", "Nguyên"),
    *("O'Neil", "Kaʻiulani", "Player 1", "Player 11", "R2-D2", "Анна", "Аня", "Вера", "Марiя"),
    *("Ηλίας", "Νίκος", "Արամ", "ნინო", "דוד", "דנה", "محمد", "أحمد", "علی\u200cرضا", "प्रिया"),
    *("ශ්\u200dරී", "முருகன்", "น้ำฝน", "မြင့်မြတ်", "བསྒྲུབས", "ሰላም", "李明", "李朋", "さくら"),
    *("ケンKen", "민준", "민주", "Ivan Иванов", "🦊", "❤️", "👩\u200d🔬", "🇫🇷", "🇩🇪"),
]
INVISIBLE = [
    "\u3164",
    "\u2800",
    "\u115f\u1160",
    "\uffa0",
    "\u200d",
    "\u0301",
    "\ufe0f",
    "\U000e0041",
]
ALIKE = {
    "Ann": ["Аnn", "Αnn", "Ann\u3164", "A\u200dnn", "An\ufe0fn", "𝐀nn", "ꓮnn", "Ann\U000e0020"],
    "Alex": ["AIex", "A1ex"],
    "Bepa": ["Вера"],
    "Иванов": ["Ивaнов", "ИВАНОВ"],
    "Zoë": ["Zoe\u0308", "Zoё"],
    "力": ["カ"],
}


def test_ordinary_names_in_any_script_sit_together(registry):
    assert [member.name for member in Classroom(registry, ORDINARY).state.present()] == ORDINARY


def test_invisible_and_look_alike_names_are_refused(registry):
    room = Classroom(registry, ALIKE)
    fakes = [fake for lookalikes in ALIKE.values() for fake in lookalikes]
    for name in (*INVISIBLE, *fakes, "Bеn", "seat 3", "a" + "\u0301" * 20):
        with pytest.raises(InputError):
            room.device("other").join(name)
    with pytest.raises(TakenNameError, match="looks like “Alex”"):
        room.host.rename(0, "AIex")
    with pytest.raises(InputError, match="“BiII” looks like “Bill”"):
        room.host.add_roster(["Bill", "BiII"])
    assert len(room.state.members) == len(ALIKE)


def test_a_personal_code_takes_one_seat_once(room):
    room.host.add_roster(["Eve", "<Fay>"])
    room.host.give_codes()
    room.restart()
    eve, fay = (room.state.members[id_] for id_ in (4, 5))
    slips = slips_page([eve, fay], room.code, "http://127.0.0.1")
    printed = "-".join((eve.code[:3], eve.code[3:6], eve.code[6:]))
    assert printed in slips and "&lt;Fay&gt;" in slips
    phone, other = room.device("phone"), room.device("other")
    for text, refusal in (
        ("Eve", "needs the personal code"),
        ("C" * 9, "No seat"),
        ("Gus", "lock"),
    ):
        with pytest.raises(InputError, match=refusal):
            phone.join(text)
    phone.join(printed.lower())
    phone.join(fay.code)
    with pytest.raises(TakenNameError, match="has been used"):
        other.join(printed)
    assert [member.name for member in room.state.present()] == [*room.names, "Eve"]
