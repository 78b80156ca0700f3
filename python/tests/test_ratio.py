"""Ratio certificates, against the paper's values."""

import pickle
from fractions import Fraction

import bs_ec
import pytest
from support import ROOT, command


def test_the_paper_s_ratios_are_derived_as_fractions():
    ratios = [bs_ec.verify_ratio(bs_ec.derive_ratio(degree)) for degree in (3, 4)]
    assert ratios == [Fraction(7, 6), Fraction(458, 347)]


def test_multipliers_are_checked():
    multipliers = [Fraction(part, 458) for part in (44, 66, 99, 138)]
    claim = bs_ec.RatioCertificate.from_multipliers(4, multipliers, "458/347")
    assert (bs_ec.verify_ratio(claim), claim.multipliers) == (
        Fraction(458, 347),
        multipliers,
    )
    with pytest.raises(bs_ec.RatioError):
        bs_ec.verify_ratio(bs_ec.RatioCertificate.from_multipliers(4, multipliers, 1.3))
    with pytest.raises(bs_ec.InputError, match="3 multipliers"):
        bs_ec.RatioCertificate.from_multipliers(4, multipliers[:3], 2)


def test_a_system_of_one_s_own_has_a_ratio():
    # W ≤ 2·w₁ and W ≤ w₁ + 2·w₂ meet at w₁ = 2·w₂, where W / (w₁ + w₂) is 4/3.
    certificate = bs_ec.derive_system_ratio([[2], [1, Fraction(2)]])
    assert (bs_ec.verify_ratio(certificate), certificate.degree) == (
        Fraction(4, 3),
        None,
    )


def test_files_go_both_ways(tmp_path):
    text = (ROOT / "models/ratio/degree-12.json").read_text("utf-8")
    certificate = pickle.loads(pickle.dumps(bs_ec.RatioCertificate.from_json(text)))
    assert certificate.is_exact and 1 < bs_ec.verify_ratio(certificate) < 2
    (tmp_path / "ratio.json").write_text(certificate.to_json(), "utf-8")
    assert command("ratio", "check", tmp_path / "ratio.json").returncode == 0
    with pytest.raises(bs_ec.InputError):
        bs_ec.RatioCertificate.from_json("{}")
