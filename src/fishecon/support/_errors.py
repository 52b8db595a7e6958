"""The errors that a user should read as a message, not as a traceback."""


class InputError(ValueError):
    """A file, option or parameter is unusable. The message says where and why."""


class ConvergenceError(RuntimeError):
    """A solver stopped without an answer that can be trusted."""


class WorkflowError(RuntimeError):
    """Snakemake failed for a reason other than bad input. The message names its log."""
