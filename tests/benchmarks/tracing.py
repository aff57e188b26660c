"""How closely printed diagrams are traced, over many random prints: `python -m tests.benchmarks.tracing [COUNT]`."""

import sys
import time

import numpy as np

from nisv_desktop.fields.antennas.cuts import loss_db
from nisv_desktop.files.tracing.tracing import traced
from tests.files.tracing.diagrams import ANGLES, SCALES, Diagram, array_db, panel_db


def random_diagram(random):
    """Returns a diagram in any scale, colour and line width, turned, squeezed, noisy, and often with a gap."""
    gap_deg = random.uniform(20, 340)
    return Diagram(
        (panel_db, array_db)[random.integers(2)],
        scale=random.choice(list(SCALES)),
        colour=str(random.choice(["#d02020", "#2040c0", "#108030", "#000080", "black"])),
        grid=str(random.choice(["black", "#909090"])),
        width_px=int(random.integers(1, 5)),
        zero_deg=random.uniform(0, 360),
        sense=random.choice([-1, 1]),
        squeeze=random.uniform(0.92, 1),
        noise=random.choice([0, 4, 8]),
        gaps_deg=((gap_deg, gap_deg + random.choice([0, 2, 5, 20])),),
    )


def main(count):
    """Prints every print that is traced with too much attenuation, and what the others give away."""
    given_away, refused, seconds = [], 0, 0
    for seed in range(count):
        diagram = random_diagram(np.random.default_rng(seed))
        markings, start = diagram.markings(seed, on_curve_deg=9), time.process_time()
        cut = traced(markings).cut
        seconds += time.process_time() - start
        if cut is None:
            refused += 1
            continue
        truth_db = diagram.truth(ANGLES)
        spare_db = truth_db - loss_db(cut, ANGLES)
        given_away.append(np.median(spare_db[truth_db < 15]))
        if spare_db.min() < -1e-6:
            angle, gap = ANGLES[spare_db.argmin()], np.round(diagram.gaps_deg[0])
            print(f"{seed}: {-spare_db.min():.2f} dB too much at {angle:.1f}°, gap {gap}")
    print(f"{count} prints, {refused} refused, {seconds / count:.2f} s each")
    print(
        "Given away where the loss is under 15 dB, quartiles in dB:", np.percentile(given_away, [25, 50, 75]).round(1)
    )


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 200)
