"""The two ways in which rcxl says no."""


class Refusal(ValueError):
    """A calculation has no trustworthy result. The message names the argument, its value and the remedy."""


class InputError(ValueError):
    """A file or an option cannot be used at all, so nothing was written."""
