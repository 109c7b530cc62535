import re
from pathlib import Path

import pandas as pd
import pytest

from geoteach import gravity, readers

SAMPLES = Path(__file__).parent / "samples"
CG5, CG6 = ((SAMPLES / name).read_text() for name in ("cg5.txt", "cg6.dat"))


@pytest.fixture
def read(saved):
    return lambda text, encoding="utf-8", **options: readers.read_gravimeter(
        saved(text, encoding), **options
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "text",
    [
        CG5,
        CG5.replace("\n", "\r\n"),
        re.sub(r"/---.*\n", "", CG5),
        CG5 + "# 1.0000000  10.0000000  250.0000   9999.999\n",
        re.sub(r"(?<=\d)\.(?=\d)", ",", CG5),
    ],
)
def test_a_cg5_file(read, text, encoding):
    table = read(text, encoding)
    assert table["station"].tolist() == ["10", "20.5", "10"]
    first = [pd.Timestamp("2024-06-06 06:00Z"), 4125.01, 0.04, -49.2, -16.6, 250, True]
    assert table.iloc[0, 1:8].tolist() == first


@pytest.mark.parametrize(
    "text",
    [CG6, CG6.replace("/Station", "Station"), re.sub("/Station.*\n", "", CG6), CG6.expandtabs()],
)
def test_a_cg6_file(read, text):
    table = read(text)
    assert table["station"].tolist() == ["090", "Old mill", "090"]
    found = gravity.adjust(table).stations["gravity"]
    assert found["Old mill"] == pytest.approx(-4.22 + 0.5 * 0.3086, abs=1e-6)


@pytest.mark.parametrize(
    ("off", "on"), [(CG5.replace("YES", "NO"), CG5), (CG6.replace("11011", "11001"), CG6)]
)
def test_the_tide_is_applied_exactly_once(read, off, on):
    gain = gravity.setups(read(off))["reading"] - gravity.setups(read(on))["reading"]
    assert gain.tolist() == pytest.approx([0.04, 0.02, 0.01], abs=1e-9)
    table = read(on)
    ours = gravity.tide(table.lat, table.lon, table.height, table.time)
    change = gravity.setups(table, "computed")["reading"] - gravity.setups(table)["reading"]
    assert change.to_numpy() == pytest.approx((ours - table.tide).to_numpy(), abs=1e-9)


def test_each_survey_block_has_its_own_settings(read):
    later = CG5.replace("YES", "NO").replace("06/06", "06/07").replace("2000000 S", "2000000 N")
    table = read(CG5 + later)
    assert table["tide_applied"].tolist() == [True] * 3 + [False] * 3
    assert table["lat"].tolist() == [-49.2] * 3 + [49.2] * 3


@pytest.mark.parametrize("lag", ["3.0", "-3.0"])
def test_a_local_clock_comes_back_as_utc_whatever_the_sign_of_gmt_diff(reference, read, lag):
    text = (reference / "gravimeter" / "cg5-moscow.txt").read_text()
    local = re.sub(r" (\d\d)(?=:\d\d:\d\d  )", lambda m: f" {int(m[1]) + 3:02}", text)
    local = re.sub(r"(GMT DIFF.:\s+)0.0", rf"\g<1>{lag}", local)
    assert read(local)["time"].tolist() == read(text)["time"].tolist()


def test_stations_are_named_by_notes_with_or_without_a_column_header(reference, read):
    text = (reference / "gravimeter" / "cg5-austria.txt").read_text()
    for each in (text, re.sub(r"/---.*\n", "", text)):
        table = read(each)
        assert set(table["station"]) == {"0-173-02", "1-173-05"} and table["lat"][0] == 46.8673325


def test_a_plain_table_must_say_whether_the_tide_is_in(read):
    text = "Bod;Date;UTC;Reading [µGal];Tide\n090;6.6.2024;6:00;4125010;0,04\n"
    with pytest.raises(ValueError, match="tide_applied=True"):
        gravity.setups(read(text))
    (visit,) = gravity.setups(read(text, tide_applied=False)).itertuples()
    assert (visit.station, visit.reading) == ("090", pytest.approx(4125.05, abs=1e-9))
    with pytest.raises(ValueError, match="contradicts"):
        read(CG5, tide_applied=False)


@pytest.mark.parametrize("text", [CG5, CG6])
def test_a_file_cut_anywhere_in_its_last_row_is_refused(read, text):
    for lost in range(2, len(text.splitlines()[-1].strip())):
        with pytest.raises(ValueError, match=r"line \d+.*cut short"):
            read(text[:-lost])
    with pytest.raises(ValueError, match="no reading"):
        read(text[:50])
