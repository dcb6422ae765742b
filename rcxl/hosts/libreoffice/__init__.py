"""The LibreOffice Calc extension: building it, installing it, and the worker behind it."""
