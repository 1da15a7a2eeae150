"""Calls that need a Python process and a Spark session of their own."""

import signal
import subprocess
import sys
import textwrap

import psutil
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from processes import run, started, wait_for
from pyarrow import orc

SESSION = """
import signal, sys, gossamer
from pyspark.sql import SparkSession
settings = {"spark.jars": gossamer.jar_path(), "spark.ui.enabled": "false", "spark.ui.showConsoleProgress": "false"}
spark = SparkSession.builder.master("local[2]").config(map=settings | %r).getOrCreate()
"""


def program(body, **settings):
    return [sys.executable, "-c", SESSION % settings + textwrap.dedent(body)]


# A notebook's kernel puts Python's own handler in the place of PySpark's.
@pytest.mark.parametrize("handler", ["signal.default_int_handler", "signal.getsignal(signal.SIGINT)"])
def test_ctrl_c_stops_the_run_in_the_jvm(handler, graph):
    body = f"""
        signal.signal(signal.SIGINT, {handler})
        scores = gossamer.scores(sys.argv[1])
        def frames():
            return str([frame.getClassName() for thread in spark._jvm.Thread.getAllStackTraces().keySet().toArray()
                        for frame in thread.getStackTrace()])
        try:
            print("started", flush=True)
            gossamer.sparsify(sys.argv[1], edges=2000, method="refined", steps=10**7)
        except BaseException:
            print("dev.gossamer" in frames(), len(spark.sparkContext._jsc.getPersistentRDDs()))
        print(gossamer.sparsify(scores, edges=2000).report.output.edges)
    """
    with started(program(body), graph, stdout=subprocess.PIPE) as python:
        assert python.stdout.readline() == "started\n"
        [jvm] = [each for each in psutil.Process(python.pid).children(recursive=True) if each.name() == "java"]
        idle = jvm.cpu_times().user
        wait_for(lambda: jvm.cpu_times().user > idle + 5)
        python.send_signal(signal.SIGINT)
        assert python.communicate(timeout=120)[0].split() == ["False", "0", "2000"]


@pytest.mark.slow
def test_kryo_may_require_registration(graph, tmp_path):
    body = """
        import pandas as pd
        path, counts = sys.argv[1], []
        spilling = {"operator": "broadcast", "storage_level": "DISK_ONLY", "partitions": 2, "measure": False}
        result = gossamer.sparsify(path, edges=2000, **spilling)
        for form in ("parquet", "orc", "json", "csv"):
            result.write(form, format=form)
            counts.append(gossamer.describe(form).input.edges)
        counts.append(gossamer.describe("csv", operator="partitioned", storage_level="MEMORY_ONLY_SER").input.edges)
        print(*counts, result.edges.count(), len(gossamer.sparsify(pd.read_csv(path), edges=2000).edges))
    """
    kryo = {"spark.serializer": "org.apache.spark.serializer.KryoSerializer", "spark.kryo.registrationRequired": "true"}
    assert run(program(body, **kryo), graph, cwd=tmp_path).stdout.split() == ["2000"] * 7


@pytest.mark.slow
def test_input_that_is_nested_without_end_leaves_the_jvm_alive(tmp_path):
    deep = '{"src": 1, "dst": 2, "more": ' + '{"a": ' * 900 + "1" + "}" * 901
    (tmp_path / "lines.json").write_text(f"{deep}\n{deep}\n")
    (tmp_path / "later.json").write_text('{"src": 1, "dst": 2}\n' * 9000 + "[" * 100_000 + "\n")
    column = pa.array([1])
    for _ in range(1000):
        column = pa.StructArray.from_arrays([column], ["a"])
    table = pa.table({"src": [1], "dst": [2], "more": column})
    pq.write_table(table, tmp_path / "deep.parquet", store_schema=False)
    orc.write_table(table, tmp_path / "deep.orc")
    body = """
        for name in sys.argv[1:]:
            try:
                print(gossamer.describe(name).input.edges)
            except gossamer.GossamerError as error:
                print(type(error).__name__)
        print(spark.range(3).count())
    """
    found = run(program(body), "lines.json later.json deep.parquet deep.orc", cwd=tmp_path).stdout.split()
    assert found == ["1", *["BadInputError"] * 3, "3"]
