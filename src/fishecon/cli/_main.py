"""The ``fishecon`` command."""

import atexit
import gc
import io
import sys
from typing import Any

import click

from fishecon.cli._advise import advise_group
from fishecon.cli._app import app_command
from fishecon.cli._assess import assess_command, evaluate_command
from fishecon.cli._fleets import fleets_command
from fishecon.cli._reproduce import reproduce_command
from fishecon.support._errors import ConvergenceError, InputError, WorkflowError
from fishecon.support._messages import printable


class _Commands(click.Group):
    def invoke(self, context: click.Context) -> Any:
        if isinstance(sys.stdout, io.TextIOWrapper):  # a stock's name may not fit the terminal
            sys.stdout.reconfigure(errors="backslashreplace")
        # Imports make many objects and no garbage, and searching them took a tenth of a run.
        gc.set_threshold(200_000)
        atexit.register(gc.freeze)
        sys.setswitchinterval(5e-4)  # or a thread that leaves compiled code waits 5 ms for its turn
        try:
            return super().invoke(context)
        except (InputError, ConvergenceError, WorkflowError) as error:
            click.echo(printable(f"fishecon: {error}"), err=True)
            context.exit(2 if isinstance(error, InputError) else 1)
        except KeyboardInterrupt:
            click.echo("fishecon: interrupted. Run the same command to carry on.", err=True)
            context.exit(130)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="fishecon")
def main() -> None:
    """Fisheries bioeconomics: five classic papers, and the same models for your own stock."""


for _command in (
    reproduce_command,
    advise_group,
    assess_command,
    evaluate_command,
    fleets_command,
    app_command,
):
    main.add_command(_command)
