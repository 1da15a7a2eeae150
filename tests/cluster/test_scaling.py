"""What keeps a run quick on many cores, counted in Spark's event log of executor processes."""

import json
from collections import Counter

import edges
import events
import pytest
from processes import LAUNCHER, gossamer, with_executors_killed

CLUSTER = "--master local-cluster[2,1,2048] --conf spark.ui.enabled=false"
SWEPT_BY_ROWS = "generate clustered --vertices 21000 --clusters 7 --avg-degree 30 --decades 1 --output g.tsv"
IN_SIX_BLOCKS = "sparsify --input g.tsv --avg-degree 16 --partitions 6"


def flags(settings):
    return [f"--conf={setting}" for setting in settings]


def test_passes_bytes_and_tasks_stay_within_bounds(tmp_path):
    """The graph has 2.4 million edges. The upper bounds are about a fifth above what the run takes."""
    gossamer("generate clustered --vertices 24000 --clusters 1 --avg-degree 200 --output g.tsv", cwd=tmp_path)
    log = tmp_path / "events"
    settings = flags([*events.settings(log), "spark.default.parallelism=5"])
    gossamer(
        "sparsify --input g.tsv --avg-degree 16 --output h --operator partitioned", CLUSTER, settings, cwd=tmp_path
    )
    report = json.loads((tmp_path / "h" / "_report.json").read_text())
    assert report["partitions"] == 5
    assert report["quality"]["sweeps"] < report["passes"]["measure"] <= 1.2 * report["quality"]["sweeps"]
    assert sum(report["passes"].values()) <= 62

    tasks = events.read(log, "TaskEnd")
    assert sum(task["Task Metrics"]["Result Size"] for task in tasks) <= 4.5e6
    assert sum(task["Task Metrics"]["Shuffle Write Metrics"]["Shuffle Bytes Written"] for task in tasks) <= 90e6
    assert len(tasks) <= 840 and events.path(log).stat().st_size <= 5e6
    for phase in ("score", "sample", "measure", "write"):
        own = events.tasks_of_phase(log, phase)
        # A stage has a task for each block, or for each executor if it only works on vectors.
        stages = Counter(Counter(task["Stage ID"] for task in own).values())
        assert set(stages) <= {2, 5} and stages[5] >= max(1, report["passes"][phase] / 2)
        by_executor = Counter(task["Task Info"]["Executor ID"] for task in own)
        assert len(by_executor) == 2 and min(by_executor.values()) >= 0.3 * len(own)


@pytest.mark.slow
def test_auto_takes_the_driver_out_where_it_can_checkpoint(tmp_path):
    gossamer("generate clustered --vertices 260000 --avg-degree 26 --output g.tsv", cwd=tmp_path)
    (tmp_path / "file").touch()

    def operator(slots, checkpoints):
        job = f"describe --input g.tsv --report r.json --checkpoint-dir {checkpoints}"
        gossamer(job, CLUSTER, flags([f"spark.default.parallelism={slots}"]), cwd=tmp_path)
        return json.loads((tmp_path / "r.json").read_text())["operator"]

    assert operator(8, "shared") == "partitioned"
    assert operator(8, "file/unusable") == "broadcast"
    assert operator(2, "shared") == "broadcast"


@pytest.mark.slow
@pytest.mark.parametrize("operator", ["broadcast", "partitioned"])
def test_a_sweep_by_rows_gives_the_same_edges_through_a_small_result_limit(operator, tmp_path):
    """The product of 8 vectors takes 1.3 MB, and so comes to the driver in several jobs."""
    gossamer(SWEPT_BY_ROWS, cwd=tmp_path)
    job = f"{IN_SIX_BLOCKS} --operator {operator} --output"
    kryo = ["spark.serializer=org.apache.spark.serializer.KryoSerializer", "spark.kryo.registrationRequired=true"]
    gossamer(job, "cluster.csv", CLUSTER, flags([*kryo, "spark.driver.maxResultSize=2m"]), cwd=tmp_path)
    gossamer(job, "local.csv", cwd=tmp_path)
    edges.assert_same(edges.read(tmp_path / "cluster.csv"), edges.read(tmp_path / "local.csv"))


@pytest.mark.slow
def test_executors_that_are_killed_between_replicas_change_nothing(tmp_path):
    """One is killed as a task starts well into the solve, and another while the sample is measured."""
    gossamer(SWEPT_BY_ROWS, cwd=tmp_path)
    job = f"{IN_SIX_BLOCKS} --operator partitioned --output"
    with_executors_killed({"score": 40, "measure": 20}, (LAUNCHER, CLUSTER), (job, "killed.csv"), cwd=tmp_path)
    gossamer(job, "local.csv", cwd=tmp_path)
    edges.assert_same(edges.read(tmp_path / "killed.csv"), edges.read(tmp_path / "local.csv"))
