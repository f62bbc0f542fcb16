"""A method's drawing on its sheet: a scatter chart over formulas, so that it needs no picture and no macro.

`cells` puts its coordinates on the sheet, and `chart` plots them.
"""
