"""Times HiGHS on the rows that `Search` ends with, beside our own exact solver.

docs/fewest.md has the commands. Each file of the folder starts with a line of the
optimum and our seconds, and then has one row of columns to a line.
"""

import statistics
import sys
import time
from pathlib import Path

import highspy


def solve(rows: list[list[int]]) -> tuple[int, float]:
    """The fewest columns that hit all rows, and the seconds of HiGHS's `run` alone."""
    used = sorted({column for row in rows for column in row})
    numbers = {column: number for number, column in enumerate(used)}

    model = highspy.HighsLp()
    model.num_col_ = len(used)
    model.col_cost_ = [1.0] * len(used)
    model.col_lower_ = [0.0] * len(used)
    model.col_upper_ = [1.0] * len(used)
    model.integrality_ = [highspy.HighsVarType.kInteger] * len(used)
    model.num_row_ = len(rows)
    model.row_lower_ = [1.0] * len(rows)
    model.row_upper_ = [highspy.kHighsInf] * len(rows)
    starts = [0]
    for row in rows:
        starts.append(starts[-1] + len(row))
    model.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    model.a_matrix_.start_ = starts
    model.a_matrix_.index_ = [numbers[column] for row in rows for column in row]
    model.a_matrix_.value_ = [1.0] * starts[-1]

    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    # Our solver uses one core, and proves its optimum with no gap.
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.passModel(model)
    started = time.process_time()
    highs.run()
    seconds = time.process_time() - started
    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        sys.exit("HiGHS proved no optimum")
    return round(highs.getObjectiveValue()), seconds


def main(folder: Path) -> None:
    print("| Rows of | Rows | Optimum | Ours, s | HiGHS, s |")
    print("|---|--:|--:|--:|--:|")
    ratios = []
    for file in sorted(folder.glob("*.rows")):
        head, *lines = file.read_text().splitlines()
        optimum, ours = int(head.split()[0]), float(head.split()[1])
        rows = [[int(column) for column in line.split()] for line in lines]
        their_optimum, theirs = solve(rows)
        if their_optimum != optimum:
            sys.exit(f"{file}: we prove {optimum}, and HiGHS {their_optimum}")
        print(f"| {file.stem} | {len(rows)} | {optimum} | {ours:.4f} | {theirs:.4f} |")
        ratios.append(theirs / ours)
    mean = statistics.geometric_mean(ratios)
    print(f"\nHiGHS against ours: {mean:.1f} in the geometric mean, at least {min(ratios):.2f}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
