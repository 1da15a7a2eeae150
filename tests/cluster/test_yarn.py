"""A real YARN with HDFS, whose two nodes have disks of their own, through conf/yarn.conf."""

import json
import shutil
import subprocess

import edges
import events
import pytest
from hadoop import CONTAINER_MB, yarn_cluster
from processes import JAR, ROOT, SMALL_JOB, SPARK_HOME, gossamer, run, spark_env, started

pytestmark = pytest.mark.slow
SETTINGS = {
    "spark.yarn.jars": f"local:{SPARK_HOME}/jars/*",
    "spark.driver.memory": "600m",
    "spark.executor.memory": "900m",
    "spark.executor.memoryOverhead": f"{CONTAINER_MB - 900}m",
    "spark.executor.cores": 1,
    "spark.executor.instances": 2,
    "spark.scheduler.minRegisteredResourcesRatio": 1,
    "spark.scheduler.maxRegisteredResourcesWaitingTime": "120s",
    "spark.shuffle.io.maxRetries": 0,
    "spark.ui.enabled": "false",
}
KRYO = ["spark.serializer=org.apache.spark.serializer.KryoSerializer", "spark.kryo.registrationRequired=true"]


@pytest.fixture(scope="module")
def yarn(hdfs, graph, tmp_path_factory):
    uri, shell = hdfs
    shell("-put", graph, f"{uri}/g.csv")
    with yarn_cluster(tmp_path_factory.mktemp("yarn"), uri) as cluster:
        yield cluster


def command(mode, *job, settings=()):
    return (
        [SPARK_HOME / "bin" / "spark-submit", "--properties-file", ROOT / "conf" / "yarn.conf", "--deploy-mode", mode],
        [word for each in [*(f"{k}={v}" for k, v in SETTINGS.items()), *settings] for word in ("--conf", each)],
        JAR,
        *job,
    )


def environment(yarn):
    return spark_env() | {"HADOOP_CONF_DIR": str(yarn.settings)}


def submit(yarn, mode, *job, settings=(), code=0):
    return run(*command(mode, *job, settings=settings), env=environment(yarn), code=code).stderr


def fetched(hdfs, name, tmp_path):
    uri, shell = hdfs
    shell(f"-get {uri}/{name}", tmp_path)
    return tmp_path / name


def files_under(*folders):
    return {path: path.read_bytes() for folder in folders for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(("mode", "form", "settings"), [("client", "parquet", KRYO), ("cluster", "csv", [])])
def test_both_modes_give_the_local_edges(mode, form, settings, yarn, hdfs, expected, tmp_path):
    job = f"--operator broadcast --storage-level DISK_ONLY --input /g.csv --output /{mode} --output-format {form}"
    submit(yarn, mode, SMALL_JOB, job, settings=settings)
    edges.assert_same(edges.read(fetched(hdfs, mode, tmp_path)), expected())


@pytest.mark.parametrize(
    ("flags", "settings"),
    [("--output-format csv", []), ("", ["spark.sql.parquet.compression.codec=gzip"]), ("--operator broadcast", [])],
)
def test_a_folder_that_is_not_shared_is_refused_and_the_old_one_stays(flags, settings, yarn, graph, tmp_path):
    output = yarn.private / tmp_path.name
    gossamer("sparsify --fraction 1 --input", graph, "--output", output)
    before = files_under(yarn.private, *yarn.disks)
    job = (SMALL_JOB, flags, f"--input /g.csv --overwrite --output {output.as_uri()}")
    log = submit(yarn, "client", *job, settings=settings, code=2)
    assert f"the output {output} is not shared" in log and "detected" not in log
    assert files_under(yarn.private, *yarn.disks) == before


@pytest.mark.parametrize(("name", "operator"), [("one.csv", "broadcast"), ("folder", "auto")])
def test_what_the_driver_writes_alone_need_not_be_shared(name, operator, yarn, expected):
    submit(yarn, "client", SMALL_JOB, f"--operator {operator} --input /g.csv --output {yarn.private.as_uri()}/{name}")
    edges.assert_same(edges.read(yarn.private / name), expected())


def test_an_input_must_be_shared_or_copied_to_every_node(yarn, graph):
    job = f"describe --input {yarn.private.as_uri()}/in.csv"
    for folder in (yarn.private, yarn.disks[0]):
        shutil.copy(graph, folder / "in.csv")
    assert "in.csv is not shared" in submit(yarn, "client", job, code=2)
    shutil.copy(graph, yarn.disks[1] / "in.csv")
    submit(yarn, "client", job)


def test_checkpoints_must_be_shared(yarn):
    job = f"--operator partitioned --input /g.csv --output /never --checkpoint-dir {yarn.private.as_uri()}"
    log = submit(yarn, "client", SMALL_JOB, job, code=2)
    assert f"(--checkpoint-dir) {yarn.private} is not shared" in log and "detected" not in log


@pytest.mark.parametrize(
    ("job", "message", "code"),
    [
        ("--epsilon 7 --input /g.csv --output /never", "--epsilon must be between 0 and 1", 2),
        ("--edges 2000 --input /absent --output /never", "/absent does not exist", 2),
        ("--edges 2000 --input /g.csv --output /never --max-error 0.01", "above --max-error 0.01", 3),
        ("--edges 2000 --input /g.csv --output {private}/lost.csv", "lost.csv is not shared", 2),
    ],
)
def test_the_diagnostics_of_cluster_mode_carry_our_message(job, message, code, yarn):
    log = submit(yarn, "cluster", "sparsify", job.format(private=yarn.private.as_uri()), code=1)
    [diagnostics, *_] = [line for line in log.splitlines() if "diagnostics: User class threw" in line]
    assert message in diagnostics and diagnostics.endswith(f"(exit code {code})")
    assert "final status: FAILED" in log


def test_a_killed_executor_is_reported_and_leaves_no_pile_of_shuffle_files(yarn, hdfs, expected, tmp_path):
    job = (SMALL_JOB, "--operator partitioned --verbose --input /g.csv --output /survivor")
    jobs, before, last = 0, 0, 0
    with started(*command("client", *job), env=environment(yarn), stderr=subprocess.PIPE) as driver:
        for line in driver.stderr:
            jobs += "Starting job" in line
            if "Starting job" in line and jobs == 70:
                before = yarn.shuffle_files()
                yarn.executors()[0].kill()
            elif "Starting job: gossamer: write" in line:
                last = yarn.shuffle_files()
        assert driver.wait() == 0
    # The dead executor's files stay until YARN removes the application's folder.
    assert 0 < last < 2.5 * before
    output = fetched(hdfs, "survivor", tmp_path)
    edges.assert_same(edges.read(output), expected("partitioned"))
    [warning] = json.loads((output / "_report.json").read_text())["warnings"]
    assert warning.startswith("executor ") and " was lost" in warning


def gated_java_home(folder, gate):
    """A Java home whose first JVM starts at once, and any other when the file `gate` is there."""
    java = folder / "bin" / "java"
    java.parent.mkdir(parents=True)
    java.write_text(
        f'#!/bin/sh\nmkdir "{folder}/first" || until [ -e "{gate}" ]; do sleep 0.2; done\n'
        f'exec "{shutil.which("java")}" "$@"\n'
    )
    java.chmod(0o755)
    return folder


def test_an_executor_that_arrives_after_reading_gets_its_share(yarn, hdfs, expected, tmp_path):
    """A small graph's tasks never queue for long enough to ask for an executor, so this one is held back."""
    log, gate = tmp_path / "events", tmp_path / "gate"
    growing = ["enabled=true", "shuffleTracking.enabled=true", "minExecutors=2", "maxExecutors=2"]
    settings = [
        *(f"spark.dynamicAllocation.{each}" for each in growing),
        f"spark.executorEnv.JAVA_HOME={gated_java_home(tmp_path / 'jdk', gate)}",
        "spark.scheduler.minRegisteredResourcesRatio=0.5",
        "spark.eventLog.logBlockUpdates.enabled=true",
        *events.settings(log),
    ]
    job = (SMALL_JOB, "--operator partitioned --verbose --input /g.csv --output /grown")
    with started(*command("client", *job, settings=settings), env=environment(yarn), stderr=subprocess.PIPE) as driver:
        for line in driver.stderr:
            if "Starting job: gossamer: score" in line:
                gate.touch()
        assert driver.wait() == 0
    edges.assert_same(edges.read(fetched(hdfs, "grown", tmp_path)), expected("partitioned"))

    _, late = events.read(log, "ExecutorAdded")
    assert late["Timestamp"] > max(task["Task Info"]["Finish Time"] for task in events.tasks_of_phase(log, "read"))
    tasks = [task["Task Info"] for task in events.read(log, "TaskEnd")]
    since = [task["Executor ID"] for task in tasks if task["Launch Time"] > late["Timestamp"]]
    assert len(since) > 100 and 0.4 <= since.count(late["Executor ID"]) / len(since) <= 0.6

    # It keeps the edges that it has fetched, and does not fetch them again for each sweep.
    rdds = [rdd for stage in events.read(log, "StageSubmitted") for rdd in stage["Stage Info"]["RDD Info"]]
    graph = min(rdd["RDD ID"] for rdd in rdds if rdd["Name"] == "gossamer: edges")
    updates = [update["Block Updated Info"] for update in events.read(log, "BlockUpdated")]
    kept = {each["Block ID"] for each in updates if each["Block Manager ID"]["Executor ID"] == late["Executor ID"]}
    assert sum(block.startswith(f"rdd_{graph}_") for block in kept) == 2
