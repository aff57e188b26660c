"""Counts what becomes of slips that are planted in generated sheets: `python -m tests.benchmarks.filed_slips`."""

from collections import Counter

from tests.files.filed.slips import many_slips, printed_slips, shifted_rows, single_slips

TRIALS = ((single_slips, 4), (shifted_rows, 3), (many_slips, 70), (printed_slips, 24))


def main():
    for trial, sheets in TRIALS:
        slips = [slip for seed in range(1000, 1000 + sheets) for slip in trial(seed)]
        print(trial.__name__, len(slips), dict(Counter(slip.outcome for slip in slips).most_common()), flush=True)
        for slip in slips:
            if slip.outcome.startswith(("silent", "wrongly")):
                print(f"  {slip.outcome}: {slip.at.key} {slip.printed!r} read as {slip.read!r}")


if __name__ == "__main__":
    main()
