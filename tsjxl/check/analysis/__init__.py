"""What a workbook's formulas do with the capacities, whatever words they show.

- `trees`: a formula in a form that all its copies share
- `copies`: the runs of copies down each column, and their precedents; `dependents` looks the other way
- `quantities`: whether a value is a resistance, a ratio or a margin, and how that carries through arithmetic
- `formula`: the quantities, tests and demands in one formula; `analyser` keeps those for a workbook
- `safe_side`: whether a formula's tests come out on their safe side
- `evaluator`: the values of parts of formulas, as they are or in a trial
"""
