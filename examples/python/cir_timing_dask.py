"""A grid on a Dask cluster, one shard for each task. Every worker needs the command, and cir_timing.py."""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path

import dask.dataframe as dd
import pandas as pd
from distributed import Client, Future

import cir_timing
from cir_timing import Flag

_Task = Callable[[dict[str, Flag], int, int], object]


def _solve(flags: dict[str, Flag], shards: int, number: int) -> pd.DataFrame:
    return cir_timing.solve_grid(**flags, shard=f"{number}/{shards}")


def _write(folder: Path, flags: dict[str, Flag], shards: int, number: int) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"part-{number:0{len(str(shards))}}-of-{shards}.parquet"
    cir_timing.run(["grid"], {**flags, "shard": f"{number}/{shards}", "out": path})
    return path


def _submit(client: Client, task: _Task, flags: dict[str, Flag], shards: int, retries: int) -> list[Future]:
    if shards < 1:
        raise ValueError(f"shards must be at least 1; got {shards}")
    # Dask runs a task on each core already. A shard has the same bits whenever it runs, so repeating one is safe.
    shard = partial(task, {"threads": 1, **flags}, shards)
    return list(client.map(shard, range(1, shards + 1), retries=retries, pure=False))


def solve_grid(client: Client, /, *, shards: int, retries: int = 3, **flags: Flag) -> dd.DataFrame:
    """The rows of `cir_timing.solve_grid`, held in the cluster's memory, with a partition for each shard."""
    return dd.from_delayed(_submit(client, _solve, flags, shards, retries))


def write_grid(
    client: Client, folder: str | os.PathLike[str], /, *, shards: int, retries: int = 3, **flags: Flag
) -> list[Path]:
    """Writes a Parquet file for each shard, in a folder that the workers share. Returns them in the grid's order."""
    return list(client.gather(_submit(client, partial(_write, Path(folder).absolute()), flags, shards, retries)))
