"""A program written against a release keeps working."""

import inspect
import re
from functools import reduce

import pytest

import mechgame
from mechgame.cli import main


def test_functions_keep_their_parameters_and_new_ones_are_optional(expected):
    for name, released in expected["parameters"].items():
        function = reduce(getattr, name.split(".")[1:], mechgame)
        parameters = list(inspect.signature(function).parameters.values())
        # Python keeps **settings last, so a new keyword has to come before it.
        if parameters[-1].kind is inspect.Parameter.VAR_KEYWORD and parameters[-1].name in released:
            parameters.insert(len(released) - 1, parameters.pop())
        assert [parameter.name for parameter in parameters[: len(released)]] == released, name
        assert all(
            parameter.default is not parameter.empty for parameter in parameters[len(released) :]
        ), name


def test_commands_keep_their_flags(expected, capsys):
    for command, flags in expected["flags"].items():
        with pytest.raises(SystemExit):
            main([*command.split(), "--help"])
        assert set(flags) <= set(re.findall(r"--[a-z-]+", capsys.readouterr().out)), command


def test_scenarios_keep_their_results(expected):
    for run in expected["runs"]:
        result = mechgame.run(run["scenario"])
        assert set(run["result_keys"]) <= result.keys()
        assert (result["games"], result["outcome"]) == (run["games"], run["outcome"])


def test_scenarios_keep_their_checks(expected):
    # Not every release's samples list their checks.
    for run in expected["runs"]:
        found = {check["name"]: check["holds"] for check in mechgame.check(run["scenario"])}
        assert found
        for check in run.get("checks", ()):
            assert check["name"] in found
            assert check["holds"] in (None, found[check["name"]])


def test_odds_stay_the_same(expected):
    for case in expected["odds"]:
        found = mechgame.odds(case["scenario"])
        assert {key: found[key] for key in case["odds"]} == case["odds"]


def test_an_analysis_keeps_its_keys(expected):
    report = mechgame.analyse({"Ana": "HTTHTHHTHT" * 3, "Ben": "HHTTHTHTTH" * 3})
    assert set(expected["analyse_keys"]) <= report.keys()
    assert set(expected["analyse_player_keys"]) <= report["players"][0].keys()
