"""The programs in which RC_ formulas calculate: none at all, LibreOffice Calc, and Excel."""
