"""pandas in and out of the cir-timing command, which is found on PATH or named by CIR_TIMING.

Keyword arguments are the command's flags: ``entry_cost=0.001`` is ``--entry-cost 0.001``.
"""

from __future__ import annotations

import io
import json
import os
import re
import shutil
import subprocess
import warnings
from collections.abc import Iterable, Mapping
from itertools import takewhile
from typing import Any, Union

import pandas as pd

#: True is a flag without a value; None and False leave the flag out; several numbers are the points of an axis.
Flag = Union[str, float, bool, None, "os.PathLike[str]", Iterable[float]]

_OUR_CSV: dict[str, Flag] = {"encoding": "utf-8", "delimiter": ",", "decimal": "point"}
#: The last column that we send. In the output, the command's own columns follow it.
_ROW = "__row__"
_TEXT_COLUMNS = ("model", "status", "reason")
_BAD_ROWS = 2


class CirTimingError(Exception):
    """The command failed, and this is what it said."""


class CirTimingWarning(UserWarning):
    """Something that the command assumed or doubts."""


def _argument(name: str, value: Flag) -> str:
    # from_ stands for --from.
    flag = "--" + re.sub(r"(?<=[a-z])(?=[A-Z])|_", "-", name.rstrip("_")).lower()
    if value is True:
        return flag
    if isinstance(value, Iterable) and not isinstance(value, str):
        return f"{flag}={','.join(repr(float(point)) for point in value)}"
    return f"{flag}={value}"


def run(words: Iterable[str], flags: Mapping[str, Flag], table: pd.DataFrame | None = None) -> tuple[bytes, list[str]]:
    """Runs any subcommand, with `table` on standard input. Returns its output and the lines of its remarks."""
    name = os.environ.get("CIR_TIMING", "cir-timing")
    program = shutil.which(name)
    if program is None:
        raise CirTimingError(f"cannot find {name}; put it on PATH, or set CIR_TIMING to its path")
    csv = b""
    if table is not None:
        flags = {**flags, **_OUR_CSV}
        # pandas would write a float32 with the digits of a nearby double.
        wide = {column: "float64" for column, dtype in table.dtypes.items() if dtype.kind == "f"}
        csv = table.astype(wide).to_csv(index=False).encode(errors="replace")
    arguments = [_argument(key, value) for key, value in flags.items() if value is not None and value is not False]
    try:
        done = subprocess.run([program, *words, *arguments], input=csv, capture_output=True)
    except OSError as error:
        raise CirTimingError(f"cannot start {program}: {error.strerror}") from error
    remarks = [line.removeprefix("cir-timing: ") for line in done.stderr.decode(errors="replace").splitlines()]
    if done.returncode not in (0, _BAD_ROWS):
        raise CirTimingError("\n".join(remarks) or f"{program} ended with code {done.returncode}")
    return done.stdout, remarks


def _header(csv: bytes) -> list[str]:
    return list(pd.read_csv(io.BytesIO(csv), nrows=0).columns)


def _read(csv: bytes) -> pd.DataFrame:
    """The command's own columns."""
    names = _header(csv)
    names = names[names.index(_ROW) + 1:] if _ROW in names else names
    # Stated, so that a column without a value has the type that it has in any other shard.
    dtypes = {name: "object" if name in _TEXT_COLUMNS else "float64" for name in names}
    return pd.read_csv(io.BytesIO(csv), usecols=names, dtype=dtypes, float_precision="round_trip")


def _warn(remarks: Iterable[str]) -> None:
    for remark in remarks:
        warnings.warn(remark, CirTimingWarning, stacklevel=3)


def result(command: str, /, **flags: Flag) -> dict[str, Any]:
    """What a subcommand such as solve, long-run or stats prints with --json."""
    output, remarks = run([command], {**flags, "json": True})
    _warn(remarks)
    return dict(json.loads(output))


def solve_grid(**flags: Flag) -> pd.DataFrame:
    """A row for each combination. An axis is a number, several, or text such as "0.1:2:100"."""
    return _read(run(["grid"], {**flags, "format": "csv", "out": None})[0])


def solve_batch(frame: pd.DataFrame, /, **flags: Flag) -> pd.DataFrame:
    """`frame` as it is, with the results beside it. A row that cannot be solved has a `status` and a `reason`."""
    flags = {**flags, "format": "csv", "out": None}
    names = [str(label) for label in frame.columns]

    # A trial with the header, and any model, shows which columns only pass through. Those never leave Python.
    trial = [
        [*(cell if name.strip().lower() == "model" else None for name, cell in zip(names, row)), 0]
        for row in frame.head(1).to_numpy(object)
    ]
    output, remarks = run(["batch"], flags, pd.DataFrame(trial, columns=[*names, _ROW]))
    _warn(remark for remark in remarks if not re.match(r"line \d+:|\d+ rows?\b", remark))
    passed = list(takewhile(lambda name: name != _ROW, _header(output)))
    added = [name for name in passed if name.startswith("input_") and name not in names]
    renamed = {re.sub(r"^input_|_\d+$", "", name): name for name in added}

    read = [at for at, name in enumerate(names) if name not in passed and name not in renamed]
    sent = frame.iloc[:, read].set_axis([names[at] for at in read], axis=1).assign(**{_ROW: range(len(frame))})
    solved = _read(run(["batch"], flags, sent)[0]).set_axis(frame.index)

    # As in the command, earlier results go, even of a kind that this run lacks. Other columns in the way are renamed.
    results = solved.columns[solved.columns.get_loc("status"):]
    stale = [name for name in sent if name in results or name.endswith(("Value", "Floor"))]
    kept = frame.drop(columns=stale).rename(columns={name: renamed[name] for name in solved if name in renamed})
    return pd.concat([kept, solved[[name for name in solved if name not in kept]]], axis=1)


def fit(prices: pd.Series | pd.DataFrame, /, **flags: Flag) -> dict[str, Any]:
    """The fit of a series, or of a table's `column`, alone or `against` another. Dates in the index give `dt`."""
    table = prices.to_frame("price") if isinstance(prices, pd.Series) else prices
    if isinstance(table.index, pd.PeriodIndex):
        table = table.to_timestamp()
    if table.index.inferred_type in ("datetime64", "datetime", "date", "string"):
        table = table.rename_axis("date").reset_index()
    output, remarks = run(["fit", "-"], {**flags, "json": True}, table)
    _warn(remark.removeprefix("warning: ") for remark in remarks if remark.startswith("warning: "))
    notes = [remark.removeprefix("note: ") for remark in remarks if remark.startswith("note: ")]
    return {**json.loads(output), "notes": notes}
