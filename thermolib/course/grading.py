"""Grade a folder of submitted notebooks against answers that are worked out afresh."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from thermolib.course.ledger import better_identifiers, last_identifier, settle
from thermolib.course.marking import Verdict, is_right, mark
from thermolib.course.record import Record, Ungradable, read_notebook, records_in
from thermolib.course.sets import ProblemSet, problem_set, set_numbers
from thermolib.course.unrecorded import answered_in_code, opened_set
from thermolib.errors import InputError, ThermoError


@dataclass
class Submission:
    """One row of the gradebook."""

    file: str
    identifier: str = ""
    status: str = "graded"
    notes: list[str] = field(default_factory=list)
    records: list[Record] = field(default_factory=list)
    # The set that the notebook's code opens, and the problems that it answers.
    opened: int | None = None
    in_code: set[str] = field(default_factory=set)
    verdicts: dict[str, Verdict] = field(default_factory=dict)
    # Each (problem, mistake) seen in any try, whether or not it was put right.
    mistakes: set[tuple[str, str]] = field(default_factory=set)

    @property
    def graded(self) -> bool:
        return self.status == "graded"

    @property
    def score(self) -> int:
        return sum(verdict.right for verdict in self.verdicts.values())

    def refuse(self, status: str, note: str) -> None:
        self.status = status
        self.notes.append(note)


def grade_folder(
    folder: Path, number: int | None = None, skip: Collection[Path] = ()
) -> tuple[ProblemSet, list[Submission]]:
    """Grade every file in and under ``folder``, as set ``number`` or else as most of them are."""
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder. Put the submitted notebooks in one.")
    submissions = [_read(folder, path) for path in _files(folder) if path not in skip]
    if not submissions:
        raise InputError(f"There are no files in {folder}.")
    assigned = problem_set(_commonest_set(submissions) if number is None else number)
    for submission in submissions:
        if submission.graded:
            _grade(assigned, submission)
        _note_unrecorded(assigned, submission)
    _settle_duplicates([submission for submission in submissions if submission.graded])
    return assigned, submissions


def _files(folder: Path) -> list[Path]:
    """All but the hidden files, among which are Jupyter's checkpoints and macOS's shadow copies."""
    return sorted(
        path
        for path in folder.resolve().rglob("*")
        if (path.is_symlink() or not path.is_dir()) and not _hidden(path, folder.resolve())
    )


def _hidden(path: Path, folder: Path) -> bool:
    return any(part.startswith(".") for part in path.relative_to(folder).parts)


def _read(folder: Path, path: Path) -> Submission:
    submission = Submission(path.relative_to(folder.resolve()).as_posix())
    try:
        notebook = read_notebook(path)
        submission.records = records_in(notebook)
    except Ungradable as error:
        submission.refuse(error.status, error.note)
        return submission
    submission.identifier = last_identifier(submission.records)
    submission.opened, submission.in_code = opened_set(notebook), answered_in_code(notebook)
    if not submission.records:
        note = "No answers are saved in it. The notebook must be run and saved with its outputs."
        submission.refuse("unrun", note)
    return submission


def _commonest_set(submissions: list[Submission]) -> int:
    recorded = [s.records[-1].set for s in submissions if s.records]
    numbers = recorded or [s.opened for s in submissions if s.opened]
    counts = Counter(number for number in numbers if number in set_numbers()).most_common(2)
    if not counts:
        # Every row is a refusal, and a gradebook that says why is more use than an error.
        return set_numbers()[0]
    if len(counts) == 2 and counts[0][1] == counts[1][1]:
        first, second = sorted(number for number, _ in counts)
        raise InputError(f"Sets {first} and {second} are equally common here. Choose with --set.")
    return counts[0][0]


def _grade(assigned: ProblemSet, submission: Submission) -> None:
    records = [record for record in submission.records if record.set == assigned.number]
    if not records:
        found = submission.records[-1].set
        return submission.refuse("wrong set", f"It is set {found}, not set {assigned.number}.")
    if not submission.identifier:
        return submission.refuse("no identifier", "It was run with the example numbers.")
    answers = [record for record in records if record.problem in assigned.problems]
    own: dict[str, list[Record]] = {}
    for record in answers:
        if record.identifier == submission.identifier:
            own.setdefault(record.problem, []).append(record)
    if stale := sorted({record.problem for record in answers} - set(own)):
        submission.notes.append(f"Checked under another identifier or none: {', '.join(stale)}.")
    for other, right in better_identifiers(assigned, answers, submission.identifier).items():
        submission.notes.append(f"It also holds {right} right under the identifier {other}.")
    if not answers:
        submission.notes.append("No answer was checked.")
    for problem, checks in own.items():
        try:
            sheet = assigned.sheet(problem, submission.identifier)
        except ThermoError as error:
            submission.notes.append(f"Mark {problem} yourself: our own solution failed. {error}")
            continue
        record = settle(checks, partial(is_right, sheet))
        verdicts = [mark(sheet, numbers) for numbers in [*record.earlier, record.answer]]
        submission.verdicts[problem] = verdicts[-1]
        submission.mistakes |= {(problem, v.mistake) for v in verdicts if not v.right}


def _note_unrecorded(assigned: ProblemSet, submission: Submission) -> None:
    recorded = {record.problem for record in submission.records}
    if lost := [p for p in assigned.problems if p in submission.in_code - recorded]:
        submission.notes.append(
            f"The code holds an answer that has no record, and so no mark: {', '.join(lost)}. "
            "Its check was not run, or failed, or its output was cleared."
        )


def _settle_duplicates(submissions: list[Submission]) -> None:
    """Of the files with one identifier, keep the one whose last answer is the most recent."""

    def last_answered(submission: Submission) -> str:
        return max((record.time for record in submission.records if record.problem), default="")

    kept: dict[str, Submission] = {}
    for submission in sorted(submissions, key=last_answered, reverse=True):
        first = kept.setdefault(submission.identifier, submission)
        if first is not submission:
            note = f"{first.file} has the same identifier and was graded in its place."
            submission.refuse("duplicate", f"{note} This one would score {submission.score}.")
            first.notes.append(f"{submission.file} has the same identifier.")
