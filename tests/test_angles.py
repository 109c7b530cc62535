import math

import numpy as np
import pytest

from geoteach import angles

NANODEGREE = 1e-9  # 0.1 mm on the ground


@pytest.mark.parametrize(
    ("text", "degrees"),
    [
        ("50°40'", 50 + 40 / 60),
        ("50 40 12,5 N", 50 + 40 / 60 + 12.5 / 3600),
        ("17°39′46,02″ W", -(17 + 39 / 60 + 46.02 / 3600)),
        ("50:40:12", 50.67),
        ("50-40-12", 50.67),
        ("-50-40-12", -50.67),
        ("51°17'46\",79", 51 + 17 / 60 + 46.79 / 3600),
        ("51° 17' 46'',79 s. š.", 51 + 17 / 60 + 46.79 / 3600),
        ("14°30' z.d.", -14.5),
        ("51°,29633124", 51.29633124),
        ("50°40.5'", 50.675),
        ("50°40',5", 50.675),
        ("50 40,5", 50.675),
        ("50°, 40', 12\"", 50.67),
        ("50º40’12”", 50.67),
        ("50°40´12´´", 50.67),
        ("50d40m12s", 50.67),
        ("50d40m12sS", -50.67),
        ("50d40m12s S", -50.67),
        ("50 deg 40 min 12 sec south", -50.67),
        ("50 40 12s", -50.67),
        ("40:38:23N", 40 + 38 / 60 + 23 / 3600),
        ("S 33 54", -33.9),
        ("w014.5", -14.5),
        ("14E", 14),
        ("14 degrees", 14),
        ("2 hours", 30),
        ("50 degrees 30 minutes north", 50.5),
        ('50°12"', 50 + 12 / 3600),
        ("-0 30 00", -0.5),
        ("−0°30′", -0.5),
        ("0 30 00 S", -0.5),
        ("+ 12.5", 12.5),
        (".5", 0.5),
        ("1.5E-05", 1.5e-5),
        ("\ufeff 50\u00a040\t12\r\n", 50.67),
        ("30'", 0.5),
        ("-292″", -292 / 3600),
        ("100 gon", 90),
        ("-50,5g", -45.45),
        ("52g 34c 56cc", 52.3456 * 0.9),
        ("12h30m15s", 187.5625),
        ("12ʰ30ᵐ15ˢ,5", 187.5625 + 0.5 / 240),
        ("12h 30 15", 187.5625),
        ("1.5 h", 22.5),
        ("1 rad", math.degrees(1)),
        (12.5, 12.5),
    ],
)
def test_written_forms(text, degrees):
    assert angles.parse(text) == pytest.approx(degrees, abs=1e-13)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("50°61'", "61 minutes"),
        ("50 60 00", "60 minutes"),
        ("50 40 60", "60 seconds"),
        ("3h 75m", "75 minutes"),
        ("52g 134c", "below 100"),
        ("-50 N", "sign and a hemisphere"),
        ("91 N", "exceed 90"),
        ("1425 E", "exceed 360"),
        ("50.5 30", "last part"),
        ("50,40,12", "last part"),
        ("50 40 12 5", "too many"),
        ("40' 50°", "out of order"),
        ("50 -40", "form"),
        ("50° 3h", "does not belong"),
        ("12 km", "does not belong"),
        ("N 50 S", "two hemispheres"),
        ("50 N 14 E", "one angle at a time"),
        ("50.0875N, 14.4214E", "one angle at a time"),
        ("--5", "form"),
        ("50:", "form"),
        ("", "form"),
        ("N", "form"),
        ("nan", "form"),
        ("1" * 400, "400 characters"),
        (None, "as text"),
    ],
)
def test_bad_text_is_refused_with_its_cause(text, cause):
    with pytest.raises(ValueError, match=cause):
        angles.parse(text)


def test_rounding_carries_and_never_prints_sixty():
    assert angles.format_dms(29.9999999) == "30°00′00.00″"
    assert angles.format_dms(10 + 59.6 / 3600, 0) == "10°01′00″"
    assert angles.format_dm(-9.9999999) == "-10°00.000′"
    assert angles.format_hours(14.9999999) == "1h00m00.00s"


def test_sign_survives_zero_degrees_but_not_a_zero_angle():
    assert angles.format_dms(-0.5) == "-0°30′00.00″"
    assert angles.format_dms(-1e-9) == "0°00′00.00″"
    assert angles.format_dms(np.float64(-33.9), 0, hemispheres="NS") == "33°54′00″ S"


@pytest.mark.parametrize(
    "write", [angles.format_dms, angles.format_dm, angles.format_hours, angles.format_gon]
)
def test_what_is_printed_reads_back(write):
    for degrees in np.random.default_rng(1).uniform(-360, 360, 300):
        assert abs(angles.parse(write(degrees, 9)) - degrees) < NANODEGREE


def test_format_passes_nan_and_refuses_nonsense():
    assert angles.format_dms(math.nan) == "nan"
    with pytest.raises(ValueError, match="finite"):
        angles.format_dms(math.inf)
    with pytest.raises(ValueError, match="decimals"):
        angles.format_dms(1, -1)
    with pytest.raises(ValueError, match="hemispheres"):
        angles.format_dms(1, hemispheres="N")


def test_wrapping_keeps_the_half_open_ranges_and_small_angles():
    assert angles.wrap_longitude([180, -180, 540, -190]).tolist() == [-180, -180, -180, 170]
    assert angles.wrap_longitude(1e-20) == 1e-20
    assert angles.wrap_azimuth([360, -1e-20, -360, 725]).tolist() == [0, 0, 0, 5]
