"""A real cluster on loopback, of which one worker is killed in the middle of a shard."""

import os
import re
import shutil
from pathlib import Path

import pandas as pd
import pytest
from distributed import Client, LocalCluster
from pandas.testing import assert_frame_equal

import cir_timing
import cir_timing_dask

AXES = dict(mu="0.1:2:100", theta=0.2, sigma="0.05:0.5:100", rate=0.05, entry_cost=[-1, 0, 0.01, 5], exit_cost=0.001)

# Stands in front of the command. Each mishap happens once, at a fixed shard, however slow the machine is.
UNRELIABLE = """#!/bin/bash
case "$*" in
  *--shard=3/8*) mkdir "$MISHAPS/failed" 2>/dev/null && exit 1 ;;
  *--shard=5/8*) mkdir "$MISHAPS/killed" 2>/dev/null && kill -KILL $PPID ;;
esac
exec "$COMMAND" "$@"
"""


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cluster")
    (folder / "unreliable").write_text(UNRELIABLE)
    (folder / "unreliable").chmod(0o755)
    env = {"CIR_TIMING": folder / "unreliable", "COMMAND": shutil.which("cir-timing"), "MISHAPS": folder / "mishaps"}
    with LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        worker_dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
        local_directory=str(folder),
        env=env,
    ) as started, Client(started, timeout=300) as client:
        yield client, env["MISHAPS"]


@pytest.fixture
def client(cluster):
    """Checks that the test met both mishaps, and that one worker is gone."""
    client, mishaps = cluster
    mishaps.mkdir()
    client.wait_for_workers(2)
    before = set(client.run(os.getpid).values())
    yield client
    assert sorted(os.listdir(mishaps)) == ["failed", "killed"]
    shutil.rmtree(mishaps)
    client.wait_for_workers(2)
    assert len(before - set(client.run(os.getpid).values())) == 1


def test_the_frame_has_the_rows_of_a_single_run(client):
    grid = cir_timing_dask.solve_grid(client, shards=8, **AXES)
    assert grid.npartitions == 8
    single = cir_timing.solve_grid(**AXES)
    assert len(single) == 40_000 and set(single["status"]) == {"invalid", "trade", "never-enter"}
    assert_frame_equal(grid.compute().reset_index(drop=True), single, check_exact=True)


def test_the_files_have_the_rows_of_a_single_run(client, tmp_path):
    paths = cir_timing_dask.write_grid(client, tmp_path / "shards", shards=8, **AXES)
    assert paths == sorted((tmp_path / "shards").glob("part-*.parquet"))
    # Debian has no Parquet reader for pandas, so the command turns each file into CSV.
    for path in paths:
        cir_timing.run(["batch", str(path)], {"out": path.with_suffix(".csv")})
    shards = [pd.read_csv(path.with_suffix(".csv"), float_precision="round_trip") for path in paths]
    single = cir_timing.solve_grid(**AXES)
    assert_frame_equal(pd.concat(shards, ignore_index=True)[single.columns], single, check_exact=True)


def test_an_error_reaches_the_client(cluster):
    with pytest.raises(cir_timing.CirTimingError, match="^--rate must be"):
        cir_timing_dask.solve_grid(cluster[0], shards=1, retries=1, **{**AXES, "rate": -1}).compute()


def test_the_snippets_of_the_docs_run_in_order(cluster, tmp_path, monkeypatch):
    page = Path(cir_timing.__file__).parents[2] / "docs/clusters.md"
    snippets = re.findall(r"^```python\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)
    monkeypatch.chdir(tmp_path)
    names = {"client": cluster[0]}
    for snippet in snippets:
        exec(snippet, names)
    assert list(names["levels"]["ticker"]) == ["007", "HY"]
    assert len(names["band"]) == 100 and len(names["paths"]) == 4
