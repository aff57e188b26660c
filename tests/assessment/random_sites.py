"""Random sites of every kind, as the project file would hold them, whose power brings them near a limit."""

import random
from copy import deepcopy

import numpy as np

from tests import power_lines, railways, stations
from tests.assessment import dense_grid as grid
from tests.assessment.sampling import ground_m, highest_share
from tests.builders import antenna, oka

KINDS = ("mobile", "broadcast", "radar", "overhead", "cable", "railway", "transformer_station", "substation")
_ROUTES = ("overhead", "cable", "railway")
_BANDS = {"mobile": (900, 900, 2100, 3600), "broadcast": (98, 600), "radar": (2800, 9400)}
_MATERIALS = ([], ["glass"], ["brick"], ["reinforced_concrete"])
_LOBE = [[0, 0], [4, 3], [9, 14], [14, 9], [25, 15], [335, 15], [351, 14], [356, 3]]
_PATTERNS = [
    {"id": "sector", "horizontal": [[0, 0], [33, 3], [90, 18], [180, 25], [270, 18], [327, 3]], "vertical": _LOBE},
    {"id": "round", "horizontal": [[0, 0]], "vertical": _LOBE},
]
_LEAST_ERP_W = 7
"""More than the 6 W up to which Annex 1 sets no limit."""


def site_near_a_limit(kind, seed):
    """Returns a site that the sampling finds just over a limit for an odd seed, and below all for an even one."""
    rng = random.Random(f"{kind} {seed}")
    site = _surroundings(rng, kind)
    make = _antennas if kind in _BANDS else {"railway": _railways}.get(kind, _lines if kind in _ROUTES else _stations)
    site["installations"] = make(rng, kind, site)
    share = 1 + rng.choice([0.003, 0.02, 0.1]) if seed % 2 else rng.uniform(0.8, 0.98)
    # What forms one installation depends on the power, so one step may miss.
    for _step in range(3):
        factor = share / highest_share(site)
        if abs(factor - 1) < 1e-3:
            break
        site = _scaled(site, factor)
    return site


def _scaled(site, factor):
    site = deepcopy(site)
    for installation in site["installations"]:
        for source in installation.get("antennas", ()):
            duty = source.get("pulse_width_us", 1) * source.get("pulse_rate_hz", 1e6) / 1e6
            source["erp_w"] = max(source["erp_w"] * factor**2, _LEAST_ERP_W / duty)
        for part in (part for key in ("circuits", "tracks", "transformers") for part in installation.get(key, ())):
            for key in part.keys() & {"current_a", "mean_current_a", "max_current_a", "rated_power_kva"}:
                part[key] = max(part[key] * factor, 1)
    return site


def _surroundings(rng, kind):
    """The ground is level at or off Höhenkote 0, slopes by a terrain, or steps from building to building."""
    ground = rng.choice(["level", "datum", "terrain", "datum" if kind in _ROUTES else "steps"])
    level_m = 0 if ground == "level" else rng.choice([-15, -4, 6])
    site = {"forecast": rng.choice(["2002", "2024"]), "sheet": {"no_omen_reason": "No house is near."}}
    site |= {"terrain": None, "locations": [], "buildings": [], "plots": [], "barriers": [], "installations": []}
    slope = rng.uniform(-0.08, 0.08) if ground == "terrain" else 0
    if ground == "terrain":
        levels = level_m + slope * np.repeat(np.arange(-64, 65, 4), 33)
        site["terrain"] = grid.TERRAIN | {"levels_m": levels.astype("<f4").tobytes()}
    if kind in _ROUTES:
        spots = [complex(x, side * rng.uniform(24, 45)) for x in (-25, 0, 25) for side in (-1, 1)]
    else:
        spots = [rng.uniform(28, 45) * np.exp(1j * (turn + rng.random() / 4)) for turn in range(6)]
    spots = rng.sample(spots, rng.choice([0, 1, 3, 4]))
    has_host = kind not in _ROUTES and rng.random() < 0.4
    for number, spot in enumerate([0j] * has_host + spots):
        own_m = round(level_m + slope * spot.imag + (rng.uniform(-4, 4) if ground == "steps" else 0), 2)
        outline = grid.random_outline(rng, str(number), spot)
        if spot and rng.random() < 0.3:
            use = rng.choice([{"kind": "playground"}, {"permitted_height_m": rng.uniform(4, 18)}])
            site["plots"].append(outline | use | {"ground_z_m": None if ground == "terrain" else own_m})
        else:
            site["buildings"].append(outline | _storeys(rng, own_m, spot))
    if not (spots or has_host or kind in _ROUTES) and ground != "terrain":
        site["locations"] = [oka(y_m=40, z_m=level_m + 1.5, ground_z_m=level_m)]
    if rng.random() < 0.5:
        levels_m = [level_m, *(building["roof_z_m"] for building in site["buildings"][:1])]
        z_range_m = rng.choice([None, *([level - 1, level + 1] for level in levels_m)])
        centre = complex(rng.uniform(-4, 4), rng.uniform(-4, 4))
        site["barriers"] = [grid.random_outline(rng, "fence", centre) | {"z_range_m": z_range_m}]
    site["level_m"] = level_m
    return site


def _storeys(rng, level_m, centre):
    floors_m = [level_m + 2.8 * floor for floor in range(rng.choice([0, 0, -1]), rng.randint(1, 5))]
    cellar = [0] if floors_m[0] < level_m else []
    keys = {"floors_m": floors_m, "ground_z_m": level_m, "roof_z_m": floors_m[-1] + 2.8}
    keys |= {"non_sensitive_floors": rng.choice([cellar, cellar, [len(floors_m) - 1]])}
    keys |= {"roof_accessible": rng.random() < 0.4}
    keys |= {surface: {"materials": rng.choice(_MATERIALS)} for surface in ("roof", "facade")}
    if centre and rng.random() < 0.3:
        line = [[centre.real - 1, centre.imag], [centre.real + 2, centre.imag + 1]]
        keys |= {"roof_z_m": floors_m[-1] + 0.5, "ridge": {"line_m": line, "z_m": floors_m[-1] + 3.5}}
    return keys


def _antennas(rng, kind, site):
    """Up to three masts. Groups and installations are declared for the whole site, by mast or by antenna."""
    level_m, site["patterns"] = site.pop("level_m"), _PATTERNS
    groups, split, names_masts = rng.randrange(3), rng.randrange(3), rng.random() < 0.5
    installations = {}
    for mast in range(rng.choice([1, 2, 2, 3])):
        spot = (rng.choice([rng.uniform(4, 12), rng.uniform(58, 63)]) if mast else 1) * np.exp(2j * mast + 0.3j)
        roofs_m = [host["roof_z_m"] for host in site["buildings"] if grid.inside(host, grid.around(spot)).any()]
        foot_m = max([*roofs_m, np.nan_to_num(ground_m(site, np.array([spot])), nan=level_m + 4)[0]])
        z_m, erp_w = foot_m + rng.choice([3.4, 4, 7, 14]), rng.choice([30, 300, 1000])
        for number in range(rng.randint(1, 3)):
            id_, azimuth, tilt = f"{mast}.{number}", rng.uniform(0, 360), -rng.randrange(12)
            panel = spot + rng.choice([0, 0.4]) * np.exp(1j * np.radians(90 - azimuth))
            source = antenna(id_, x_m=panel.real, y_m=panel.imag, z_m=z_m, azimuth_deg=[azimuth, azimuth])
            source |= {"band_mhz": [rng.choice(_BANDS[kind])] * 2, "erp_w": erp_w * rng.uniform(0.5, 1)}
            source |= {"group": ["1", str(mast), id_][groups], "mast": str(mast) if names_masts else ""}
            source |= {"pattern": rng.choice([None, "round", "round" if kind == "radar" else "sector"])}
            source |= {"length_m": rng.choice([0, 2]), "mechanical_tilt_deg": [0, 0]}
            source |= {"electrical_tilt_deg": [tilt, rng.choice([tilt, 0])]}
            if kind == "radar":
                rate_hz = rng.choice([200, 1000])
                source |= {"pulse_width_us": 1, "pulse_rate_hz": rate_hz, "erp_w": source["erp_w"] * 1e6 / rate_hz}
                source |= {"scan_sector_deg": rng.choice([None, 0, 360])}
            owner = ["A", f"M{mast}", f"N{id_}"][split]
            installations.setdefault(owner, {"id": owner, "kind": kind, "antennas": []})["antennas"].append(source)
    return list(installations.values())


def _lines(rng, kind, site):
    """One or two circuits along x, on one route or on two."""
    level_m, is_cable = site.pop("level_m"), kind == "cable"
    gap_m, up_m = (rng.uniform(0.15, 0.4), -rng.uniform(0.4, 1.4)) if is_cable else (3, rng.uniform(8, 20))
    circuits = []
    for number in range(rng.randint(1, 2)):
        east, rise = rng.choice([(gap_m, 0), (gap_m, 0) if is_cable else (0.5, gap_m)])
        positions_m = [(3.5 * gap_m * number + east * (phase - 1), up_m + rise * phase) for phase in range(3)]
        phases = " ".join(rng.sample(["L1", "L2", "L3"], 3))
        keys = {"voltage_kv": 50, "current_a": rng.uniform(400, 900), "phases": phases}
        circuits.append(power_lines.circuit(str(number), positions_m, **keys))
    towers = [tower | {"ground_z_m": level_m} for tower in power_lines.towers((-45, 0), (45, 0))]
    parts = rng.choice([[circuits], [[circuit] for circuit in circuits]])
    return [power_lines.line(f"L{at}", technology=kind, towers=towers, circuits=own) for at, own in enumerate(parts)]


def _railways(rng, _kind, site):
    """One track whose rails carry some of the return current, or two tracks, as one railway or as two."""
    route, count = railways.route((-45, 0), (45, 0), z_m=site.pop("level_m")), rng.randint(1, 2)
    keys = {"route": route, "return_shares": "typed", "rails_alone_percent": rng.uniform(30, 80) if count == 1 else 0}
    tracks = [railways.track(str(at), 4.5 * at, rng.uniform(80, 200), max_current_a=900) for at in range(count)]
    parts = rng.choice([[tracks], [[track] for track in tracks]])
    return [railways.railway(id=f"R{at}", tracks=own, **keys) for at, own in enumerate(parts)]


def _stations(rng, kind, site):
    """One or two transformers in one room, as one station or as two. A cable from each leaves below the floor."""
    level_m = site.pop("level_m")
    level_m = np.nan_to_num(ground_m(site, np.array([0j])), nan=level_m)[0]
    frame = {"x_m": rng.uniform(-2, 2), "y_m": rng.uniform(-2, 2), "z_m": level_m - rng.choice([0, 0, 3])}
    frame |= {"rotation_deg": rng.uniform(0, 360), "room_m": [4, 5, 2.6]}
    voltages = {"upper_voltage_kv": 110, "lower_voltage_kv": 16} if kind == "substation" else {}
    parts = []
    for number in range(rng.randint(1, 2)):
        id_, x_m, z_m = f"T{number}", 2 * number - 1, rng.choice([-0.15, -0.6, 2.2])
        power = {"rated_power_kva": rng.uniform(400, 1000) * (40 if voltages else 1), "position_m": [x_m, 0, 0.8]}
        path_m = [[x_m, -2, z_m], [x_m, 2 if z_m > 0 else rng.uniform(5, 30), z_m]]
        cable = stations.run(f"LV{number}", transformer=id_, path_m=path_m, spacing_m=rng.uniform(0.05, 0.2))
        feed = stations.far_feed(transformer=id_) | {"id": f"HV{number}"}
        parts.append({"transformers": [stations.transformer(id_, **power, **voltages)], "runs": [feed, cable]})
    if rng.random() < 0.5:
        parts = [{key: [item for part in parts for item in part[key]] for key in parts[0]}]
    return [stations.station(kind, id=f"S{at}", **frame, **part) for at, part in enumerate(parts)]
