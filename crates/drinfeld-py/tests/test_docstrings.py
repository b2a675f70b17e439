"""The examples of the package, run here and in SageMath."""

import doctest
import importlib
import inspect
import pkgutil

import pytest

import drinfeld
from drinfeld import algebra

MODULES = [module.name for module in pkgutil.walk_packages(drinfeld.__path__, "drinfeld.")]
PREAMBLE = [example.source for example in doctest.DocTestParser().get_examples(algebra.__doc__)]


def documented():
    """Each public class, function and method of `drinfeld.algebra`, once."""
    found = {}
    for name in algebra.__all__:
        found.setdefault(item := getattr(algebra, name), name)
        for method_name, method in inspect.getmembers(item, inspect.isfunction):
            if not method_name.startswith("_"):
                found.setdefault(method, f"{name}.{method_name}")
    return {name: item for item, name in found.items()}


def names_after(lines, names):
    for line in lines:
        exec(line, names)
    return names


def failures(docstring, names, name):
    test = doctest.DocTestParser().get_doctest(docstring, dict(names), name, None, 0)
    assert test.examples, f"{name} has no example"
    return doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(test).failed


@pytest.mark.parametrize("name", [name for name in MODULES if "algebra" not in name])
def test_the_examples_of_a_module(name):
    assert doctest.testmod(importlib.import_module(name)).failed == 0


def test_each_part_of_algebra_has_types_and_an_example_that_holds():
    assert failures(algebra.__doc__, {}, "algebra") == 0
    names = names_after(PREAMBLE, {})
    for name, item in documented().items():
        assert inspect.isclass(item) or "return" in item.__annotations__, name
        assert failures(item.__doc__ or "", names, name) == 0


UNLIKE_SAGEMATH = {
    "AdditiveSeries": "it prints a lazy series without spaces",
    "CurveDrinfeldModule.A_field": "it wraps K",
    "CurveFunction.degree": "x is its symbolic variable",
    "DrinfeldModularForms.basis": "it needs a part that is not installed",
    "DrinfeldModularForms.coefficient_forms": "its h is a root of Δ, and not of -Δ",
    "DrinfeldModularForms.polynomial_ring": "its ring has all the variables",
    "DrinfeldModularFormsElement": "it prints coefficients with signs",
    "DrinfeldModularFormsElement.polynomial": "its ring has all the variables",
    "DrinfeldModuleHomset.identity": "its identity has another class",
    "DrinfeldModuleMorphism.right_gcd": "it cannot subtract 1 from the Frobenius",
    "DrinfeldModules.random_object": "it refuses Python's integers",
    "RationalFunction.valuation": "it needs the prime",
}


def test_sagemath_prints_the_same_wherever_it_has_the_method(capsys):
    names = {}
    for part in "modules", "symbolics", "pari":
        names |= vars(pytest.importorskip(f"passagemath_{part}"))
    names |= vars(importlib.import_module("sage.modular.drinfeld_modform.all"))
    shared = [line for line in PREAMBLE[1:] if "E" not in line and "QuadraticOrder" not in line]
    del names["R"]
    names = names_after(shared, names)
    same, different = 0, {}
    for name, item in documented().items():
        own = dict(names)
        for example in doctest.DocTestParser().get_examples(item.__doc__):
            try:
                exec(compile(example.source, name, "single"), own)
                printed = capsys.readouterr().out
            except (AttributeError, NameError):
                break
            except Exception as error:
                printed = repr(error)
            if printed.split() == example.want.split():
                same += 1
            else:
                different[name] = printed
    assert not {name: text for name, text in different.items() if name not in UNLIKE_SAGEMATH}
    assert same > 130


def test_each_public_method_of_sagemath_is_here():
    pytest.importorskip("passagemath_modules")
    folder = "sage.rings.function_field.drinfeld_modules"
    category = importlib.import_module("sage.categories.drinfeld_modules").DrinfeldModules
    theirs = {category.ParentMethods: algebra.DrinfeldModule}
    for module, name, ours in [
        ("drinfeld_module", "DrinfeldModule", algebra.DrinfeldModule),
        ("finite_drinfeld_module", "DrinfeldModule_finite", algebra.DrinfeldModule),
        ("charzero_drinfeld_module", "DrinfeldModule_charzero", algebra.DrinfeldModule),
        ("charzero_drinfeld_module", "DrinfeldModule_rational", algebra.DrinfeldModule),
        ("morphism", "DrinfeldModuleMorphism", algebra.DrinfeldModuleMorphism),
        ("homset", "DrinfeldModuleHomset", algebra.DrinfeldModuleHomset),
        ("action", "DrinfeldModuleAction", algebra.DrinfeldModuleAction),
    ]:
        theirs[getattr(importlib.import_module(f"{folder}.{module}"), name)] = ours
    for kind, ours in theirs.items():
        methods = {name for name, item in vars(kind).items() if inspect.isfunction(item)}
        assert {name for name in methods if name[0] != "_"} <= {*dir(ours)}
