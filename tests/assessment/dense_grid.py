"""Random surroundings, and their fields on a dense grid. It shares no code with the program."""

import numpy as np

from tests.reference import random_setting, random_site

STEP_M = 0.25
HEAD_M = 1.5
TERRAIN = {"x_m": -64, "y_m": -64, "step_m": 4, "columns": 33, "rows": 33}
OUTLINES = [
    ([(-6, -4), (6, -4), (6, 4), (-6, 4)], []),
    ([(-7, -6), (7, -6), (7, -1), (-2, -1), (-2, 6), (-7, 6)], []),
    ([(-8, -6), (8, -6), (8, 6), (4, 6), (4, -2), (-3, -2), (-3, 6), (-8, 6)], []),
    ([(-8, -7), (8, -7), (8, 7), (-8, 7)], [[(-3, -3), (4, -3), (4, 2), (-3, 2)]]),
]


def random_surroundings(rng):
    """The project file's dictionary. Its first building stands under the antennas, and there is a plot of each kind."""
    ranged = rng.random() < 0.7
    site = random_site(rng, azimuth_range=ranged, mechanical_range=ranged, electrical_range=ranged)
    site["patterns"][0] |= {
        "horizontal": [[0, 0], [4, 25], [356, 25]],
        "vertical": [[0, 0], [1, 24], [9, 24], [10, 6], [11, 24], [359, 24]],
    }
    spots = [0, *(rng.uniform(24, 45) * np.exp(1j * (turn + rng.random() / 2)) for turn in range(6))]
    site["buildings"] = [_building(rng, str(index), spot) for index, spot in enumerate(spots[:5])]
    site["plots"] = [
        random_outline(rng, "vacant", spots[5])
        | {"permitted_height_m": rng.uniform(4, 25), "ground_z_m": rng.choice([None, 2])},
        random_outline(rng, "play", spots[6])
        | {"kind": "playground", "permitted_height_m": HEAD_M, "ground_z_m": None},
    ]
    site["barriers"] = [random_outline(rng, "fence", 3 + 2j) | {"z_range_m": rng.choice([None, [5.5, 20]])}]
    levels = np.random.default_rng(rng.randrange(99)).uniform(-3, 3, (33, 33)).astype("<f4")
    terrain = rng.choice([None, TERRAIN | {"levels_m": levels.tobytes()}])
    if terrain is None:  # A plot's own level would raise the ground around it.
        site["plots"][0]["ground_z_m"] = None
    return site | {"locations": [], "terrain": terrain}


def random_outline(rng, id_, centre):
    outer, holes = rng.choice(OUTLINES)
    turn = np.exp(1j * rng.uniform(0, 7))
    rings = [[centre + turn * complex(*corner) for corner in ring] for ring in (outer, *holes)]
    outer, *holes = ([[float(one.real), float(one.imag)] for one in ring] for ring in rings)
    return {"id": id_, "footprint_m": outer, "holes_m": holes}


def _building(rng, id_, centre):
    floors = [3.0 * floor for floor in range(rng.randint(3, 9) if centre else 3)]
    building = random_outline(rng, id_, centre) | {
        "floors_m": floors,
        "non_sensitive_floors": rng.choice([[], [0], [len(floors) - 1]]),
        "roof_z_m": floors[-1] + 2,
        "roof_accessible": rng.random() < 0.5 and bool(centre),
        "roof": {"attenuation_db": rng.choice([0, 5, 15])},
        "facade": {"attenuation_db": rng.choice([0, 5, 15])},
    }
    if rng.random() < 0.5:
        line = [[float(end.real), float(end.imag)] for end in (centre - 1, centre + 3 * np.exp(1j * rng.random()))]
        building |= {"roof_z_m": floors[-1] + 0.2, "ridge": {"line_m": line, "z_m": floors[-1] + 3.2}}
    return building


def edges(outline):
    """Their starts and ends as complex numbers, each shaped (edges, 1)."""
    rings = [np.array([complex(*corner) for corner in ring]) for ring in (outline["footprint_m"], *outline["holes_m"])]
    return np.concatenate(rings)[:, None], np.concatenate([np.roll(ring, -1) for ring in rings])[:, None]


def _cross(one, other):
    return (np.conj(one) * other).imag


def _crossings(outline, spots, ways):
    """How far along its way each ray meets each edge. Infinite where it does not."""
    start, end = edges(outline)
    with np.errstate(divide="ignore", invalid="ignore"):
        along, on_edge = (_cross(start - spots, one) / _cross(ways, end - start) for one in (end - start, ways))
    return np.where((along > 0) & (on_edge >= 0) & (on_edge < 1), along, np.inf)


def inside(outline, spots):
    return np.isfinite(_crossings(outline, spots, np.exp(0.1234j))).sum(axis=0) % 2 == 1


def around(spot):
    """Spots so near that one of them is inside an outline if this one is on it."""
    return spot + 1e-5 * np.exp(1j * np.linspace(0, 6.2, 40))


def lattice(low, high, step_m=STEP_M):
    x, y = np.meshgrid(np.arange(low.real, high.real, step_m), np.arange(low.imag, high.imag, step_m))
    return (x + 1j * y).ravel()


def spots_in(outline, step_m=STEP_M):
    """A grid, and a row just inside every edge."""
    start, end = edges(outline)
    row = start + (end - start) * np.linspace(1e-5, 1 - 1e-5, 60)
    beside = [(row + side * (end - start)).ravel() for side in (1e-6j, -1e-6j)]
    spots = np.concatenate([lattice(start.mean() - 13 - 13j, start.mean() + 13 + 13j, step_m), *beside])
    return spots[inside(outline, spots)]


def _roof_sides_m(building, spots):
    if "ridge" not in building:
        return np.full((1, len(spots)), float(building["roof_z_m"]))
    start, end = (complex(*one) for one in building["ridge"]["line_m"])
    corners = _cross(end - start, np.array([complex(*one) for one in building["footprint_m"]]) - start)
    falls = _cross(end - start, spots - start) / np.array([[corners.max()], [corners.min()]])
    return building["ridge"]["z_m"] - falls * (building["ridge"]["z_m"] - building["roof_z_m"])


def roof_m(building, spots):
    return _roof_sides_m(building, spots).min(axis=0)


def ground_m(site, spots):
    if site["terrain"] is None:
        return np.zeros(len(spots))
    levels = np.frombuffer(site["terrain"]["levels_m"], "<f4").reshape(33, 33).astype(float)
    tents = [np.maximum(1 - np.abs((one[:, None] + 64) / 4 - np.arange(33)), 0) for one in (spots.imag, spots.real)]
    return ((tents[0] @ levels) * tents[1]).sum(axis=1)


def _shell_db(building, spots, z_m, way, rise_m):
    """Of the first surface through which the ray leaves."""
    here, there = _roof_sides_m(building, spots) - z_m, _roof_sides_m(building, spots + way) - z_m - rise_m
    to_roof = np.where(there < 0, here / np.maximum(here - there, 1e-12), np.inf).min(axis=0)
    to_facade = _crossings(building, spots, way).min(axis=0)
    loss_db = np.where(to_roof < to_facade, building["roof"]["attenuation_db"], building["facade"]["attenuation_db"])
    return np.where(np.minimum(to_roof, to_facade) <= 1, loss_db, 0)


def fields(site, rng, spots, z_m, building=None):
    """Shaped (antennas, points), each antenna at the worst of a few settings in its ranges."""
    cap_db, found = {"2002": 15, "2024": 30}[site["forecast"]], []
    for source in site["installations"][0]["antennas"]:
        pattern = next(one for one in site["patterns"] if one["id"] == source["pattern"])
        way = complex(source["x_m"], source["y_m"]) - spots
        rise_m = np.clip(z_m, source["z_m"], source["z_m"] + source["length_m"]) - z_m
        bearing, elevation = 90 - np.angle(-way, deg=True), np.degrees(np.arctan2(-rise_m, np.abs(way)))
        loss_db = np.full(len(spots), float(cap_db))
        for azimuth, mechanical, electrical in {tuple(random_setting(rng, source)) for _ in range(4)}:
            beam = electrical + mechanical * np.cos(np.radians(bearing - azimuth))
            angles = {"horizontal": bearing - azimuth, "vertical": beam - elevation - pattern["electrical_tilt_deg"]}
            read_db = sum(np.interp(at, *np.transpose(pattern[cut]), period=360) for cut, at in angles.items())
            loss_db = np.minimum(loss_db, read_db)
        loss_db += _shell_db(building, spots, z_m, way, rise_m) if building else 0
        found.append(7 / np.hypot(np.abs(way), rise_m) * np.sqrt(source["erp_w"] / 10 ** (loss_db / 10)))
    return np.array(found)


def _joined(layers):
    spots, heights = zip(*layers, strict=True)
    return np.concatenate(spots), np.concatenate([z + np.zeros(len(at)) for at, z in zip(spots, heights, strict=True)])


def floor_points(building, left_out=()):
    spots = spots_in(building)
    heads = [level + HEAD_M for floor, level in enumerate(building["floors_m"]) if floor not in left_out]
    return _joined((spots[roof_m(building, spots) >= head], head) for head in heads)


def plot_points(site, plot):
    spots = spots_in(plot, 2 * STEP_M)
    ground = ground_m(site, spots) if plot["ground_z_m"] is None else plot["ground_z_m"]
    return _joined((spots, ground + one) for one in np.unique(np.linspace(HEAD_M, plot["permitted_height_m"], 25)))


def accessible_points(site):
    ground = lattice(-60 - 60j, 60 + 60j, 3 * STEP_M)
    layers = [(ground, ground_m(site, ground) + HEAD_M), *map(floor_points, site["buildings"])]
    for building in (one for one in site["buildings"] if one["roof_accessible"]):
        layers.append((spots := spots_in(building), roof_m(building, spots) + HEAD_M))
    spots, z_m = _joined(layers)
    open_ = ~fenced(site, spots, z_m)
    return spots[open_], z_m[open_]


def fenced(site, spots, z_m):
    [barrier] = site["barriers"]
    low, high = barrier["z_range_m"] or (-np.inf, np.inf)
    return inside(barrier, spots) & (low <= z_m - HEAD_M) & (z_m - HEAD_M <= high)
