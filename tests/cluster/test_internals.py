"""With and without Spark's private classes, and on a Spark that lacks some, the edges are the same."""

import json
import zipfile

import edges
import events
import pytest
from processes import JAR, RELEASES, SMALL_JOB, jar_for, own_home, spark_env, submit, with_executors_killed

TWO_EXECUTORS = "--master local-cluster[2,1,1024] --conf spark.ui.enabled=false"
PRIVATE_CALLS = "dev/gossamer/internals/PrivateCalls.class"


def report(output):
    return json.loads((output / "_report.json").read_text())


@pytest.mark.parametrize(
    ("version", "internals"),
    [
        pytest.param(
            version, internals, marks=[] if (version, internals) == (RELEASES[-1], False) else pytest.mark.slow
        )
        for version in RELEASES
        for internals in (True, False)
    ],
)
def test_a_partitioned_job_outlives_an_executor(version, internals, graph, expected, tmp_path):
    home, log = own_home(tmp_path, version), tmp_path / "events"
    settings = [f"spark.gossamer.useInternals={internals}", *events.settings(log)]
    with_executors_killed(
        {"score": 30},
        (home / "bin" / "spark-submit", TWO_EXECUTORS, [word for each in settings for word in ("--conf", each)]),
        (jar_for(version), SMALL_JOB, "--operator partitioned --input", graph, "--output", tmp_path / "h"),
        env=spark_env(home),
    )
    edges.assert_same(edges.read(tmp_path / "h"), expected("partitioned"))
    found = report(tmp_path / "h")
    [warning] = found["warnings"]
    assert warning.startswith("executor ") and " was lost" in warning
    plan = ("on", "direct") if internals else ("off", "spark-sql")
    assert (found["plan"]["internals"], found["plan"]["parquetWriter"]) == plan
    # Only the killed executor's own tasks may count toward spark.task.maxFailures.
    assert "ExceptionFailure" not in {task["Task End Reason"]["Reason"] for task in events.read(log, "TaskEnd")}


def jar_that_misses(name, owner, folder):
    """A copy of the jar in which one class misspells a name, as if Spark had no such class or method."""
    with zipfile.ZipFile(JAR) as jar, zipfile.ZipFile(folder / JAR.name, "w") as copy:
        assert name.encode() in jar.read(owner)
        for member in jar.namelist():
            content = jar.read(member)
            copy.writestr(
                member, content.replace(name.encode(), f"{name[:-1]}_".encode()) if member == owner else content
            )
    return folder / JAR.name


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "owner", "master"),
    [
        ("MapOutputTrackerMaster", PRIVATE_CALLS, "--master local[2]"),
        ("getMemoryStatus", PRIVATE_CALLS, TWO_EXECUTORS),
        # Only executors call this one.
        ("getStatus", PRIVATE_CALLS, TWO_EXECUTORS),
        ("writeDataPage", "dev/gossamer/io/write/DirectParquetWriter.class", "--master local[2]"),
    ],
)
def test_what_spark_lacks_costs_one_warning(name, owner, master, graph, expected, tmp_path):
    job = (SMALL_JOB, "--operator partitioned --input", graph, "--output", tmp_path / "h")
    log = submit(master, jar_that_misses(name, owner, tmp_path), *job, home=own_home(tmp_path)).stderr
    edges.assert_same(edges.read(tmp_path / "h"), expected("partitioned"))
    [warning] = report(tmp_path / "h")["warnings"]
    assert "takes the public API" in warning and f"{name[:-1]}_" in warning
    assert log.count("gossamer: warning:") == 1
    assert report(tmp_path / "h")["plan"]["internals"] == "on, incomplete"
