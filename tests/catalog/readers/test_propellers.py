import pytest

from catalog.readers import ReadError, read_bench

STATIC = b"RPM    CT       CP\n2000   0.100   0.040\n4000   0.110   0.044\n6000   0.130   0.050\n"


def test_apc_file_gives_its_static_rows(sample, read):
    (propeller,) = read(sample("computed_propeller.dat")).propellers
    assert (propeller.name, propeller.diameter_in, propeller.pitch_in) == ("APC 10x4.5MR", 10, 4.5)
    assert (propeller.ct_static, propeller.cp_static) == pytest.approx((0.105, 0.041))
    assert not propeller.measured


def test_apc_size_that_contradicts_the_thrust_is_corrected(sample, read, codes):
    reading = read(sample("computed_propeller.dat").replace("10x4.5MR", "20x4.5MR"))
    assert reading.propellers[0].diameter_in == 10
    assert "size_assumed" in codes(reading)


@pytest.mark.parametrize(
    ("filename", "diameter_in"),
    [("test_9x4.7_static_ab0001.txt", 9), ("test_127x50_static.txt", 5), ("pasted", None)],
)
def test_uiuc_size_comes_from_the_files_name(filename, diameter_in):
    (propeller,) = read_bench(STATIC, filename).propellers
    assert (propeller.ct_static, propeller.cp_static, propeller.measured) == (0.11, 0.044, True)
    assert propeller.diameter_in == diameter_in


def test_wind_tunnel_sweep_is_refused(read):
    with pytest.raises(ReadError, match="not static"):
        read("J CT CP eta\n0.1 0.10 0.04 0.25\n0.2 0.09 0.04 0.45\n")
