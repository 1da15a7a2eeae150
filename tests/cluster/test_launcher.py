"""Whole processes of scripts/gossamer on the local disk."""

import glob
import gzip
import os
import subprocess

import edges
import pyarrow.parquet as pq
import pytest
from processes import LAUNCHER, gossamer, run, started, wait_for

NEWER_JDKS = sorted(glob.glob("/usr/lib/jvm/*-2[1-9]-*"))


def test_damaged_files_give_one_message_under_a_small_heap(graph, tmp_path):
    (tmp_path / "cut.gz").write_bytes(gzip.compress(graph.read_bytes())[:-5000])
    with (tmp_path / "endless").open("wb") as file:
        file.write(b"1 2 " * (5 << 20))
        file.truncate(1 << 30)
    for name, cause in {"cut.gz": "truncated", "endless": "16 MiB"}.items():
        done = gossamer("sparsify --driver-memory 1g --edges 9 --output h --input", name, code=2, cwd=tmp_path)
        assert done.stdout == "" and len(done.stderr.splitlines()) == 1 and cause in done.stderr
    assert not (tmp_path / "h").exists()


@pytest.mark.slow
def test_a_driver_killed_during_overwrite_leaves_the_old_output(graph, tmp_path):
    job = ("sparsify --method weight --no-measure --overwrite --input", graph, "--output", tmp_path / "h")
    gossamer(*job, "--edges 3000")
    old = edges.read(tmp_path / "h")
    # So many parts take long enough to be caught in the writing.
    with started(LAUNCHER, *job, "--edges 6000 --partitions 600"):
        wait_for(lambda: list(tmp_path.glob(".gossamer-new-*")))
    assert edges.read(tmp_path / "h") == old
    gossamer(*job, "--edges 6000")
    assert len(edges.read(tmp_path / "h")) > 5500


@pytest.mark.parametrize("ids", [(-(2**63), 0, 7), ("007", "=é,", "7")], ids=["integers", "texts"])
def test_parquet_is_the_table_that_spark_sql_writes_under_its_own_settings(ids, tmp_path):
    (tmp_path / "g.tsv").write_text("src\tdst\tweight\n{0}\t{1}\t0.1\n{1}\t{2}\t3e-9\n".format(*ids), "utf-8")
    tables = []
    for codec, flags in {"ZSTD": "--conf spark.sql.parquet.compression.codec=zstd", "SNAPPY": ""}.items():
        gossamer("scores --input g.tsv --output h --overwrite --partitions 4", flags, cwd=tmp_path)
        parts = [pq.read_metadata(part) for part in (tmp_path / "h").glob("part-*")]
        assert {part.row_group(0).column(0).compression for part in parts if part.num_rows} == {codec}
        assert all(("org.apache.spark" in str(part.metadata)) == bool(flags) for part in parts)
        tables.append(pq.read_table(tmp_path / "h").sort_by("weight"))
    assert tables[1].equals(tables[0])
    assert [{row["src"], row["dst"]} for row in tables[1].to_pylist()] == [set(ids[1:]), set(ids[:2])]
    assert tables[1]["weight"].to_pylist() == [3e-9, 0.1]
    gossamer("sparsify --fraction 1 --input h --output back", cwd=tmp_path)
    assert edges.read(tmp_path / "back") == edges.read(tmp_path / "h")


def can_mount():
    return os.name == "posix" and subprocess.run(["sh", "-c", "unshare -rm true"], capture_output=True).returncode == 0


@pytest.mark.skipif(not can_mount(), reason="needs a mount namespace")
@pytest.mark.parametrize(
    ("mount", "output", "cause"),
    [
        ("ro", "h", "read-only"),
        ("size=16k", "h.csv", "No space left"),
        pytest.param("size=16k", "h", "No space left", marks=pytest.mark.slow),
    ],
)
def test_a_full_or_read_only_target_is_named(mount, output, cause, graph, tmp_path):
    script = f'mount -t tmpfs -o {mount} none "$0" && "$@"; code=$?; ls -A "$0"; exit $code'
    job = (LAUNCHER, "sparsify --fraction 1 --input", graph, "--output", tmp_path / output)
    done = run("unshare -rm sh -c", [script], tmp_path, *job, code=1)
    assert done.stdout == ""
    assert f"could not write {tmp_path / output}" in done.stderr and cause in done.stderr and "\tat " not in done.stderr


def test_the_launcher_needs_no_getconf_and_no_locale(tmp_path):
    (tmp_path / "getconf").write_text("#!/bin/sh\nexit 64\n")
    (tmp_path / "getconf").chmod(0o755)
    (tmp_path / "größe 12:00.txt").write_text("1 2\n2 3\n")
    env = {"PATH": f"{tmp_path}:{os.environ['PATH']}", "LC_ALL": "C"}
    gossamer("sparsify --fraction 1 --input", ["größe 12:00.txt"], "--output é:1.csv", env=env, cwd=tmp_path)
    assert edges.read(tmp_path / "é:1.csv") == {(1, 2): 1, (2, 3): 1}


@pytest.mark.slow
def test_a_name_that_the_jvm_cannot_decode_is_neither_skipped_nor_deleted(tmp_path):
    (tmp_path / "g.txt").write_text("1 2\n")
    job = "sparsify --fraction 1 --overwrite --input"
    gossamer(job, "g.txt --output h --output-format csv", cwd=tmp_path)
    thesis = tmp_path / "h" / os.fsdecode(b"th\xe8se.txt")
    thesis.write_text("3 4\n")
    assert "encoding" in gossamer(job, "g.txt --output h", code=2, cwd=tmp_path).stderr
    assert "encoding" in gossamer(job, "h --output other", code=2, cwd=tmp_path).stderr
    assert thesis.exists()


def test_running_out_of_memory_ends_with_1_and_advice(tmp_path):
    job = "generate clique --vertices 9000 --partitions 1 --driver-memory 480m --output h"
    assert "--driver-memory" in gossamer(job, code=1, cwd=tmp_path).stderr.splitlines()[-1]


def test_flags_of_spark_submit_need_an_installed_spark():
    assert "set SPARK_HOME" in gossamer("sparsify --packages a:b:1", code=2).stderr


@pytest.mark.slow
@pytest.mark.skipif(not NEWER_JDKS, reason="needs a JDK after 17")
def test_the_launcher_runs_on_a_newer_jdk(graph, tmp_path):
    gossamer("--version", env={"JAVA_HOME": NEWER_JDKS[-1]})
    done = gossamer("sparsify --edges 2000 --output h --input", graph, env={"JAVA_HOME": NEWER_JDKS[-1]}, cwd=tmp_path)
    assert len(edges.read(tmp_path / "h")) == 2000
    assert all(line.startswith("gossamer: ") for line in done.stderr.splitlines())


@pytest.mark.skipif(not os.path.exists("/usr/share/i18n/locales/de_DE"), reason="needs the sources of the locales")
@pytest.mark.slow
def test_a_folder_is_replaced_where_the_system_speaks_german(graph, tmp_path):
    run("localedef -i de_DE -f UTF-8", tmp_path / "de_DE.UTF-8")
    german = {"LOCPATH": str(tmp_path), "LC_ALL": "de_DE.UTF-8"}
    assert "nicht leer" in run("rmdir", tmp_path, env=german, code=1).stderr
    for budget in (3000, 2000):
        job = f"sparsify --method weight --no-measure --overwrite --edges {budget} --input"
        gossamer(job, graph, "--output", tmp_path / "h", env=german)
    assert len(edges.read(tmp_path / "h")) < 2500
