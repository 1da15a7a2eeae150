"""Hadoop's own servers on loopback, from PySpark's jars and Hadoop's test artifact."""

import os
import shutil
import subprocess
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from xml.sax.saxutils import escape

import psutil
from processes import ROOT, SPARK_HOME, executors, free_port, listening, service_classpath, started, wait_for

SERVERS = "org.apache.hadoop.yarn.server"
# An executor or a driver takes this much of a node, and each node has room for a master and one executor.
CONTAINER_MB = 1536


@cache
def _jars():
    return [*service_classpath("hadoop"), str(SPARK_HOME / "jars" / "*")]


def hadoop_java(settings):
    """The command for a JVM that reads Hadoop's settings from a folder."""
    classpath = os.pathsep.join([str(settings), *_jars()])
    return ["java", f"@{ROOT / 'conf' / 'jvm.options'}", "-Xmx600m", "-XX:TieredStopAtLevel=1", "-cp", classpath]


def write_site(file, properties):
    file.parent.mkdir(parents=True, exist_ok=True)
    rows = (f"<property><name>{k}</name><value>{escape(str(v))}</value></property>" for k, v in properties.items())
    file.write_text(f"<configuration>{''.join(rows)}</configuration>")


@dataclass
class Yarn:
    """`private` is a path at which the submitting machine and each node have a folder of their own."""

    settings: Path
    private: Path
    disks: list[Path]
    nodes: list[subprocess.Popen]

    def processes(self):
        """The node managers' containers. Each is in a session of its own."""
        return [child for node in self.nodes for child in psutil.Process(node.pid).children(recursive=True)]

    def executors(self):
        return [each for node in self.nodes for each in executors(node) if each.name() == "java"]

    def shuffle_files(self):
        """How many shuffle outputs the nodes hold."""
        listings = (names for disk in self.disks for _, _, names in os.walk(disk.parent / "local"))
        return sum(name.startswith("shuffle_") and name.endswith(".data") for names in listings for name in names)


def _common_settings():
    services = ("address", "scheduler.address", "resource-tracker.address", "admin.address", "webapp.address")
    return {f"yarn.resourcemanager.{name}": f"127.0.0.1:{free_port()}" for name in services} | {
        "yarn.resourcemanager.hostname": "127.0.0.1",
        "yarn.resourcemanager.scheduler.class": f"{SERVERS}.resourcemanager.scheduler.fifo.FifoScheduler",
        "yarn.resourcemanager.nodemanagers.heartbeat-interval-ms": 200,
        "yarn.scheduler.minimum-allocation-mb": 128,
        "yarn.nodemanager.hostname": "127.0.0.1",
        "yarn.nodemanager.resource.memory-mb": CONTAINER_MB + 1024,
        "yarn.nodemanager.pmem-check-enabled": "false",
        "yarn.nodemanager.vmem-check-enabled": "false",
        "yarn.nodemanager.disk-health-checker.enable": "false",
        "yarn.nodemanager.env-whitelist": "JAVA_HOME,PATH,LANG,SPARK_LOCAL_IP,SPARK_LOCAL_HOSTNAME,JDK_JAVA_OPTIONS",
    }


@contextmanager
def yarn_cluster(folder, hdfs_uri):
    """A resource manager and two node managers, each of those in a mount namespace of its own."""
    common, private = _common_settings(), folder / "private"
    private.mkdir()
    java_home = Path(shutil.which("java")).resolve().parent.parent
    env = {"JAVA_HOME": str(java_home), "JDK_JAVA_OPTIONS": "-XX:TieredStopAtLevel=1"}

    def configure(name, own):
        write_site(folder / name / "core-site.xml", {"fs.defaultFS": hdfs_uri, "hadoop.tmp.dir": folder / name})
        write_site(folder / name / "yarn-site.xml", common | own)
        return folder / name

    with ExitStack() as servers:

        def start(settings, *command):
            log = servers.enter_context((settings / "server.log").open("w"))
            return servers.enter_context(started(*command, env=env, stdout=log, stderr=log))

        cluster = Yarn(configure("manager", {}), private, [], [])
        start(cluster.settings, hadoop_java(cluster.settings), f"{SERVERS}.resourcemanager.ResourceManager")
        for name in ("first", "second"):
            port, disk = free_port(), folder / name / "disk"
            own = {
                "address": f"127.0.0.1:{port}",
                "localizer.address": f"127.0.0.1:{free_port()}",
                "webapp.address": f"127.0.0.1:{free_port()}",
                "local-dirs": folder / name / "local",
                "log-dirs": folder / name / "logs",
            }
            settings = configure(name, {f"yarn.nodemanager.{key}": value for key, value in own.items()})
            disk.mkdir()
            mount = ["sh", "-c", 'mount --bind "$1" "$2" && shift 2 && exec "$@"', "sh", disk, private]
            node = start(
                settings,
                "unshare --map-root-user --mount",
                mount,
                hadoop_java(settings),
                f"{SERVERS}.nodemanager.NodeManager",
            )
            cluster.disks.append(disk)
            cluster.nodes.append(node)
            wait_for(lambda port=port: listening(port))
        try:
            yield cluster
        finally:
            for container in cluster.processes():
                with suppress(psutil.Error):
                    container.kill()
