"""From a declaration to the graph of one call. Nothing here knows a workbook."""
