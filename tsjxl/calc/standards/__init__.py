"""The rules that turn a strength into an allowable capacity.

`law` is 建築基準法施行令 as in force in May 2023, and `timber` the notices' strengths. The rest is chiefly
chapters 4 to 6 of AIJ's 木質構造設計規準, 2026 edition, read in an unofficial transcription. Equation numbers are
that edition's.
"""
