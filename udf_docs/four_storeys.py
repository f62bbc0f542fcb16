"""A made-up CLT building of four storeys: springs, analysis and sizing, until no type changes. See tutorial.md.

Run it with `python udf_docs/four_storeys.py FOLDER`. It needs OpenSeesPy.
"""

import itertools
import math
import sys
from pathlib import Path

import openseespy.opensees as ops
import pandas as pd

import tsjxl

# The analysis is in kN and m, and the project in kN and mm.
STOREYS, HEIGHT, WIDTH, DEPTH = (1, 2, 3, 4), 3.0, 7.2, 7.2
WALL, ARM, LINTEL, BAY, SPAN, CANOPY = 3.0, 1.4, 2.0, 2.4, 3.6, 1.2
FLOOR = {"G": 2.0, "P": 1.8, "S": 0.0}  # kN/m²
ROOF = {"G": 1.6, "P": 0.6, "S": 0.6}
LIVE_IN_QUAKE, WIND, SHEAR_COEFFICIENT = 0.8, 1.0, 0.2
LATERAL = [f"{kind}{axis}{sign}" for kind in "WK" for axis in "XY" for sign in "+-"]
RIGID = 1e9
LIMIT, MOST_ROUNDS = 0.9, 12


def project():
    """The types, each from its method's example, and the marks."""
    built = tsjxl.Project("（例）CLT 4階建て事務所", live_in_storm=0)

    def add(name, method, **inputs):
        built.add_type(name, method, tsjxl.Project.example_inputs(method) | inputs)

    built.add_grade("Mx60-5-5", fs_in=2.7, fs_out=1.2)
    add("壁", "clt-wall/壁", L=1000 * WALL)
    add("まぐさ", "clt-wall/壁", 部材="まぐさ", L=1000 * LINTEL, H=600, e=0)
    add("袖壁", "clt-panel/座屈")
    add("床", "clt-panel/面外", L=1000 * SPAN, w=3.8)
    add("柱", "timber-member/梁・柱", b=150, h=150, L=1000 * HEIGHT, たわみ="検定しない", めり込み="検定しない")
    add("梁", "timber-member/梁・柱", L=1000 * BAY, k_b=0, w=6.9)
    add("筋かい", "hybrid-member/圧縮", L=round(1000 * math.hypot(BAY, HEIGHT)))
    add("小梁", "hybrid-member/曲げ")
    for name, stretch in (("引きボルト1", "基礎"), ("引きボルト2", "上下階")):
        add(name, "tie-bolt/引張", 伸び=stretch, l_e=700, b_e=400, t_p=32, B_w=250)
    add("せん断金物", "connector/金物", 引張="負担しない")
    add("筋かい金物", "connector/金物", 圧縮="負担する", せん断="負担しない")
    add("柱頭柱脚", "connector/金物", せん断="負担しない")
    for name, anchor, form in (("GJ1", "引張", "スリーブ"), ("GJ2", "コブ定着", "コブ定着")):
        add(name, f"gj-joint/{anchor}")
        add(name, "gj-joint/圧縮", 形式=form)
    add("せん断キー", "gj-joint/せん断")
    add("LSB", "lsb-joint/計算書")
    add("ダボ", "lsb-joint/任意の層構成")
    add("床接合", "clt-panel/接合部", No="壁床-壁 せん断")
    add("庇", "band-plate/計算書")
    built.narrow("床", "構成").narrow("袖壁", "構成")  # as thick as the walls, for which the joints are drawn
    built.narrow("柱", "b", [120, 150]).narrow("梁", "b", [120])

    for n in STOREYS:
        marks = []
        for line in ("Y1", "Y4"):
            tie = "引きボルト1" if n == 1 else "引きボルト2"
            own = {"W": "壁", "TL": tie, "TR": tie, "S": "せん断金物", "J": "LSB"}
            marks += [(f"{part}{n}{line}", kind, f"X1-{line}") for part, kind in own.items()]
            marks += [(f"L{n}{line}", "まぐさ", f"X2-{line}"), (f"P{n}{line}", "袖壁", f"X3-{line}")]
        for line in ("X1", "X3"):
            tie = "GJ1" if n <= 2 else "GJ2"
            own = {"W": "壁", "TL": tie, "TR": tie, "S": "せん断キー", "J": "ダボ"}
            marks += [(f"{part}{n}{line}", kind, f"{line}-Y2") for part, kind in own.items()]
        marks += [(f"C{n}Y2", "柱", "X2-Y2"), (f"C{n}Y3", "柱", "X2-Y3"), (f"G{n}", "梁", "X2-Y2")]
        marks += [(f"V{n}", "筋かい", "X2-Y3"), (f"J{n}X2", "床接合", "X2-Y2")]
        marks += [(f"F{n}", "床", "X1-Y3"), (f"B{n}", "小梁", "X3-Y3")]
        for name, kind, place in marks:
            built.add_mark(name, kind, f"{n}階", place)
        built.add_mark(f"VJ{n}", "筋かい金物", f"{n}階", "X2-Y3", forces_of=f"V{n}")
        for line in ("Y2", "Y3"):
            built.add_mark(f"CJ{n}{line}", "柱頭柱脚", f"{n}階", f"X2-{line}", forces_of=f"C{n}{line}")
    built.add_mark("BP1", "庇", "1階", "X3-Y1")
    for case in [*FLOOR, *LATERAL]:
        built.add_case(case, case[0])
    return built


def storey_forces(kind):
    """At each floor, kN: a uniform wind, or the storey shears of the Ai distribution."""
    if kind == "W":
        return [WIND * WIDTH * HEIGHT / (2 if n == STOREYS[-1] else 1) for n in STOREYS]
    weights = [WIDTH * DEPTH * (FLOOR["G"] + LIVE_IN_QUAKE if n < STOREYS[-1] else ROOF["G"]) for n in STOREYS]
    period, shears = 0.03 * HEIGHT * len(STOREYS), []
    for above in (sum(weights[n - 1 :]) for n in STOREYS):
        share = above / sum(weights)
        shears.append(SHEAR_COEFFICIENT * above * (1 + (share**-0.5 - share) * 2 * period / (1 + 3 * period)))
    return [shear - next_up for shear, next_up in zip(shears, [*shears[1:], 0], strict=True)]


class Frames:
    """Plane frames, side by side in one model. Those of one direction are joined by rigid floors."""

    def __init__(self, project):
        first = project.springs().groupby(["mark", "direction"]).nth(1).set_index(["mark", "direction"])
        self.springs = (1000 * first["load"] / first["displacement"]).to_dict()
        self.sections = project.stiffnesses().set_index(["mark", "stiffness"])["value"].to_dict()
        self.tags, self.supports, self.forces, self.spans, self.points = itertools.count(1), [], {}, [], []
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        ops.geomTransf("Linear", 1)
        self.floors = {(axis, n): self.node(0, n * HEIGHT, (0, 1, 1)) for axis in "XY" for n in STOREYS}
        for line in ("Y1", "Y4"):
            self.lintels(line, self.walls(line, "X", width=DEPTH / 4))
        for line in ("X1", "X3"):
            self.walls(line, "Y", width=WIDTH / 4)
        self.braced_bay()
        self.secondary_members()

    def node(self, x, z, held=()):
        ops.node(tag := next(self.tags), x, z)
        if held:
            ops.fix(tag, *held)
            self.supports.append(tag)
        return tag

    def ground(self, x):
        return self.node(x, 0, (1, 1, 1))

    def spring(self, mark, start, end, direction):
        """Its first stiffness. An axial one has the tie's in tension, and the contact's in compression."""
        sides = ["tension", "compression"] if direction == 2 else ["shear"] * 2
        one_way, other_way = (self.springs[mark, side] for side in sides)
        ops.uniaxialMaterial("Elastic", tag := next(self.tags), one_way, 0, other_way)
        ops.element("zeroLength", tag, start, end, "-mat", tag, "-dir", direction)
        self.forces[mark] = lambda: {"N" if direction == 2 else "Q": ops.basicForce(tag)[0]}

    def bar(self, start, end, ea=RIGID, ei=RIGID, hinges=0):
        """`hinges` is 1 at its start, 2 at its end and 3 at both."""
        ops.element("elasticBeamColumn", tag := next(self.tags), start, end, ea, 1, ei, 1, "-release", hinges)
        return tag

    def strut(self, mark, start, end):
        tag = self.bar(start, end, self.sections[mark, "EA"], hinges=3)
        self.forces[mark] = lambda: {"N": ops.basicForce(tag)[0]}

    def beam(self, mark, start, end, storey, width):
        """Simply supported, under so wide a strip of the floor. It gives Q at its end and M at its middle."""
        (x, z), (far, _) = ops.nodeCoord(start), ops.nodeCoord(end)
        middle, section = self.node((x + far) / 2, z), (self.sections[mark, "EA"], self.sections[mark, "EI"])
        halves = self.bar(start, middle, *section, hinges=1), self.bar(middle, end, *section, hinges=2)
        self.spans += [(half, storey, width, abs(far - x) / 2) for half in halves]

        def forces():
            axial, shear, _, _, _, moment = ops.eleResponse(halves[0], "localForce")
            return {"N": -axial, "Q": shear, "M": moment}

        self.forces[mark] = forces

    def walls(self, line, axis, width):
        """Each panel rocks on a tie at either end, and slides on a joint in the middle. It returns their right ends."""
        below, ends = [self.ground(x) for x in (-ARM, 0, ARM)], []
        for n in STOREYS:
            foot, head = ([self.node(x, level * HEIGHT) for x in (-ARM, 0, ARM)] for level in (n - 1, n))
            for left, middle, right in (foot, head):
                self.bar(left, middle), self.bar(middle, right)
            for part, start, end, direction in zip(("TL", "S", "TR"), below, foot, (2, 1, 2), strict=True):
                self.spring(f"{part}{n}{line}", start, end, direction)
            self.panel(f"W{n}{line}", foot[1], head[1])
            self.spring(f"J{n}{line}", self.floors[axis, n], head[1], 1)
            self.points.append((head[1], n, width * WALL))
            below = head
            ends.append(head[2])
        return ends

    def panel(self, mark, foot, head):
        ea, ei, ga = (self.sections[mark, name] for name in ("EA", "EI", "GA"))
        ops.element("ElasticTimoshenkoBeam", tag := next(self.tags), foot, head, 1, 1, ea, ei, ga, 1)

        def forces():
            axial, shear, moment, *_ = ops.eleResponse(tag, "localForce")
            return {"N": -axial, "Q": shear, "M": moment}

        self.forces[mark] = forces

    def lintels(self, line, ends):
        below = self.ground(ARM + LINTEL)
        for n, end in zip(STOREYS, ends, strict=True):
            self.strut(f"P{n}{line}", below, below := self.node(ARM + LINTEL, n * HEIGHT, (0, 0, 1)))
            self.beam(f"L{n}{line}", end, below, n, DEPTH / 4)
            self.points.append((below, n, WIDTH * DEPTH / 8))

    def braced_bay(self):
        below = [self.ground(x) for x in (0, BAY)]
        for n in STOREYS:
            above = [self.node(x, n * HEIGHT, (0, 0, 1)) for x in (0, BAY)]
            for line, foot, head in zip(("Y2", "Y3"), below, above, strict=True):
                self.strut(f"C{n}{line}", foot, head)
            self.strut(f"V{n}", below[1], above[0])
            self.beam(f"G{n}", *above, n, WIDTH / 4)
            self.spring(f"J{n}X2", self.floors["Y", n], above[0], 1)
            below = above

    def secondary_members(self):
        """A strip of each floor, a joist, and the canopy's steel cantilever, each on supports of its own."""
        for n in STOREYS:
            for mark, span, width in ((f"F{n}", SPAN, 1), (f"B{n}", BAY, 0.45)):
                self.beam(mark, self.node(0, 0, (1, 1, 1)), self.node(span, 0, (0, 1, 1)), n, width)
        tag = self.bar(self.ground(0), tip := self.node(CANOPY, 0))
        self.points.append((tip, STOREYS[-1], 8))
        self.forces["BP1"] = lambda: {"N": ops.eleResponse(tag, "localForce")[2] / 0.2}  # over its flanges' distance

    def under(self, *cases):
        """Each mark's forces under these loads together. The reactions must balance them."""
        ops.timeSeries("Constant", tag := next(self.tags))
        ops.pattern("Plain", tag, tag)
        sideways = downward = 0
        for case in cases:
            if case in LATERAL:
                for n, force in zip(STOREYS, storey_forces(case[0]), strict=True):
                    ops.load(self.floors[case[1], n], force := force * int(f"{case[2]}1"), 0, 0)
                    sideways += force
                continue
            pressure = {n: (FLOOR if n < STOREYS[-1] else ROOF)[case] for n in STOREYS}
            for node, n, area in self.points:
                ops.load(node, 0, -pressure[n] * area, 0)
                downward += pressure[n] * area
            for element, n, width, length in self.spans:
                ops.eleLoad("-ele", element, "-type", "-beamUniform", -pressure[n] * width)
                downward += pressure[n] * width * length
        ops.constraints("Plain"), ops.numberer("RCM"), ops.system("BandGeneral")
        ops.test("NormDispIncr", 1e-10, 50), ops.algorithm("Newton"), ops.integrator("LoadControl", 1)
        ops.analysis("Static")
        if ops.analyze(1):
            raise RuntimeError(f"the analysis under {cases} did not converge")
        ops.reactions()
        across, up = (sum(ops.nodeReaction(node, axis) for node in self.supports) for axis in (1, 2))
        if math.hypot(across + sideways, up - downward) > 1e-6 * downward:
            raise RuntimeError(f"the reactions under {cases} do not balance the loads")
        found = pd.DataFrame.from_dict({mark: read() for mark, read in self.forces.items()}, "index")
        ops.remove("loadPattern", tag)
        ops.wipeAnalysis()
        return found.reindex(columns=["N", "Q", "M"]).fillna(0)


def analyse(project):
    """A tie is softer than a contact, so the forces are not linear. Each case is what it adds to those before it."""
    frames = Frames(project)
    dead, standing = frames.under("G"), frames.under("G", "P")
    cases = {"G": dead, "P": standing - dead, "S": frames.under("G", "P", "S") - standing}
    cases |= {case: frames.under("G", "P", case) - standing for case in LATERAL}
    return (pd.concat(cases, names=["ケース", "符号"]).round(2) + 0).swaplevel().reset_index()


def design(report=print):
    """The sized project, and the forces that its own springs give."""
    current = project()
    for number in range(1, MOST_ROUNDS + 1):
        forces = analyse(current)
        current = current.analysed().size(forces, limit=LIMIT)
        sizing = current.sizing
        if obstacles := [f"{row.type}: {row.obstacle}" for row in sizing.itertuples() if row.obstacle]:
            raise RuntimeError("\n".join(obstacles))
        changed = list(sizing["type"][sizing["changes"].astype(bool)])
        report(f"round {number}: {sizing['steel'].sum():.0f} kg, {sizing['timber'].sum():.1f} m³, changed: {changed}")
        if not changed:
            return current, forces
    raise RuntimeError("the types go on changing; narrow their sizes")


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    folder.mkdir()
    sized, last_forces = design()
    sized.save(folder / "物件.xlsx")
    last_forces.to_csv(folder / "応力.csv", index=False, encoding="utf-8-sig")
    result = tsjxl.Project.read(folder / "物件.xlsx").assess(folder / "応力.csv")
    result.write(folder / "計算書.xlsx")
    print(result.outcome)
