from mechgame.randomness.lab.cards import p_text


def test_a_tiny_p_value_keeps_a_digit():
    assert [p_text(p) for p in (0.25, 0.0002, 3e-9)] == ["0.250", "0.0002", "3e-09"]
