"""How a workbook's formulas move with the capacities, whatever their words.

- `trees`: a formula in a form that all its copies share
- `copies`: the runs of copies down each column, and what they rest on; `readers` looks the other way
- `senses`: whether a quantity grows or falls with the capacities
- `reading`: the senses, tests and demands in one formula; `readings` keeps them for a workbook
- `sides`: on which side a formula's tests fall
- `bench`: the values of parts of formulas, as they are or in a trial
"""
