"""Published files, byte for byte as found, against flows from two other solvers."""

import json

import pytest
from support import NAMED_VARIANTS, shared

import flowviz as fv


@pytest.mark.slow
@pytest.mark.parametrize("answers", ["networks.json", "more-formats.json"])
def test_every_reference_file_gives_its_direction_edges_and_flows(answers):
    for case in json.loads(shared(f"expected/{answers}").read_text(encoding="utf-8")):
        net = fv.read(shared(f"networks/{case['file']}"), **case.get("options", {}))
        assert (case["file"], net.directed, net.n_edges) == (case["file"], case["directed"], case["edges"])
        pairs, values = [flow[:2] for flow in case["flows"]], [flow[2] for flow in case["flows"]]
        assert net.terminals in (None, tuple(pairs[0]))
        assert "terminals" not in case or net.terminals == tuple(case["terminals"])
        for algorithm in ["auto", *NAMED_VARIANTS]:
            found = fv.flow_values(net, pairs, algorithm=algorithm).tolist()
            assert found == pytest.approx(values, rel=0, abs=1e-9), (case["file"], algorithm)


def test_relationship_codes_are_not_taken_for_capacities():
    with pytest.raises(fv.InputError, match=r"line 9 is negative.*capacity=None"):
        fv.read(shared("networks/as-caida20071105.txt"))


def test_the_advice_for_mixed_units_leads_to_the_right_attribute():
    with pytest.raises(fv.InputError, match="capacity='LinkSpeedRaw', or"):
        fv.read(shared("networks/more/Geant2009.gml"))
