"""Runs the product, and servers for it, as processes."""

import os
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

import psutil
import pyspark

ROOT = Path(__file__).resolve().parent.parent
JAR = ROOT / "jobs" / "target" / "gossamer.jar"
LAUNCHER = ROOT / "scripts" / "gossamer"
SPARK_HOME = Path(pyspark.__file__).parent
SMALL_JOB = "sparsify --edges 2000 --partitions 4 --seed 3"
# The latest release of each line of Spark that the README names.
RELEASES = ["3.5.10", "4.0.5", "4.1.4", "4.2.1", pyspark.__version__]
LIST_JARS = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath"


def words(*parts):
    """A string is split at blanks, a list is taken as it is, and anything else is one argument."""
    return [
        str(w)
        for part in parts
        for w in (part.split() if isinstance(part, str) else part if isinstance(part, list) else [part])
    ]


def run(*parts, code=0, env=None, cwd=None, timeout=600, typed=None):
    done = subprocess.run(
        words(*parts),
        input=typed,
        capture_output=True,
        text=True,
        env=os.environ | (env or {}),
        cwd=cwd,
        timeout=timeout,
    )
    assert done.returncode == code, done.stdout[-3000:] + done.stderr[-3000:]
    return done


def gossamer(*parts, **options):
    return run(LAUNCHER, *parts, **options)


def spark_env(home=SPARK_HOME):
    """These JVMs live for seconds, in which the optimizing compiler would only take a core."""
    scala = "2.12" if any(home.glob("jars/spark-core_2.12-*")) else "2.13"
    return {"SPARK_HOME": str(home), "SPARK_SCALA_VERSION": scala, "JDK_JAVA_OPTIONS": "-XX:TieredStopAtLevel=1"}


def spark_release(version):
    """The home of a release of Spark, which is downloaded once."""
    if version == pyspark.__version__:
        return SPARK_HOME
    folder = ROOT / "target" / f"pyspark-{version}"
    if not folder.exists():
        run(sys.executable, "-m pip install -q --no-deps --target", folder, f"pyspark=={version}")
    return folder / "pyspark"


def own_home(folder, version=pyspark.__version__):
    """Spark's files under a folder of the test's, since workers keep their logs in Spark's home."""
    home = folder / "spark"
    home.mkdir()
    for name in ("bin", "jars"):
        (home / name).symlink_to(spark_release(version) / name)
    return home


@cache
def jar_for(version):
    """The jar for a release of Spark. That for 3.5 is built first."""
    if not version.startswith("3.5"):
        return JAR
    run("mvn -B -q -Pspark-3.5 -Dmaven.test.skip=true package", cwd=ROOT)
    return JAR.parent / "spark-3.5" / JAR.name


def submit(*parts, home=SPARK_HOME, **options):
    return run(home / "bin" / "spark-submit", *parts, env=spark_env(home), **options)


@contextmanager
def started(*parts, env=None, **options):
    """A process that is ended afterwards, with all that it started."""
    options.setdefault("stdout", subprocess.DEVNULL)
    options.setdefault("stderr", subprocess.DEVNULL)
    with subprocess.Popen(
        words(*parts), env=os.environ | (env or {}), text=True, start_new_session=True, **options
    ) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, 9)


def executors(driver):
    found = []
    for child in psutil.Process(driver.pid).children(recursive=True):
        with suppress(psutil.Error):
            found += [child] if "CoarseGrainedExecutorBackend" in " ".join(child.cmdline()) else []
    return found


def with_executors_killed(skips, launcher, job, **options):
    """Runs a job. In each phase of `skips`, after so many of Spark's jobs, an executor is killed as its task starts."""
    patient = "--conf spark.deploy.maxExecutorRetries=-1 --conf spark.shuffle.io.maxRetries=0"
    left, phase, log = dict(skips), None, []
    with started(*launcher, patient, *job, "--verbose", stderr=subprocess.PIPE, **options) as driver:
        for line in driver.stderr:
            log.append(line)
            if "Starting job: " in line:
                phase = line.rpartition("gossamer: ")[2].strip()
                left.update({phase: left[phase] - 1} if phase in left else {})
            elif "Starting task" in line and left.get(phase, 0) < 0:
                number = line.partition("executor ")[2].partition(",")[0]
                next(e for e in executors(driver) if f"--executor-id {number} " in " ".join(e.cmdline())).kill()
                del left[phase]
        assert driver.wait() == 0, "".join(log[-40:])
    assert not left and sum("Lost executor" in line for line in log) >= len(skips)
    assert sum(line.startswith("gossamer: warning: executor") for line in log) == len(skips)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_for(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "timed out"
        time.sleep(0.2)
    return result


def listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def service_classpath(profile):
    """The jars of a profile of tests/services/pom.xml."""
    listing = ROOT / "target" / f"{profile}.classpath"
    run(
        "mvn -B -q -f",
        ROOT / "tests" / "services" / "pom.xml",
        f"-P{profile}",
        LIST_JARS,
        [f"-Dmdep.outputFile={listing}"],
    )
    return listing.read_text().split(os.pathsep)
