import subprocess
import sys
from fractions import Fraction

import pytest

from mechgame.values.errors import InputError
from mechgame.values.typed_text import name_key, typed_digits, typed_quantity


@pytest.mark.parametrize(
    ("text", "digits"),
    [
        (" 7 ", "7"),
        ("007", "007"),
        ("3.0", "3"),
        ("3,00", "3"),
        ("+3", "3"),
        ("１２３", "123"),
        ("٤٢", "42"),
        ("12 34 5", "12345"),
        ("1\u202f234", "1234"),
        ("1,000", "1000"),
        ("1,234.0", "1234"),
        ("1.234.567", "1234567"),
        ("1'234", "1234"),
        ("12,34,567", "1234567"),
        ("'0123", "0123"),
        ("2E+01", "20"),
        ("1.23456789E+08", "123456789"),
        pytest.param("9" * 20_000, "9" * 20_000, id="longest"),
    ],
)
def test_digits(text, digits):
    assert typed_digits(text, "Here") == digits


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2.65E+32", "rounded"),
        ("2,65E+32", "rounded"),
        ("1.23E+08", "rounded"),
        ("2.6525285981219107e+16", "rounded"),
        ("1e999999999", "rounded"),
        ("1.000", "could be a decimal"),
        ("3.5", "not a whole number"),
        ("1,5", "not a whole number"),
        ("1,2,3", "not a whole number"),
        ("2²", "not a whole number"),
        ("NaN", "not a whole number"),
        ("−1", "negative"),
        (" ", "needed"),
        pytest.param("9" * 20_001, "at most 20,000", id="too long"),
    ],
)
def test_refused_digits(text, cause):
    with pytest.raises(InputError, match=f"^Here: .*{cause}"):
        typed_digits(text, "Here")


@pytest.mark.parametrize(
    ("text", "mark", "value"),
    [
        ("0.1", "", "1/10"),
        ("0,125", "", "1/8"),
        ("−２，５", "", "-5/2"),
        ("4 / 3", "", "4/3"),
        ("1 234,5", "", "1234.5"),
        ("1.234,5", "", "1234.5"),
        ("1,234.5", "", "1234.5"),
        ("1.234", "", "1.234"),
        ("1,234", ",", "1.234"),
        ("1,234", ".", "1234"),
        ("2.5e-3", "", "1/400"),
    ],
)
def test_quantities(text, mark, value):
    assert typed_quantity(text, "Here", mark) == Fraction(value)


@pytest.mark.parametrize("text", ["1,234", "1 1/2", "1½", "1/0", "inf", "2.65E+32", "1e-999", "-"])
def test_refused_quantities(text):
    with pytest.raises(InputError, match=r"^Here: "):
        typed_quantity(text, "Here")


def test_names_compare_without_case_width_or_spacing():
    assert name_key(" Zoe\u0308  O’Neil\u200b") == name_key("ZOË O'NEIL")
    assert name_key("Ｓtraße") == name_key("STRASSE")
    assert name_key("Zoe") != name_key("Zoë")
    assert name_key("007") != name_key("7")


def test_phones_and_text_files_load_no_heavy_library():
    code = (
        "import sys, mechgame.values.typed_text, mechgame.files.writing.results;"
        "print({'openpyxl', 'numpy', 'pandas', 'streamlit'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
