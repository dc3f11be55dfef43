"""Moodle: a folder `Name_number_assignsubmission_file`, or files whose names start like that."""

from dataclasses import replace

from tracegrade.model.students import Student
from tracegrade.submission.classes.download_names import MOODLE
from tracegrade.submission.classes.handed_in import Attempt, Download
from tracegrade.submission.classes.trees import Node


def read_moodle(nodes: list[Node]) -> Download:
    download = Download("moodle")
    attempts: dict[str, Attempt] = {}
    for node in nodes:
        found = MOODLE.fullmatch(node.name)
        if not found or not (node.is_folder or found["file"]):
            download.strays.append(node)
            continue
        student = Student(origin="moodle", name=found["name"], id=found["number"] or "")
        key = student.id or student.name  # Those who are in no group share a name without a number.
        attempt = attempts.get(key) or Attempt((student,), node.place)
        if found["plugin"] == "onlinetext":
            # The page's name is in the teacher's language, and its pictures are beside it.
            if node.is_folder or node.name.endswith(".html"):
                attempt = replace(attempt, typed=node)
        elif node.is_folder:
            attempt = replace(attempt, folders=(*attempt.folders, node))
        else:
            attempt = replace(attempt, files=(*attempt.files, (found["file"], node)))
        attempts[key] = attempt
    download.attempts += attempts.values()
    return download
