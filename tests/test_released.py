"""What a release offered is still offered. Each file in released/ lists a surface, a fact on each line.

To record a release, run this file with the folder of its built checkout.
"""

import os
import re
import sys
import zipfile
from pathlib import Path

import pytest
from processes import ROOT, run

RECORDS = Path(__file__).with_name("released")
SIGNATURES = """
import inspect, gossamer
for name in gossamer.__all__:
    value = getattr(gossamer, name)
    members = {name: value}
    if inspect.isclass(value):
        print(*(f"{name} is a {base.__name__}" for base in value.__mro__ if base.__name__[0] != "_"), sep="\\n")
        members = {f"{name}.{key}": member for key, member in inspect.getmembers(value) if key[0] != "_"}
    for label, member in members.items():
        if inspect.isroutine(member) and not inspect.isfunction(member) and not hasattr(member, "attrname"):
            continue
        print(label)
        parameters = inspect.signature(member).parameters.values() if inspect.isfunction(member) else []
        for place, each in enumerate(parameters):
            default = "" if each.default is each.empty else f"={each.default!r}"
            print(label, place if each.kind is each.POSITIONAL_OR_KEYWORD else each.kind.name, each.name + default)
        print(label, "requires", sum(p.default is p.empty and p.kind.name[:3] != "VAR" for p in parameters))
try:
    gossamer.sparsify("", no_such_option=1)
except TypeError as refusal:
    print(*(f"option {name}" for name in str(refusal).split("the options are ")[1].split(", ")), sep="\\n")
"""


def java(checkout):
    """Each public class and member, with its generic signature."""
    jar = checkout / "jobs" / "target" / "gossamer.jar"
    names = [name[:-6] for name in zipfile.ZipFile(jar).namelist() if re.fullmatch(r"dev/gossamer/api/.*\.class", name)]
    facts, owner = set(), None
    for line in run("javap -protected -cp", jar, names).stdout.splitlines():
        if line.endswith("{"):
            owner = re.search(r"dev\.gossamer\.api\.([\w$]+)", line)[1] if line.startswith("public") else None
        if owner and line.lstrip().startswith(("public", "protected")):
            facts.add(f"{owner}: {line.strip(' {;')}")
    return facts


def flags(checkout):
    """Each flag of each command, and whether it takes a value."""
    facts = set()
    for command in ("sparsify", "measure", "scores", "sweep", "describe", "generate"):
        usage = run(checkout / "scripts" / "gossamer", command, "--help").stdout
        facts |= {f"{command} {flag}" for flag in re.findall(r"^ {2,6}(?:-\w, )?(--[\w-]+=?)", usage, re.MULTILINE)}
    return facts


def python(checkout):
    return set(
        run(sys.executable, ["-c", SIGNATURES], env={"PYTHONPATH": str(checkout / "python")}).stdout.splitlines()
    )


@pytest.mark.parametrize("surface", [java, flags, python])
def test_nothing_released_is_gone_or_changed(surface):
    released = set((RECORDS / f"{surface.__name__}.txt").read_text().splitlines())
    assert len(released) > 50
    assert released - surface(ROOT) == set()


if __name__ == "__main__":
    for each in (java, flags, python):
        facts = sorted(each(Path(os.path.abspath(sys.argv[1]))))
        (RECORDS / f"{each.__name__}.txt").write_text("".join(f"{fact}\n" for fact in facts))
