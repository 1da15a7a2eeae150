"""Whole processes of scripts/gossamer on the local disk."""

import gzip
import os
import subprocess

import edges
import pytest
from processes import LAUNCHER, gossamer, run, started, wait_for


def test_damaged_files_give_one_message_under_a_small_heap(graph, tmp_path):
    (tmp_path / "cut.gz").write_bytes(gzip.compress(graph.read_bytes())[:-5000])
    with (tmp_path / "endless").open("wb") as file:
        file.write(b"1 2 " * (5 << 20))
        file.truncate(1 << 30)
    for name, cause in {"cut.gz": "truncated", "endless": "16 MiB"}.items():
        done = gossamer("sparsify --driver-memory 1g --edges 9 --output h --input", name, code=2, cwd=tmp_path)
        assert done.stdout == "" and len(done.stderr.splitlines()) == 1 and cause in done.stderr
    assert not (tmp_path / "h").exists()


def test_a_driver_killed_during_overwrite_leaves_the_old_output(graph, tmp_path):
    job = ("sparsify --method weight --no-measure --overwrite --input", graph, "--output", tmp_path / "h")
    gossamer(*job, "--edges 3000")
    old = edges.read(tmp_path / "h")
    with started(LAUNCHER, *job, "--edges 6000"):
        wait_for(lambda: list(tmp_path.glob(".gossamer-new-*")))
    assert edges.read(tmp_path / "h") == old
    gossamer(*job, "--edges 6000")
    assert len(edges.read(tmp_path / "h")) > 5500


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
