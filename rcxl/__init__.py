"""Reinforced concrete by the allowable-stress method of about 1900 to 1935.

Each spreadsheet function RC_NAME is `rcxl.name` here, on numbers or numpy arrays:

>>> round(sigma_b(2755000, 40, 95, 42.41, 20), 1)
37.8
"""

# Editors and type checkers read the generated `__init__.pyi` in place of this file.
from rcxl.errors import InputError, Refusal
from rcxl.functions import CATALOGUE as _CATALOGUE
from rcxl.functions.wrappers import python_function as _python_function
from rcxl.version import __version__

_FUNCTIONS = {function.python_name: _python_function(function) for function in _CATALOGUE.values()}
globals().update(_FUNCTIONS)

__all__ = ["InputError", "Refusal", "__version__"]
__all__.extend(_FUNCTIONS)
