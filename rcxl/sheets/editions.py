"""The templates in the editions that need no add-in."""

from collections.abc import Mapping

from rcxl.hosts.calc import calculate_bytes
from rcxl.hosts.standalone import compile_bytes

ALL_FUNCTIONS = "functions.xlsx"


def standalone_workbooks(templates: Mapping[str, bytes]) -> dict[str, bytes]:
    """From `template_workbooks()`: the sheets in plain formulas, and every function as a LAMBDA."""
    files = {}
    for name, data in templates.items():
        compiled = compile_bytes(data, name, as_lambda=name == ALL_FUNCTIONS)
        # A sheet that awaits an input refuses with the add-in too.
        refused = calculate_bytes(data, name).problems if compiled.problems else []
        if faults := [problem for problem in compiled.problems if problem not in refused]:
            raise RuntimeError(f"{name} does not compile: {faults[0]}")
        files[f"lambda/{name}" if name == ALL_FUNCTIONS else name] = compiled.data
    return files
