"""The reports on a schedule: as CSV, or as a workbook with a summary and pages for single members."""
