import csv

import pytest

from geoteach import cli, exercises, readers


def write_key(roster, *options, delimiter=","):
    assert cli.main(["key", str(roster), *options]) == 0
    with roster.with_name("mine-key.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


def test_the_key_has_what_each_notebook_shows_and_accepts(saved):
    rows = write_key(
        saved("Příjmení;Jméno;Osobní číslo\nŠťastná;Žofie;A21B0457P\nLee;;007", "cp1250")
    )
    assert {(row["id"], row["name"]) for row in rows} == {
        ("A21B0457P", "Šťastná Žofie"),
        ("007", "Lee"),
    }
    for student in ("A21B0457P", "007"):
        for chapter in exercises.CHAPTERS[1:]:
            for name, task in exercises.load(chapter, student.lower()).items():
                mine = [
                    r
                    for r in rows
                    if (r["id"], r["chapter"], r["exercise"]) == (student, chapter, name)
                ]
                assert task.check(**{row["answer"]: float(row["value"]) for row in mine})
                assert all(f"{k} = {v}" in mine[0]["given"] for k, v in vars(task.given).items())


def test_chapters_can_be_chosen_and_decimals_be_commas(saved):
    rows = write_key(
        saved("ann\nbob"), "--chapters", "geoid", "02,8", "--semicolons", delimiter=";"
    )
    assert list(dict.fromkeys(row["chapter"] for row in rows)) == ["ellipsoid", "astro", "geoid"]
    assert "," in rows[-1]["value"] and "0,01" in {row["tolerance"] for row in rows}
    assert not [row for row in rows if "." in row["value"] + row["tolerance"]]


@pytest.mark.parametrize("word", ["A", "a", "least_squares", "A_least_squares"])
def test_the_primer_has_a_letter_and_the_chapters_keep_their_numbers(saved, word):
    rows = write_key(saved("ann"), "--chapters", word, "4", "11")
    chapters = list(dict.fromkeys(row["chapter"] for row in rows))
    assert chapters == ["datums", "geoid", "least_squares"]


@pytest.mark.parametrize("name", ["=1+1", "+420", "-x", "@SUM(A1)"])
def test_a_name_that_looks_like_a_formula_stays_text(saved, name):
    row = write_key(saved(f"id,name\n{name},{name}"), "--chapters", "11")[0]
    assert row["id"] == row["name"] == "'" + name
    assert exercises.load("geoid", name)["receiver"].check(height=float(row["value"]))


@pytest.mark.filterwarnings("ignore:.*(skipped as a title|the column headed)")
@pytest.mark.parametrize(
    ("text", "ids"),
    [
        ("007\n\nAnna Lee\n", ["007", "Anna Lee"]),
        ("ID\r\n007\r\n8;\r\n", ["007", "8"]),
        ('Geodesy 1, winter\n\nName,E-mail,Student ID\n"Lee, Anna",a@b,007,\n', ["007"]),
        ("First name,Last name,ID number,Email\nAnna,Lee,007,a@b", ["007"]),
        ("Name;Geodesy 1, group A, winter\nOs. číslo;Jméno\n7;Lee, Anna\nOs. číslo;Jméno", ["7"]),
        ("Jméno a příjmení\nLee, Anna\n// a remark", ["Lee, Anna"]),
        ("ann\nbob\nstudent\neve", ["ann", "bob", "student", "eve"]),
        ("ID-001\nID-002", ["ID-001", "ID-002"]),
        ('"2024 login (name@uni.cz)","Name"\n"ann","Anna"', ["ann"]),
        ("ann@uni.ac.id\nbob@uni.ac.id", ["ann@uni.ac.id", "bob@uni.ac.id"]),
        ("Course number 12\n007\n008", ["007", "008"]),
        ("first name\tsurname\nAnna\tLee", ["Anna Lee"]),
    ],
)
def test_class_lists(saved, text, ids):
    assert readers.read_roster(saved(text, "utf-16"))["id"].tolist() == ids


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("ann\nANN", "occurs twice"),
        ("id,name\n,Ann", "line 2: the ID is missing"),
        ("Ann,17\nBob,18", "head the IDs with id"),
        ("id,name\n", "no students"),
        ("ID;Login;Name\n1;ann;Anna", "which of ID, Login, Name holds"),
        ("Code;Name\nx1;Anna", "which of Code, Name holds"),
        ("Name,Phone number\nAnna,555 0100", "which of Name, Phone number holds"),
        ("Name,Room number\nAnna,12", "which of Name, Room number holds"),
        ("Jméno;Telefonní číslo\nAnna;555 010 000", "holds the IDs"),
        ("id name\n1001 Anna", "not spaces"),
        ("id;name\n1,23457E+11;Anna", "made the ID"),
    ],
)
def test_a_faulty_list_is_explained_and_nothing_is_written(saved, capsys, tmp_path, text, cause):
    assert cli.main(["key", str(saved(text)), "--chapters", "11"]) == 1
    assert cause in capsys.readouterr().err and len(list(tmp_path.iterdir())) == 1


def test_the_id_column_can_be_named_and_a_total_is_pointed_out(saved, capsys):
    roster = saved("ID;Login;Name\n1;a1;Anna\n2;b2;Bob\n;Total: 2")
    assert write_key(roster, "--id", "login", "--chapters", "11")[0]["id"] == "a1"
    said = capsys.readouterr()
    assert "line 4: «Total: 2» is taken as a student" in said.err
    assert "from the column «Login»" in said.out


@pytest.mark.parametrize(
    "text",
    ["GEO101\n1001\n1002\n1003", "Geodesy\nann\nbob\neve", "Class list\nAn Li\nBo Ray\nEva Říha"],
)
def test_a_title_without_a_header_is_pointed_out(saved, text):
    with pytest.warns(UserWarning, match="line 1.*taken as a student"):
        readers.read_roster(saved(text))


def test_another_code_page_can_be_named(saved):
    rows = write_key(saved("Иванов", "cp1251"), "--encoding", "cp1251", "--chapters", "11")
    assert rows[0]["id"] == "Иванов"


@pytest.mark.parametrize(("name", "encoding"), [("Иванов", "cp1251"), ("王小明", "gbk")])
def test_another_script_in_an_unnamed_code_page_is_pointed_out(saved, name, encoding):
    with pytest.warns(UserWarning, match="line 2.*garbled"):
        readers.read_roster(saved(f"id,name\n1,{name}", encoding))


@pytest.mark.filterwarnings("error")
def test_czech_and_polish_names_are_not_taken_for_another_script(saved):
    table = readers.read_roster(saved("id,name\n1,Tříšťál\n2,Żółć", "cp1250"))
    assert table["name"].tolist() == ["Tříšťál", "Żółć"]


def test_no_file_is_overwritten_and_a_missing_one_is_named(saved, capsys, tmp_path):
    roster = saved("ann")
    assert cli.main(["key", str(roster), "-o", str(roster)]) == 1 and roster.read_text() == "ann"
    assert cli.main(["key", str(tmp_path / "absent.csv")]) == 1
    assert "absent.csv: No such file" in capsys.readouterr().err


@pytest.mark.parametrize(
    "text",
    ["ann\nstudent\neve", "Ann Lee\nlogin\neve", "ann\nid\neve", "a1,Ann\nid,name\neve,Eve"],
)
def test_a_student_above_the_header_is_not_lost_in_silence(saved, capsys, text):
    assert {row["id"] for row in write_key(saved(text), "--chapters", "11")} == {"eve"}
    said = capsys.readouterr().err
    assert f"line 1: «{text[:2]}" in said and "skipped as a title, and line 2" in said


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "top", ["Geodesy 1\nid", "# Geodesy\nlogin", "Geodesy 1\nid,name", "Geodesy, winter\nid;name"]
)
def test_a_plain_title_needs_no_warning(saved, top):
    assert readers.read_roster(saved(f"{top}\nann\neve"))["id"].tolist() == ["ann", "eve"]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("text", "given", "used"),
    [
        ("Name,Phone number,Student number\nAnna,555,007", None, "Student number"),
        ("Name,Phone number\nAnna,007", "phone number", "Phone number"),
        ("007", None, None),
    ],
)
def test_a_phone_number_is_the_id_only_on_request(saved, text, given, used):
    table = readers.read_roster(saved(text), id_column=given)
    assert table["id"].tolist() == ["007"] and table.attrs["id_column"] == used


@pytest.mark.parametrize(
    ("text", "used"), [("Name,Seat number\nAnna,7", "Seat number"), ("ann.id\n7", "ann.id")]
)
def test_a_doubtful_heading_of_the_ids_is_named(saved, capsys, text, used):
    assert write_key(saved(text), "--chapters", "11")[0]["id"] == "7"
    assert f"line 1: the IDs are taken from the column headed «{used}»" in capsys.readouterr().err


CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,Number systems (71),Current Score
,,,,,Manual Posting,
    Points Possible,,,,,10.00,(read only)
"Lee, Anna",501,007,ann,GEO 1,8.00,80.00
"Ray, Bob",502,008,bob,GEO 1,,
"Student, Test",599,,0f3a9c,GEO 1,,
"""
BRIGHTSPACE = """OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator
#007,#ann,Lee,Anna,#
#008,#bob,Ray,Bob,#
"""
BLACKBOARD = """"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Last Access"\t"Lab |9"
"Lee"\t"Anna"\t"ann"\t"007"\t"2026-10-01 09:00:00"\t"4.00"
"Ray"\t"Bob"\t"bob"\t"008"\t""\t""
"""
MOODLE = """"First name","Last name","ID number",Institution,Department,"Email address","Lab number"
Anna,Lee,007,,,ann@example.org,4.00
Bob,Ray,008,,,bob@example.org,-
"""
LOGINS, NUMBERS = ["ann", "bob"], ["007", "008"]


@pytest.mark.parametrize(
    ("text", "used", "ids"),
    [
        (CANVAS, "SIS Login ID", LOGINS),
        (CANVAS.replace("Manual Posting", "Muted"), "SIS Login ID", LOGINS),
        (CANVAS.replace(",,,,,Manual Posting,\n", ""), "SIS Login ID", LOGINS),
        (BLACKBOARD, "Username", LOGINS),
        (BRIGHTSPACE, "Username", LOGINS),
        ("OrgDefinedId,Lab,End-of-Line Indicator\n#007,4,#\n#008,5,#", "OrgDefinedId", NUMBERS),
        ("OrgDefinedId,Lab number 1 Points Grade\n#007,4\n#008,5", "OrgDefinedId", NUMBERS),
        (MOODLE, "ID number", NUMBERS),
        (
            "Exam number,Email address,Quiz: Number systems (Real),Last downloaded from this course"
            "\n007,a@example.org,4,1790000000\n008,b@example.org,5,1790000000",
            "Exam number",
            NUMBERS,
        ),
        (
            MOODLE.replace("007", "").replace("008", ""),
            "Email address",
            ["ann@example.org", "bob@example.org"],
        ),
    ],
)
def test_a_gradebook_is_read_as_exported_and_its_column_named(saved, capsys, text, used, ids):
    rows = write_key(saved(text, "utf-16"), "--chapters", "11")
    assert list(dict.fromkeys(row["id"] for row in rows)) == ids
    assert f"column headed «{used}»" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("text", "column"),
    [(CANVAS, "SIS User ID"), (BLACKBOARD, "Student ID"), (BRIGHTSPACE, "OrgDefinedId")],
)
def test_a_gradebook_offers_its_other_ids(saved, capsys, text, column):
    with pytest.warns(UserWarning) as said:
        readers.read_roster(saved(text))
    assert f"Do the students type «{column}»" in str(said[-1].message)
    rows = write_key(saved(text), "--id", column, "--chapters", "11")
    assert {row["id"]: row["name"][:3] for row in rows} == {"007": "Lee", "008": "Ray"}
    assert ("line 6: Canvas's test student" in capsys.readouterr().err) == (text == CANVAS)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (CANVAS.replace(",bob,", ",,"), "line 5: the ID is missing under «SIS Login ID»"),
        (BRIGHTSPACE.replace("#bob", "#"), "line 3: the ID is missing under «Username»"),
        (MOODLE.replace("008", ""), "line 3: the ID is missing under «ID number»"),
    ],
)
def test_a_gradebook_loses_no_student_without_an_id(saved, capsys, text, cause):
    assert cli.main(["key", str(saved(text))]) == 1 and cause in capsys.readouterr().err


def test_a_hash_is_part_of_the_id_outside_brightspace(saved):
    assert readers.read_roster(saved("Username,Name\n#ann,Anna"))["id"].tolist() == ["#ann"]


@pytest.mark.parametrize(
    "text",
    [
        "Student ID,Email\n007,ann@example.org",
        "Group;Login\nA;007",
        "ID,Phone number\n007,555",
        "Geodesy, student ID\n007",
    ],
)
@pytest.mark.filterwarnings("ignore:.*the column headed")
def test_a_list_without_names_is_still_divided_into_columns(saved, text):
    assert readers.read_roster(saved(text))["id"].tolist() == ["007"]
