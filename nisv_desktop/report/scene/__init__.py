"""Drawings as data, which know no painter: the PDF, the workbook and the window paint the same description."""
