"""Make the tutorial's result the example of `tsjxl new project`. Run `python -m udf_docs.ship_example`."""

import json

from tsjxl.project import example
from udf_docs import four_storeys


def building_of(project):
    """One line for each type's method, mark, case, grade and list of sizes."""
    building = project._building
    tables = {
        "types": [(name, key, inputs) for name, parts in project.types.items() for key, inputs in parts.items()],
        "marks": [(*mark[:4], mark.forces_of) for mark in building.marks],
        "cases": [case[:2] for case in building.cases],
        "grades": [grade[:3] for grade in building.grades],
        "choices": [(*key, values) for key, values in building.choices.items()],
    }
    lines = {name: ",\n".join(json.dumps(row, ensure_ascii=False) for row in rows) for name, rows in tables.items()}
    return "{" + ",\n".join(f'"{name}": [\n{rows}\n]' for name, rows in lines.items()) + "}\n"


if __name__ == "__main__":
    sized, forces = four_storeys.design()
    example.BUILDING.write_text(building_of(sized), encoding="utf-8", newline="\n")
    forces.to_csv(example.FORCES, index=False, float_format="%g", lineterminator="\n")
