import operator
import pathlib
import pickle

import pytest

import drinfeld
from drinfeld.algebra import (
    GF,
    AndersonMotive,
    CarlitzModule,
    DrinfeldModule,
    LaurentSeriesRing,
    LocalSeries,
    O,
    PowerSeriesRing,
    set_random_seed,
)

OPERATIONS = [operator.add, operator.sub, operator.mul, operator.truediv, lambda x, y: x**-3 * y**2]


def valuation_at_infinity(x):
    return x.denominator().degree() - x.numerator().degree() if x else float("inf")


@pytest.mark.parametrize("q", [2, 9])
def test_every_term_at_infinity_holds_whatever_the_unknown_terms_are(q):
    A = GF(q, "a")["T"]
    T = A.gen()
    set_random_seed(q)
    series = [
        LocalSeries(A.random_element(d), None, prec) for d in (0, 2, 7) for prec in (-2, 1, 5)
    ]
    for x in series:
        for y in [*series, T**3 + 1, A(1), T / (T**3 + 1)]:
            exact = [
                s.lift() + T ** -s.prec() * T / A.random_element(1)
                if isinstance(s, LocalSeries)
                else s / A(1)
                for s in (x, y)
            ]
            for operation in OPERATIONS:
                found = operation(x, y)
                assert valuation_at_infinity(operation(*exact) - found.lift()) >= found.prec()
        # A product loses no relative precision, and an exact factor moves the absolute one.
        assert (x * x).prec() - 2 * x.valuation() == x.prec() - x.valuation()
        assert (x * T**4).prec() == x.prec() - 4 and x * T**4 / T**4 == x == T - (T - x)


def test_a_series_at_a_prime_may_have_a_pole():
    A = GF(3)["T"]
    T = A.gen()
    place = T**2 + 1
    x, y = LocalSeries(T**5 + 2, place, 3), LocalSeries(T + 1, place, 2)
    assert (x * y).lift() == (T**5 + 2) * (T + 1) % place**2 and (x - y).prec() == 2
    assert x / x == x**0 and (x * place).valuation() == 1 and (1 / y * y).lift() == 1
    assert str(y / place) == "(T + 1)*(T^2 + 1)^-1 + O((T^2 + 1)^1)"
    assert (y / place).lift() == (T + 1) / place and (x * place).prec() == 4
    with pytest.raises(TypeError):
        x + LocalSeries(T, None, 3)


def test_a_negative_twist_keeps_its_poles():
    series = CarlitzModule(GF(3)["T"]).l_series(3, twist=-6)
    text = drinfeld.l_series(q=3, phi="T + tau", precision=3, twist=-6)
    assert [*map(str, series)] == text.splitlines()
    assert str(series[1]) == "2*T^3 + T + O(T^-3)" and series[1].valuation() == -3
    assert series[1][-3] == 2 and str(series[1] ** 2) == "T^6 + T^4 + T^2 + O(T^0)"


def test_the_special_value_over_the_class_polynomial_is_a_unit():
    A = GF(2)["T"]
    phi = DrinfeldModule(A, [A.gen(), A.gen() ** 4])
    unit = phi.l_series(300, at=1) / phi.class_polynomial()
    terms = phi.exponential().ore_polynomial(7)
    assert valuation_at_infinity(terms(unit.lift()) - phi.taelman_unit()) > 50


def power_series(library, base):
    R = library.PowerSeriesRing(base, "t", default_prec=7)
    t, c = R.gen(), base.gen()
    f, g = 1 + c * t + t**3 + library.O(t**7), t - c * t**2
    return [R, f, f * g, f / (1 + g), f**-3, f(g), g(g), 1 / (1 - g), f - f, f[1], (f / t).prec()]


@pytest.mark.parametrize("q", [5, 4])
def test_power_series_are_those_of_sagemath(q):
    pytest.importorskip("passagemath_symbolics")
    sagemath = pytest.importorskip("passagemath_modules")
    for base in lambda library: library.GF(q, "a"), lambda library: library.GF(q, "a")["T"]:
        ours, theirs = (power_series(one, base(one)) for one in (drinfeld.algebra, sagemath))
        assert [*map(str, ours)] == [*map(str, theirs)]


def test_series_move_to_a_ring_that_holds_the_result():
    A = GF(3)["T"]
    T, t = A.gen(), A[["t"]].gen()
    assert str(1 / (T + t + O(t**2))) == "1/T + 2/T^2*t + O(t^2)"
    assert (t / T).parent().base_ring() is A.fraction_field() and (t / T)[1] == 1 / T
    assert (1 / t).parent() == LaurentSeriesRing(A, "t") and t in PowerSeriesRing(A, "t")
    assert (T + t).frobenius() == T**3 + t**3
    for call in lambda: (t + O(t**3))(1 + t), lambda: (1 + t) ** 10**12, lambda: A.completion(T**2):
        with pytest.raises(ValueError):
            call()
    with pytest.raises(ZeroDivisionError):
        1 / O(t**3)


def test_the_exponential_is_added_composed_and_called():
    A = GF(3)["T"]
    T = A.gen()
    phi = DrinfeldModule(A, [T, 1, T])
    exp, log, x = phi.exponential(), phi.logarithm(), 1 / (T + 1)
    assert (exp(phi.ore_polring()(T)) - phi(T)(exp)).ore_polynomial(4) == 0
    assert log(exp).ore_polynomial(4) == 1 and (T * exp + log)[3] == T * exp[3] + log[3]
    assert exp(log(x, 50)) == x and exp(log(x, 50)).prec() == 50
    assert phi(T)(exp(x, 50)) == exp(T * x, 50) == phi(T)(exp)(x, 50)
    z = PowerSeriesRing(phi.base(), "z").gen()
    assert exp(log.power_series(10)) == z and exp(z + O(z**4))[3] == exp[3]
    with pytest.raises(ValueError, match=r"radius of convergence is q\^\(1\)"):
        log(T)


def stored():
    A = GF(9, "a")["T"]
    T, t, phi = A.gen(), A[["t"]].gen(), DrinfeldModule(A, [A.gen(), 1, A.gen()])
    series = [phi.l_series(9, at=1), A.completion(T + 1)(1 / (T**2 - 1)), T / t + O(t**2), t - t]
    motives = [phi.anderson_motive(dual=True), phi.anderson_motive().reduction(T + 1)]
    return [*series, t.parent(), A.completion(), phi.exponential(10) + phi.gen(), *motives]


def test_pickles_of_version_two_open():
    saved = (pathlib.Path(__file__).parent / "data/series-2.pickle").read_bytes()
    for data in saved, pickle.dumps(stored()):
        assert pickle.loads(data) == stored() and repr(pickle.loads(data)) == repr(stored())


@pytest.mark.parametrize("name", ["drinfeld.algebra", "passagemath_modules"])
def test_values_and_motives_on_either_kind_of_object(name):
    if name != "drinfeld.algebra":
        pytest.importorskip("passagemath_symbolics")
    library = pytest.importorskip(name)
    A = library.GF(3)["T"]
    T, phi = A.gen(), library.DrinfeldModule(A, [A.gen(), 1, A.gen()])
    values = [drinfeld.multizeta(A, index, 60) for index in ([3], [1, 2])]
    assert [[*row] for row in drinfeld.linear_relations(values).rows()] == [[1, T**3 - T]]
    assert (values[1].valuation(), values[1].prec(), values[1][5]) == (3, 60, 2)
    assert drinfeld.multizeta(A, [1] * 9, 7).prec() == 7
    period = drinfeld.carlitz_period(A, 60)
    assert (
        drinfeld.linear_relations(series=[period, drinfeld.multizeta(A, 2, 60)])[0, 1] == T**3 - T
    )
    log = drinfeld.logarithm(phi, at=1 / T, precision=30)
    assert drinfeld.exponential(phi, at=log) * 1 == drinfeld.exponential(phi, at=log, precision=99)
    assert drinfeld.linear_relations([drinfeld.exponential(phi, at=log), 1 / T])[0, 0] in (1, 2)

    R = A.base_ring()["theta"]["T"]
    theta = R.base_ring().gen()
    rows = [[R(1), R.gen() - theta], [R(theta), R(0)]]
    matrix = rows if library is drinfeld.algebra else library.matrix(rows)
    found = drinfeld.l_series(motive=matrix, precision=4, twist=1, place=T + 1, at=1)
    assert found == drinfeld.l_series(phi, 4, place=T + 1, at=1)
    dual = drinfeld.motive(motive=matrix, get="matrix").twist(-1)
    assert dual == drinfeld.motive(phi, dual=True, get="matrix")


def test_motives_over_a_finite_field():
    A, K = GF(4, "a")["T"], GF(4, "a").extension(3, "z")
    z, T = K.gen(), K["T"].gen()
    phi = DrinfeldModule(A, [z, z + 1, 1])
    motive = AndersonMotive(A, [[0, 1], [T - z, z + 1]])
    assert motive == AndersonMotive(phi) == AndersonMotive(A, motive.matrix())
    assert motive.frobenius_charpoly() == phi.frobenius_charpoly()
    assert AndersonMotive(A, K).twist(1) == motive.determinant()
    for call in motive.discriminant, motive.dual().matrix, lambda: AndersonMotive(A, [[T, z]]):
        with pytest.raises(ValueError):
            call()
