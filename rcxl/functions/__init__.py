"""The catalogue: one declaration for each RC_ function, and the ways to call it."""

from rcxl.functions import topics
from rcxl.functions.declaration import DECLARED as CATALOGUE
from rcxl.functions.declaration import Argument, Function
from rcxl.functions.lookup import find_function

__all__ = ["CATALOGUE", "Argument", "Function", "find_function", "topics"]
