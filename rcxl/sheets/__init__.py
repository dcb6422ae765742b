"""Workbooks that rcxl writes: calculation sheets, design tables and charts, in one house style."""
