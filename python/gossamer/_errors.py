"""The exceptions. Spark's own pass through as PySpark raises them."""

from gossamer._report import Report


class GossamerError(RuntimeError):
    """A run failed. The base of this package's exceptions."""


class BadInputError(GossamerError, ValueError):
    """Wrong arguments or bad input. The message names the cause and the remedy."""


class MaxErrorExceededError(GossamerError):
    """The error is above `max_error`, or `certify` is refuted. `report` is that of the run."""

    def __init__(self, message: str, report: Report) -> None:
        super().__init__(message)
        self.report = report
