"""An assessed building as a calculation document: its workbook and its PDF."""
