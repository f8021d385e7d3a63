"""Every public function documents its arguments and result, with an example that runs."""

import doctest
import inspect
import re

import pytest

import mechgame


def public_functions(module):
    for name in module.__all__:
        member = getattr(module, name)
        if inspect.ismodule(member):
            yield from public_functions(member)
        elif inspect.isclass(member):
            methods = inspect.getmembers(member, inspect.isfunction)
            yield from (method for called, method in methods if not called.startswith("_"))
        else:
            yield member


FUNCTIONS = {function.__qualname__: function for function in public_functions(mechgame)}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_arguments_result_and_errors_are_documented(name):
    _, *parts = re.split(r"^(\w+)\n-+\n", inspect.getdoc(FUNCTIONS[name]), flags=re.MULTILINE)
    sections = dict(zip(parts[::2], parts[1::2], strict=True))
    entries = re.findall(r"^\**(\w[\w, ]*?)(?: :|$)", sections.get("Parameters", ""), re.MULTILINE)
    arguments = [each for each in inspect.signature(FUNCTIONS[name]).parameters if each != "self"]
    assert [argument for entry in entries for argument in entry.split(", ")] == arguments
    assert "Returns" in sections
    assert "Raises" in sections or not arguments


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_example_gives_what_it_shows(name):
    example = doctest.DocTestParser().get_doctest(FUNCTIONS[name].__doc__, {}, name, None, 0)
    failed, attempted = doctest.DocTestRunner(verbose=False).run(example)
    assert attempted
    assert not failed
