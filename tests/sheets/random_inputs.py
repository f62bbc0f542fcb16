"""Seeded inputs for any design sheet, scattered widely enough to reach every failure mode and some refusals."""

from tsjxl.calc._inputs import Choice, Text
from tsjxl.equations import NOT_APPLICABLE
from tsjxl.methods import OWN_NUMBERS, Plies

# By symbol, where a multiple of the example will not do.
_RANGES = {
    "α": (0.02, 1), "K_b": (0, 30), "K_rt": (0, 60), "h_0": (12, 40), "E_out": (3000, 12000), "E_in": (3000, 12000),
    "φ": (0.6, 1), "r_p": (0.5, 1), "r_k": (0.3, 1), "r_u": (1, 1.6), "c_y": (1, 1.2), "D": (600, 1500),
    "j": (400, 1000), "p_y": (10, 40), "k": (20, 120), "l_t": (0, 10), "A_w": (800, 4000), "A_e": (150, 700),
    "k_gL": (0.2, 0.4), "k_gS": (0.4, 0.8),
    "L_r": (800, 3000), "F_bk": (2, 12), "F_ck": (3, 10), "F_sk": (0.6, 1.5), "F_t": (5, 15), "C": (50, 400),
    "Q": (2, 90), "h": (800, 3000), "n_r": (1, 5), "t_0": (6, 20), "ξ": (1, 2), "k_v": (0.6, 1),
    **dict.fromkeys(("A_et1", "A_er1", "A_et2", "A_es2", "A_er2", "A_er"), (10_000, 150_000)),
    "k_d": (0.2, 1), "t_p": (4, 11), "σ_y2": (200, 1100), "σ_u": (400, 600), "σ_max": (550, 750),
}  # fmt: skip
# Most other pairs of a grade and a species are not listed.
_USUALLY = {"強度等級": ("E105-F300", "E65-F225", "E95-F315(4層)", "E120-F330")}


def _number(random, entry, usual):
    quantity = entry.quantity
    if quantity.or_zero and random.random() < 0.1:
        return 0
    if entry.symbol in _RANGES and (entry.symbol != "α" or random.random() < 0.8):
        return (random.randint if quantity.whole else random.uniform)(*_RANGES[entry.symbol])
    if quantity.whole:
        count = random.randint(int(max(quantity.low, usual - 4)), int(min(quantity.high, usual + 6)))
        return count + count % 2 if entry.only_if and random.random() < 0.95 else count
    if entry.load and not usual:
        return random.choice([0, random.uniform(0, 8)])
    spread = 1.3 if entry.only_if else 2.5
    return min(max(usual * spread ** random.uniform(-1, 1), quantity.low), quantity.high)


def scattered(random, form, usual):
    """`usual` is the form as it comes, whose values stand for the names in it."""
    tables = [block for block in form.page.sheet.blocks if isinstance(block, Plies)]
    inputs = {}
    for symbol, entry in form.entries.items():
        if any(entry in table.columns for table in tables):
            continue
        if isinstance(entry.quantity, Text):
            inputs[symbol] = random.choice(["認定 A-1", "0012", 12])
        elif symbol in _USUALLY and random.random() < 0.85:
            inputs[symbol] = random.choice(_USUALLY[symbol])
        elif isinstance(entry.quantity, Choice):
            inputs[symbol] = random.choice(list(entry.choices))
        elif entry.names and random.random() < 0.4:
            inputs[symbol] = random.choice(entry.names.listed)
        else:
            inputs[symbol] = _number(random, entry, entry.example if usual[symbol] == NOT_APPLICABLE else usual[symbol])
    if tables and random.random() < 0.6:
        inputs["構成"] = OWN_NUMBERS
        for ply in range(random.randint(1, tables[0].rows)):
            inputs["h_i", ply] = random.uniform(10, 45)
            if "E_pi" in form.entries:
                inputs["E_pi", ply] = random.choice([random.uniform(2000, 14_000), "L60"])
            inputs["θ_i", ply] = random.choice([0, 0, 90])
    if "A_b" in inputs:  # a dowel ends within its panel, and half of the LSBs are as in Table 2
        as_tested = random.random() < 0.5
        inputs = {key: value for key, value in inputs.items() if not (as_tested and isinstance(key, tuple))}
        inputs |= {"構成": "JAS 5-7", "l": 5 * inputs["h_0"]} if as_tested else {"l": inputs["l"] / 3}
    return {key: value for key, value in inputs.items() if key in form.cells}
