"""Opens the workbooks of write-files.mjs in openpyxl and LibreOffice, and has LibreOffice recalculate the check sheets."""
import json
import math
import pathlib
import subprocess
import sys

import openpyxl

folder = pathlib.Path(sys.argv[1])
expected = json.loads((folder / "expected.json").read_text())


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
                        same = (cell.value or "") == content
                    else:
                        same = math.isclose(cell.value, content, rel_tol=1e-13)
                    assert same, (path, cell, content, cell.value)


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
for name, change in changes.items():
    workbook = openpyxl.load_workbook(saved / f"{name}-changed.xlsx", data_only=True)
    for label, cost in change["costs"].items():
        found = beside(workbook, label).value
        assert math.isclose(found, cost, rel_tol=1e-9), (name, label, cost, found)
print(f"openpyxl and LibreOffice read {len(expected)} workbooks alike, and {len(changes)} check sheets agree with cost.")
