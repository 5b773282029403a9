import pytest
from plan import read_sheet, regions_of


def read(folder, text, name="sheet.csv", args=""):
    (folder / "a.fa").touch()
    (folder / name).write_bytes(text)
    return read_sheet(folder / name, "repeats", args, 1)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (b"name,file\n", "columns sample and fasta"),
        (b"sample,fasta\n", "no samples"),
        (b"sample,fasta\na,a.fa\na,a.fa\n", "line 3: sample a is listed twice"),
        (b"sample,fasta\nE. coli,a.fa\n", "only letters"),
        (b"sample,fasta\ncaf\xe9,a.fa\n", "only letters"),
        (b"sample,fasta\na,caf\xe9.fa\n", "not UTF-8"),
        (b"sample,fasta\na,b.fa\n", "b.fa is not a file"),
        (b"sample,fasta,command\na,a.fa,merge\n", "choose one of repeats"),
        (b"sample,fasta,args\na,a.fa,--type direct,mirror\n", "too many columns"),
        (b"sample,fasta,args\na,a.fa,--region=chr1\n", "sets --region itself"),
        (b"sample,fasta,args\na,a.fa,--sample b\n", "sets --sample itself"),
        (b"sample,fasta,args\na,a.fa,-qt8\n", "sets -qt itself"),
    ],
)
def test_bad_sheet_is_refused(tmp_path, text, message):
    with pytest.raises(ValueError, match=message):
        read(tmp_path, text)


def test_sheet_from_a_spreadsheet(tmp_path):
    text = b"\xef\xbb\xbfsample\tfasta\tnote\r\na \ta.fa\tcaf\xe9\r\n\t\r\n"
    assert list(read(tmp_path, text, "sheet.tsv")) == ["a"]


def test_last_alphabet_holds(tmp_path):
    samples = read(tmp_path, b"sample,fasta,args\na,a.fa,\nb,a.fa,--alphabet=text\n", args="--alphabet protein")
    assert [sample.alphabet for sample in samples.values()] == ["protein", "text"]


def test_parts_tile_the_genome():
    listing = b"a\t40\tlinear\ncaf\xe9\t10\tcircular\nc\t50\tlinear\n"
    assert [regions_of(listing, part, 2) for part in range(2)] == [b"a\t0\t40\ncaf\xe9\t0\t10\n", b"c\t0\t50\n"]


def test_name_that_bed_reads_as_a_comment_is_refused():
    with pytest.raises(ValueError, match="cannot name"):
        regions_of(b"#1\t9\tlinear\n", 0, 2)
