"""The package and the Java artifact as someone else installs them."""

import shutil
import sys

import pytest
from processes import LIST_JARS, ROOT, run

pytestmark = pytest.mark.slow
OUTSIDE = {"PYTHONPATH": "", "PYSPARK_PYTHON": ""}


@pytest.mark.parametrize("way", ["wheel", "git"])
def test_pip_installs_the_command_and_the_module(way, graph, tmp_path):
    source = f"git+{ROOT.as_uri()}#subdirectory=python"
    if way == "wheel":
        run(sys.executable, "-m build", ROOT / "python", "--outdir", tmp_path)
        [source] = tmp_path.glob("gossamer_graph-*.whl")
    run(sys.executable, "-m venv", tmp_path / "venv")
    scripts = tmp_path / "venv" / "bin"
    run(scripts / "pip", "install -q", [source], env=OUTSIDE)
    assert (
        "2,000 edges"
        in run(
            scripts / "gossamer", "sparsify --edges 2000 --output h.csv --input", graph, env=OUTSIDE, cwd=tmp_path
        ).stdout
    )
    run(scripts / "gossamer", "sparsify --edges 2000 --output h.csv --input", graph, env=OUTSIDE, cwd=tmp_path, code=2)
    script = f"import gossamer; print(gossamer.sparsify({str(graph)!r}, edges=2000).edges.count())"
    assert run(scripts / "python", ["-c", script], env=OUTSIDE, cwd=tmp_path).stdout.split() == ["2000"]


def test_another_maven_project_uses_the_artifact(graph, tmp_path):
    run("mvn -B -q -Dmaven.test.skip=true install", cwd=ROOT)
    project = shutil.copytree(ROOT / "tests" / "consumer", tmp_path / "consumer")
    run(
        "mvn -B -q compile",
        LIST_JARS,
        "-Dmdep.outputFile=jars",
        cwd=project,
    )
    java = [f"@{ROOT / 'conf' / 'jvm.options'}", "-cp", f"target/classes:{(project / 'jars').read_text()}"]
    assert run("java", java, "Consumer", graph, cwd=project).stdout.split() == ["2000"]
