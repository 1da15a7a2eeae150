"""Builds the jar with Maven and puts it inside the package."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.config import BuilderConfig
from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarHook(BuildHookInterface[BuilderConfig]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        project = Path(self.root).parent
        if (Path(self.root) / "gossamer" / "gossamer.jar").exists():
            return  # A source distribution carries the jar, and no Java sources.
        maven = shutil.which("mvn")
        if maven is None or not (project / "pom.xml").exists():
            raise RuntimeError("building gossamer-graph needs Maven, JDK 17 and the whole repository")
        subprocess.run([maven, "-B", "-q", "-Dmaven.test.skip=true", "package"], cwd=project, check=True)
        build_data["force_include"][str(project / "jobs" / "target" / "gossamer.jar")] = "gossamer/gossamer.jar"
