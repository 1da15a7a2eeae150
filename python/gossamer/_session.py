"""Finds or starts a Spark session."""

import os
import sys
from pathlib import Path

from pyspark.sql import SparkSession

from gossamer._errors import GossamerError
from gossamer._pyspark import HOME, IS_SPARK_3

# As the command line sets them: tasks exchange random doubles, which do not compress.
DEFAULTS = {
    "spark.app.name": "gossamer",
    "spark.broadcast.compress": "false",
    "spark.shuffle.compress": "false",
    "spark.ui.showConsoleProgress": "false",
}


def jar_path() -> str:
    """The jar to put in `spark.jars` when you build the session yourself. It is that for the Spark in use."""
    package = Path(__file__).resolve().parent
    if package.parent.is_file():
        return str(package.parent)  # The package was imported from the jar itself.
    cores = [jar.name for jar in Path(os.environ.get("SPARK_HOME", HOME)).glob("jars/spark-core_*")]
    for_spark_3 = "-3." in cores[0] if cores else IS_SPARK_3
    name, profile = ("spark-3.5/gossamer.jar", " -Pspark-3.5") if for_spark_3 else ("gossamer.jar", "")
    for jar in (package / name, package.parent.parent / "jobs" / "target" / name):
        if jar.exists():
            return str(jar)
    raise GossamerError(
        f"the package has no jar: install it with pip, or build the checkout with `mvn package{profile}`"
    )


def default_heap() -> str:
    """Half of the machine's memory, or of its container's."""
    try:
        size = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    except (AttributeError, ValueError, OSError):
        size = 4 << 30
    for limit in map(Path, ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")):
        if limit.exists() and (text := limit.read_text().strip()).isdigit():
            size = min(size, int(text))
    return f"{size >> 21}m"


def is_configured() -> bool:
    """Whether an installation of Spark has its own defaults, which ours must not override."""
    return "SPARK_HOME" in os.environ or "SPARK_CONF_DIR" in os.environ


def session(given: SparkSession | None) -> SparkSession:
    """The given session, or else the running one, or else a new one."""
    return given or SparkSession.getActiveSession() or SparkSession._instantiatedSession or _start()


def _start() -> SparkSession:
    if "SPARK_REMOTE" in os.environ:
        return SparkSession.builder.getOrCreate()
    os.environ.setdefault("PYSPARK_PYTHON", sys.executable)
    settings = {"spark.jars": jar_path()}
    if not is_configured():
        settings |= DEFAULTS | {"spark.driver.memory": default_heap(), "spark.driver.host": "127.0.0.1"}
        # The executor is the notebook's own JVM, which Spark would end when a task runs out of memory.
        settings["spark.executor.killOnFatalError.depth"] = "0"
    return SparkSession.builder.config(map=dict(settings)).getOrCreate()
