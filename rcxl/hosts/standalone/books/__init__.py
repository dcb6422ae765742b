"""Finding the calls in a workbook, and putting formulas in their places."""
