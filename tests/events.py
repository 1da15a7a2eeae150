"""Reads Spark's event log of a run."""

import json


def settings(folder):
    """The settings that write one plain log into a new folder."""
    folder.mkdir()
    values = {"enabled": "true", "dir": folder.as_uri(), "compress": "false", "rolling.enabled": "false"}
    return [f"spark.eventLog.{key}={value}" for key, value in values.items()]


def path(folder):
    [log] = folder.glob("[!.]*")
    return log


def read(folder, kind):
    """The events of one kind, such as TaskEnd, in order."""
    events = map(json.loads, path(folder).read_text().splitlines())
    return [event for event in events if event["Event"] == f"SparkListener{kind}"]


def tasks_of_phase(folder, phase):
    jobs = [job for job in read(folder, "JobStart") if job["Properties"]["spark.job.description"].endswith(phase)]
    stages = {stage for job in jobs for stage in job["Stage IDs"]}
    return [task for task in read(folder, "TaskEnd") if task["Stage ID"] in stages]
