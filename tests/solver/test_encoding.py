import pytest

from keelsolve.encoding import decode_text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_with_and_without_a_mark(encoding):
    text = "Draft (m),Δ (t),V (m³)\n4,6100,5951\n"
    assert decode_text(text.encode(encoding)) == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [("V (m³);5°\n1;2\n", "cp1252"), ("Осадка, м;Водоизмещение, т\n1;2\n", "cp1251")],
)
def test_code_pages(text, encoding):
    assert decode_text(text.encode(encoding)) == text


def test_a_byte_that_cannot_be_read_is_marked():
    assert decode_text(b"\xef\xbb\xbf4.\xff5") == "4.\ufffd5"
