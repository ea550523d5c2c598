#include "core/drawing/dates.hpp"
#include "tests/drawing/made.hpp"

namespace brlabel::test {

TEST(a_cell_that_is_surely_wrong_in_a_code_stops_the_run_and_names_its_row) {
  const TextLabel bars{.lines = {"{Item}"}, .barcodes = {"{Code}"}};
  EXPECT_ERROR(
      made_from(bars, {}, csv_of("Item,Code\nTea,2000000000015\nCoffee,2000000000022\nCake,2000000000038\n")),
      "Row 4: \"2000000000038\" is no valid EAN-13; its check digit would be 9");
  for (const char* cell : {"2.00000E+12", "\"4,00638E+12\"", "1e+15"}) {
    EXPECT_ERROR(made_from(bars, {}, csv_of(concat("Item,Code\nTea,", cell, '\n'))),
                 "Row 2: A spreadsheet has shortened the number in \"Code\"");
  }
  EXPECT_ERROR(made_from(bars, {}, csv_of("Item,Code\nTea,#N/A\n")),
               "Row 2: The code would hold the spreadsheet's error #N/A");
  EXPECT_ERROR(made_from({.lines = {"{Item}"}, .qr_codes = {"https://x.example/{Id}"}}, {},
                         csv_of("Item,Id\nDrill,A-100\nSaw,\n")),
               "Row 3: The cell in \"Id\" is empty");
  EXPECT_EQ(scanned(made_from(bars, {}, csv_of("Item,Code\nTea,12E5\n")).label()), "12E5");
}

TEST(a_cell_that_may_be_wrong_in_a_code_is_named) {
  const MergeData table = csv_of("A,B\nx,\n'y,z\n");
  const Made made = made_from({.qr_codes = {"{A};{B}"}}, {}, table);
  EXPECT_CONTAINS(made.notes, "Row 2: The cell in \"B\" is empty, and the code goes without it");
  EXPECT_CONTAINS(made.notes, "Row 3: The cell in \"A\" starts with an apostrophe");
  EXPECT_CONTAINS(made_from({.barcodes = {"2000000000038"}}).notes,
                  "is no valid EAN-13, so the barcode is a Code 128");
  EXPECT_EQ(made_from({.barcodes = {"code128:2000000000038"}}).notes, "");
  EXPECT_EQ(made_from({.barcodes = {"{n}"}}, {}, MergeData{.count = 12, .serial = {2'000'000'000'000}}).notes,
            "");
}

TEST(a_number_that_a_spreadsheet_dressed_up_is_named_when_it_goes_into_a_code) {
  const auto notes_for = [](const char* cell) {
    return made_from({.qr_codes = {"{A}"}}, {}, table_of({"A"}, {{cell}})).notes;
  };
  for (const char* cell : {"2000000000015.0", "2,000,000,000,015", "2.000.000.000.015", "360 002 914 520"}) {
    EXPECT_CONTAINS(notes_for(cell), "Row 2: The number in \"A\" has decimals or thousands marks");
  }
  for (const char* cell : {"192.168.100.200", "12.00", "020 123 456", "1.2.3.4"}) {
    EXPECT_EQ(notes_for(cell), "");
  }
}

TEST(an_apostrophe_before_a_number_is_left_out_with_a_note) {
  const MergeData table = csv_of("Title,Barcode,Zip\nSummer '68,'2000000000015,'01234\n");
  EXPECT_CONTAINS(table.table->notes().at(0), "Row 2 holds \"'2000000000015\"");
  EXPECT(made_from({.lines = {"{Title}", "{Zip}"}, .barcodes = {"{Barcode}"}}, {}, table).dots() ==
         made_from({.lines = {"Summer '68", "01234"}, .barcodes = {"ean13:2000000000015"}}).dots());
}

TEST(rows_with_nothing_to_print_are_passed_over_with_a_note) {
  MergeData table =
      csv_of("Title,Price,Picture,Copies\n,,a.jpg,\nMug,9.50,b.jpg,1\n,,c.jpg,\nBowl,12.00,d.jpg,2\n");
  table.copies_column = "Copies";
  std::vector<int> blank_rows;
  table.on_blank_row = [&](int row) { blank_rows.push_back(row); };
  const Made made = made_from(
      {.lines = {"{Title}", "€ {Price}"}, .small_print = "Shop", .qr_codes = {"{Title}"}}, {}, table);
  EXPECT_EQ(made.copies, std::vector{1, 2});
  EXPECT_EQ(made.notes, "Rows 2, 4 have nothing to print, and are passed over.\n");
  EXPECT_EQ(blank_rows, std::vector{2, 4});
  const MergeData names = csv_of("Name,Seat\n,1\n");
  EXPECT_ERROR(made_from({{"{Name}"}}, {}, names), "empty in every row");
  EXPECT_EQ(made_from({{"Visitor", "{Name}"}}, {}, names).labels.size(), 1);
  EXPECT_EQ(made_from({{"{n} {Name}"}}, {}, names).labels.size(), 1);
}

TEST(a_footer_is_passed_over_but_a_damaged_last_row_is_not) {
  const std::string rows = ",,,\nNo,Item,Shelf,Bin\n,,,\n101,Nuts,A,1\n102,Pins,B,2\n";
  for (const char* footer : {"\n2,rows exported,\nShop : example\n", ",,,\nExported today,,,\n"}) {
    const MergeData table = csv_of(rows + footer);
    EXPECT_CONTAINS(table.table->notes().at(0), "From row 7 on the table has a footer");
    EXPECT_EQ(made_from({{"{Item}"}}, {}, table).labels.size(), 2);
  }
  EXPECT_ERROR(csv_of(rows + "103,Cli"), "Row 6 lacks some of the 4 columns");
  EXPECT_EQ(csv_of(rows + "\n103,Clips,,\n").table->size(), 3);
}

TEST(a_row_with_no_copies_is_never_drawn) {
  MergeData table =
      table_of({"A", "Copies"}, {{"\U0010FFF0", "0"}, {"HE", "1"}, {std::string(200, 'x'), "0"}});
  table.copies_column = "Copies";
  const Made made = made_from({{"{A}"}}, {}, table);
  EXPECT(made.dots() == made_from({{"HE"}}).dots());
  EXPECT_EQ(made.notes, "");
}

TEST(chosen_rows_keep_their_serial_numbers) {
  MergeData merge{.count = 9, .rows = parse_ranges("7-,2-3").value()};
  const auto read = [&] {
    return join(mapped(made_from({.qr_codes = {"{n}"}}, {}, merge).labels, scanned), " ");
  };
  EXPECT_EQ(read(), "2 3 7 8 9");
  merge.first_row = 8;
  EXPECT_EQ(read(), "8 9");
  merge.rows = {{2, 3}};
  EXPECT_ERROR(read(), "nothing is left to print");
  merge.rows = {{8, 8}, {12, 12}};
  EXPECT_ERROR(read(), "Row 12 has no values");
}

TEST(a_hidden_column_and_a_typed_line_break_are_pointed_out) {
  const MergeData table = csv_of("Dish,Date\nSoup,2026-01-05\n");
  EXPECT_EQ(made_from({{"{dish}", "{date}", "{date+3}"}}, {}, table).notes,
            "{date} goes by today's date; write {Date} for the column of that name.\n");
  EXPECT_EQ(made_from({{"{dish}", "{Date}"}}, {}, table).notes, "");
  EXPECT_CONTAINS(made_from({{"Line one\\nLine two"}}).notes, "\"\\n\" is printed as it is typed");
}

TEST(dates_know_their_time_zone) {
  // Each test has a process of its own.
  setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", 1);
  tzset();
  const std::tm day{.tm_hour = 12, .tm_mday = 28, .tm_mon = 2, .tm_year = 126};
  EXPECT_EQ(drawing::formatted(drawing::later(day, 0, 0), "%F %R %Z %z"), "2026-03-28 12:00 CET +0100");
  EXPECT_EQ(drawing::formatted(drawing::later(day, 0, 1), "%F %R %Z %z"), "2026-03-29 12:00 CEST +0200");
  EXPECT_EQ(drawing::formatted(drawing::later(day, 0, 0, 24 * 60), "%F %R"), "2026-03-29 13:00");
}

TEST(a_terminals_colours_are_left_out_of_a_text_file) {
  EXPECT(made_from_file(bytes_of("\x1B[1mBackup\x1B[0m disk \x1B[38;5;2m3\x1B[K\n")).dots() ==
         made_from_file(bytes_of("Backup disk 3\n")).dots());
}

}  // namespace brlabel::test
