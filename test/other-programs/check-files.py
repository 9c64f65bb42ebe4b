"""Opens the workbooks that the scripts beside it wrote, in openpyxl and LibreOffice, and recalculates the check sheets."""
import datetime
import json
import math
import pathlib
import subprocess
import sys

import openpyxl
from openpyxl.utils.datetime import to_excel

folder = pathlib.Path(sys.argv[1])
expected = json.loads((folder / "expected.json").read_text())
shown = json.loads((folder / "shown.json").read_text())


def value_of(cell):
    """As the file holds it: a date is its serial number, and a blank is empty text."""
    if isinstance(cell.value, datetime.datetime):
        return to_excel(cell.value)
    return "" if cell.value is None else cell.value


def check_contents(path, layouts):
    workbook = openpyxl.load_workbook(path)
    for layout in layouts:
        sheet = workbook[layout["name"]]
        assert len(sheet._charts) == len(layout["charts"]), (path, sheet.title, "charts")
        assert len(sheet.tables) == sum("tableName" in block for block in layout["blocks"]), (path, sheet.title, "tables")
        for block in layout["blocks"]:
            for row, contents in enumerate(block["cells"], block["row"] + 1):
                for column, content in enumerate(contents, block["column"] + 1):
                    cell = sheet.cell(row, column)
                    if isinstance(content, dict):
                        same = cell.data_type == "f"
                    elif isinstance(content, str):
                        same = value_of(cell) == content
                    else:
                        same = math.isclose(value_of(cell), content, rel_tol=1e-13)
                    assert same, (path, cell, content, cell.value)


def check_saved(path, snapshot, has_results):
    """A program that calculates anew has no results for our functions, so those sheets are then passed over."""
    workbook = openpyxl.load_workbook(path, data_only=True)
    assert workbook.sheetnames == [sheet[0] for sheet in snapshot["sheets"]], (path, workbook.sheetnames)
    assert sum(len(sheet._charts) for sheet in workbook) == len(snapshot["charts"]), (path, "charts")
    assert sum(len(sheet.tables) for sheet in workbook) == len(snapshot["tables"]), (path, "tables")
    assert all(name in workbook.defined_names for name, _ in snapshot["names"]), (path, "names")
    for name, area, values, formulas in snapshot["sheets"]:
        assert (workbook[name].sheet_state == "visible") != name.startswith("Lotwise formulas"), (path, name)
        if not has_results and any(text.startswith(("=VMI_", "=JELS_")) for row in formulas for text in row):
            continue
        for row, contents in enumerate(values, area["row"] + 1):
            for column, content in enumerate(contents, area["column"] + 1):
                found = value_of(workbook[name].cell(row, column))
                same = found == content if isinstance(content, str) else math.isclose(found, content, rel_tol=1e-9)
                assert same, (path, name, row, column, content, found)


def beside(workbook, label):
    return next(row[1] for row in workbook["Check it yourself"].iter_rows() if row[0].value == label)


changes = {name: file["change"] for name, file in expected.items() if "change" in file}
for name, change in changes.items():
    workbook = openpyxl.load_workbook(folder / f"{name}.xlsx")
    beside(workbook, "Demand").value = change["demand"]
    workbook.save(folder / f"{name}-changed.xlsx")

saved = folder / "libreoffice"
profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", saved, *folder.glob("*.xlsx")]
subprocess.run(command, check=True, capture_output=True)

for name, file in expected.items():
    for place in (folder, saved):
        check_contents(place / f"{name}.xlsx", file["layouts"])
for name, snapshot in shown.items():
    check_saved(folder / f"{name}.xlsx", snapshot, True)
    check_saved(saved / f"{name}.xlsx", snapshot, name == "saved-frozen")
for name, change in changes.items():
    workbook = openpyxl.load_workbook(saved / f"{name}-changed.xlsx", data_only=True)
    for label, cost in change["costs"].items():
        found = beside(workbook, label).value
        assert math.isclose(found, cost, rel_tol=1e-9), (name, label, cost, found)
print(f"openpyxl and LibreOffice read {len(expected) + len(shown)} workbooks alike, and {len(changes)} check sheets agree with cost.")
