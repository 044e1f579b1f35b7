"""The column headings of a table without a grid."""

from dataclasses import replace

from tests.layout.pages import LEADING, page, read, words


def test_headings_that_run_together_are_parted_where_their_figures_end():
    sheet = page("*Place              *Over 100 TOB Under 100 TOB\nAda\nBly")
    ends = [word.x1 for word in sheet.words if word.text == "TOB"]
    figures = [
        row._replace(text=text, x0=x - 9.6, x1=x)
        for row in sheet.words[-2:]
        for text, x in zip(("40", "50"), ends, strict=True)
    ]
    (table,) = read(replace(sheet, words=(*sheet.words, *figures)))
    assert table[:2] == [["Place", "Over 100 TOB", "Under 100 TOB"], ["Ada", "40", "50"]]


def test_a_wrapped_heading_between_centred_ones_heads_only_its_own_column():
    wrapped = words("                    *Triple\n                    *Crown")
    centred = words("*Place      *Psgr            *Frt", top=200 + LEADING / 2)
    body = page("Ada         70       60      50\nBly         40       35      30", top=200 + 2 * LEADING)
    (table,) = read(replace(body, words=(*wrapped, *centred, *body.words)))
    assert table[0] == ["Place", "Psgr", "Triple\nCrown", "Frt"]


def test_a_lone_heading_keeps_its_table_though_a_group_s_name_comes_between():
    (table,) = read(page("                  *MPH\nTrack 1\nAda to Bly        60\nBly to Cole       45"))
    assert table == [["", "MPH"], ["Track 1", ""], ["Ada to Bly", "60"], ["Bly to Cole", "45"]]


def test_small_headings_keep_their_table_though_a_group_s_name_comes_between():
    sheet = page("*Place            *MPH\nTrack 1\nAda to Bly        60\nBly to Cole       45")
    small = tuple(word._replace(size=8.5) if word.bold else word for word in sheet.words)
    (table,) = read(replace(sheet, words=small))
    assert table[:2] == [["Place", "MPH"], ["Track 1", ""]]


def test_a_long_label_does_not_join_the_headings_that_it_runs_under():
    rows = "Ada                 1.0\nBly                 2.5"
    text = f"*Place     *Distance from Origin\nAdjoining Line: Elk\n{rows}"
    assert read(page(text))[0][0] == ["Place", "Distance from Origin"]


def test_names_part_from_their_figures_under_a_heading_that_is_centred():
    rows = "10.0 Ada               900\n12.4 Bly\n20.1 Cole             1200\n33.0 Dunn"
    (table,) = read(page(f"*MP       *Station    *Siding\n{rows}"))
    assert table[:2] == [["MP", "Station", "Siding"], ["10.0", "Ada", "900"]]


def test_a_bold_row_whose_figure_stands_halfway_down_its_label_is_no_heading():
    sheet = page("*Between             *MPH\n*1.0 and 9.0\n*(Except as Below)\n2.0 and 3.0           40")
    figure = words("                      *60", top=200 + 1.5 * LEADING)
    (table,) = read(replace(sheet, words=(*sheet.words, *figure)))
    assert table[:2] == [["Between", "MPH"], ["1.0 and 9.0\n(Except as Below)", "60"]]


def test_a_list_with_leaders_is_no_part_of_the_wider_table_above_it():
    rows = "*MP     *Station    *Siding\n1.0     Ada         900\n2.0     Bly         800\nSpeeds:"
    blocks = read(page(f"{rows}\nAda ............... 40\nBly ............... 30"))
    assert (len(blocks[0]), blocks[-1][-1]) == (3, ["Bly", "30"])
