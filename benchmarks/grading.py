"""Time ``thermolib grade`` on made-up classes. Run ``python benchmarks/grading.py [STUDENTS]``."""

import json
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from thermolib.course.answers import as_numbers
from thermolib.course.record import KEY, Record, as_saved
from thermolib.course.sets import problem_set, set_numbers

# Stands for the plots in a real submission.
PICTURE = {"output_type": "display_data", "data": {"image/png": "A" * 200_000}, "metadata": {}}


def write_class(folder: Path, number: int, students: int) -> None:
    """The slowest class to grade: ten wrong tries at every problem, none of them recognised."""
    assigned = problem_set(number)
    sheets = [assigned.sheet(problem, "") for problem in assigned.problems]
    sizes = {sheet.problem: len(as_numbers(sheet, sheet.value)) for sheet in sheets}
    for student in range(students):
        outputs, records = [PICTURE], []
        for problem, size in sizes.items():
            *earlier, last = [[-7.7e11 * (i + 1) * (j + 1) for j in range(size)] for i in range(10)]
            records.append(Record(number, f"student{student}", problem, last, earlier))
        # After Run All, the opening, each table, each check and the progress hold every record.
        outputs += [{"output_type": "display_data", "metadata": {KEY: as_saved(records)}}] * 14
        (folder / f"{student}.ipynb").write_text(json.dumps({"cells": [{"outputs": outputs}]}))


def seconds_to_grade(number: int, students: int) -> float:
    """The whole command's CPU time, start-up included."""
    with tempfile.TemporaryDirectory() as name:
        write_class(Path(name), number, students)
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        command = [Path(sys.executable).with_name("thermolib"), "grade", "."]
        done = subprocess.run(command, cwd=name, check=True, capture_output=True, text=True)
        assert f"{students} graded" in done.stdout
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 300
    for number in set_numbers():
        print(f"Set {number}, {count} submissions: {seconds_to_grade(number, count):.1f} s")
