import json
import subprocess

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

import cir_timing
from cir_timing import CirTimingError, CirTimingWarning

FIGURE_2 = dict(mu=0.2, theta=0.2, sigma=0.3, rate=0.05, cost=0.001)
TERMS = dict(rate=0.05, cost=0.001)
PRINTED_BAND = pytest.approx([0.1189, 0.2078], abs=5e-5)
BAND = ["switchEntry", "switchExit"]


def library(call, argument):
    """Asks the JavaScript library, with neither the command nor CSV in between."""
    code = f"it = JSON.parse(fs.readFileSync(0)); lib = require('cir-timing'); console.log(JSON.stringify({call}))"
    return json.loads(subprocess.check_output(["node", "--eval", code], input=json.dumps(argument).encode()))


def assert_same_as_library(solved, inputs, **shared):
    rows = [{**row, **shared} for row in solved[inputs].astype(float).to_dict("records")]
    want = pd.DataFrame(library("it.map((row) => lib.solve(row))", rows), index=solved.index)
    assert list(solved["status"]) == list(want.pop("regime"))
    assert_frame_equal(solved[want.columns], want.astype(float), check_exact=True)


def book(**columns):
    return pd.DataFrame({"mu": [0.2] * 3, "theta": 0.2, "sigma": 0.3, **columns})


def test_a_frame_keeps_its_index_and_columns():
    frame = book(
        ticker=["007", "NA", "=1+1"],
        remark=['a "b",\r\nc', "\0", "x" * 2_000_000],
        isin=[2**63 - 1, 7, -1],
        lots=pd.array([1, None, 3], dtype="Int8"),
        desk=pd.Categorical(["Total", "é", None]),
        held=[True, False, True],
        traded=pd.date_range("2024-03-30", periods=3, tz="Europe/Paris"),
        legs=[[1, 2], {"a": 1}, None],
    )
    frame[7] = frame["=odd "] = frame[""] = "text"
    frame.index = pd.MultiIndex.from_tuples([("b", 2), ("a", 1), ("b", 2)], names=["book", "line"])
    before = frame.copy()
    solved = cir_timing.solve_batch(frame, **TERMS)
    assert_frame_equal(solved.iloc[:, : frame.shape[1]], before, check_exact=True)
    assert_frame_equal(frame, before)
    assert list(solved[BAND].iloc[2]) == PRINTED_BAND


def test_every_digit_goes_in_and_comes_out():
    random = np.random.default_rng(1)
    names = ["mu", "theta", "sigma", "rate", "entryCost", "exitCost", "spot"]
    frame = pd.DataFrame(random.uniform(0.5, 2, (10_000, 7)) * [1, 0.2, 0.3, 0.05, 0.1, 1e-5, 0.2], columns=names)
    frame = frame.astype({"sigma": "float32", "rate": "Float64"}).assign(mu=random.integers(1, 4, len(frame)))
    solved = cir_timing.solve_batch(frame)
    assert set(solved["status"]) == {"trade", "never-enter"}
    assert_frame_equal(solved[names], frame, check_exact=True)
    assert_same_as_library(solved, names)


def test_invalid_rows_do_not_raise():
    frame = pd.DataFrame({"mu": [-1, None, "#x", "mu", np.inf, "20%"]}, index=list("abcdef"))
    solved = cir_timing.solve_batch(frame, theta=0.2, sigma=0.3, **TERMS)
    assert list(solved["status"]) == ["invalid"] * 5 + ["trade"]
    assert all(reason.startswith("mu") for reason in solved["reason"][:5])
    assert solved["exit"][:5].isna().all()
    assert list(solved.loc["f", BAND]) == PRINTED_BAND


def test_an_empty_frame_has_the_same_columns():
    solved = cir_timing.solve_batch(book(), **TERMS)
    assert_frame_equal(cir_timing.solve_batch(book().iloc[:0], **TERMS), solved.iloc[:0])


def test_a_column_in_the_way_is_renamed():
    with pytest.warns(CirTimingWarning, match="renamed"):
        solved = cir_timing.solve_batch(book(status=[1, 2, 3], input_status="old", exit="soon"), **TERMS)
    row = solved.loc[2, ["input_status_2", "input_status", "input_exit", "status"]]
    assert list(row) == [3, "old", "soon", "trade"]


def test_earlier_results_are_replaced():
    stale = cir_timing.solve_batch(book(sigma=0.1), **TERMS)
    with pytest.warns(CirTimingWarning, match="replaced"):
        solved = cir_timing.solve_batch(stale.assign(sigma=0.3))
    assert_frame_equal(solved, cir_timing.solve_batch(book(), **TERMS), check_exact=True)


def test_results_of_a_kind_that_is_gone_are_dropped():
    stale = cir_timing.solve_batch(book(spot=0.15, myValue=1), **TERMS)
    with pytest.warns(CirTimingWarning, match="replaced"):
        solved = cir_timing.solve_batch(stale.drop(columns="spot"))
    assert_frame_equal(solved, cir_timing.solve_batch(book(myValue=1), **TERMS), check_exact=True)


@pytest.mark.parametrize("model, theta", [("ou", -0.5), ("xou", -0.5), ("cir", 0.5)])
def test_every_model_is_solved_and_a_result_keeps_its_model(model, theta):
    frame = pd.DataFrame({"mu": [2.0, 8.0], "sigma": 0.3, "entryRate": [0.02, 0.1], "spot": 0.4})
    inputs = [*frame.columns, "theta", "rate", "entryCost", "exitCost"]
    solved = cir_timing.solve_batch(frame, model=model, entry_rate=True, theta=theta, **TERMS)
    assert_same_as_library(solved, inputs, model=model)
    with pytest.warns(CirTimingWarning, match="replaced"):
        again = cir_timing.solve_batch(solved.drop(columns="theta"), theta=theta)
    assert_same_as_library(again, inputs, model=model)
    grid = cir_timing.solve_grid(model=model, mu=[2, 8], theta=theta, sigma=0.3, entry_rate=0.1, spot=0.4, **TERMS)
    assert_same_as_library(grid, inputs, model=model)


def test_a_stop_loss_column_is_read_on_request_and_may_have_gaps():
    frame = pd.DataFrame({"stop loss": [0.05, None], "mu": 8, "theta": [0.3, 0], "sigma": 0.3})
    solved = cir_timing.solve_batch(frame, model="ou", stop_loss=True, rate=0.05, cost=0.02)
    # From the tests of the stochastic-models library, and from Leung and Li.
    assert list(solved["exit"]) == [pytest.approx(0.450895, abs=1e-6), pytest.approx(0.198, abs=1e-3)]
    assert np.isnan(solved["entryFloor"][1])
    with pytest.warns(CirTimingWarning, match="--stop-loss"):
        assert "entryFloor" not in cir_timing.solve_batch(frame, model="ou", **TERMS)


def test_the_long_run_gives_bertrams_figures():
    band = cir_timing.result("long-run", model="ou", mu=180.967, theta=0, sigma=0.1538, cost=0.0005)
    assert [band["entry"], band["profitRate"]] == pytest.approx([-0.004715, 0.492358], abs=1e-6)


def test_a_grid_takes_each_kind_of_axis():
    mu = np.array([0.1, 1 / 3])
    grid = cir_timing.solve_grid(mu=mu, theta=0.2, sigma="0.1:0.3:3", rate=0.05, entry_cost=[0, 25], exitCost=1e-7)
    assert list(grid["mu"]) == list(mu.repeat(6))
    assert list(grid["entryCost"]) == [0, 25] * 6
    assert_same_as_library(grid, list(grid.columns[:6]))
    assert list(cir_timing.solve_grid(**{**FIGURE_2, "sigma": (-1, 0.3)})["status"]) == ["invalid", "trade"]


def test_one_result():
    solution = cir_timing.result("solve", **FIGURE_2, spot=None)
    assert [solution[name] for name in BAND] == PRINTED_BAND


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: cir_timing.solve_batch(book()), "^no column for rate"),
        (lambda: cir_timing.solve_batch(book(), rate=-1, cost=0), "^--rate must be"),
        (lambda: cir_timing.solve_grid(**FIGURE_2, colour=1), "^unknown option '--colour"),
        (lambda: cir_timing.solve_grid(**FIGURE_2, spot=np.linspace(0, 1, 200_000)), "too long"),
        (lambda: cir_timing.fit(pd.Series([1.0, 2.0] * 20)), "--dt"),
    ],
)
def test_errors_carry_the_message(call, message):
    with pytest.raises(CirTimingError, match=message):
        call()


def test_a_missing_command_is_named(monkeypatch):
    monkeypatch.setenv("CIR_TIMING", "/no/such/cir-timing")
    with pytest.raises(CirTimingError, match="cannot find /no/such/cir-timing; put it on PATH"):
        cir_timing.solve_grid(**FIGURE_2)


def simulated(steps=1500, seed=1, **model):
    model = {"mu": 5, "theta": 0.2, "sigma": 0.3, **model}
    return library(f"[...lib.simulate(it, {{ dt: 1 / 252, steps: {steps - 1}, seed: {seed} }})]", model)


@pytest.mark.parametrize(
    "index, dt, flags",
    [
        (pd.bdate_range("2015-01-01", periods=1500), 1 / 252, {}),
        (pd.bdate_range("2015-01-01", periods=1500, tz="Asia/Tokyo"), 1 / 252, {}),
        (pd.bdate_range("2015-01-01", periods=1500).date, 1 / 252, {}),
        (pd.period_range("1900-01", periods=1500, freq="M"), 1 / 12, {}),
        (None, 0.01, {"dt": 0.01}),
    ],
)
def test_a_fit_is_the_librarys(index, dt, flags):
    prices = simulated()
    want = library("lib.fit(it.prices, { dt: it.dt })", {"prices": prices, "dt": dt})
    fitted = cir_timing.fit(pd.Series(prices, index), **flags)
    assert {name: fitted[name] for name in want} == want


@pytest.mark.parametrize("model", ["ou", "xou"])
def test_a_fit_takes_a_model(model):
    prices = simulated()
    want = library(f"lib.fit(it, {{ dt: 0.01, model: '{model}' }})", prices)
    fitted = cir_timing.fit(pd.Series(prices), dt=0.01, model=model)
    assert {name: fitted[name] for name in want} == want


def test_a_pair_is_the_librarys():
    second = np.array(simulated(seed=2, mu=0.1, theta=50, sigma=2))
    table = pd.DataFrame({"A": 2 * second + simulated(model="ou", mu=20, theta=10, sigma=3), "B": second, "C": 1.0})
    want = library("lib.fitPair(it.A, it.B, { dt: 1 / 252 })", table.to_dict("list"))
    fitted = cir_timing.fit(table.set_axis(pd.bdate_range("2015-01-01", periods=1500)), column="A", against="B")
    spread = table[["A", "B"]] @ list(fitted["holdings"].values())
    assert list(spread) == pytest.approx(list(want.pop("spread").values()), abs=1e-12)
    assert {name: fitted[name] for name in want} == want


def test_a_fit_takes_a_table_a_period_and_terms():
    table = pd.DataFrame({"Close": simulated(), "Volume": 7}, pd.bdate_range("2015-01-01", periods=1500))
    table.loc["2017-03-01", "Close"] = None
    fitted = cir_timing.fit(table, from_=2016, **TERMS)
    assert fitted["observations"] == table.loc["2016":, "Close"].count()
    assert any("missing" in note for note in fitted["notes"])
    assert fitted["solution"]["switchEntry"] < fitted["theta"] < fitted["solution"]["switchExit"]


def test_a_doubtful_fit_warns():
    with pytest.warns(CirTimingWarning) as caught:
        fitted = cir_timing.fit(pd.Series(simulated(steps=250)), dt="1/252")
    assert [str(warning.message) for warning in caught] == fitted["warnings"]
