#include "core/tables/workbook.hpp"
#include "core/options/options.hpp"
#include "core/tables/number_format.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/test.hpp"
#include "tests/support/zip_file.hpp"
#include "tests/tables/table_text.hpp"

namespace brlabel::test {

TEST(a_number_is_shown_as_its_format_says) {
  struct Case {
    const char* code;
    double value;
    const char* shown;
  };
  const char* accounting = R"(_("$"* #,##0.00_);_("$"* \(#,##0.00\);_("$"* "-"??_);_(@_))";
  const Display display;
  // clang-format off
  for (const auto& [code, value, shown] : std::vector<Case>{
           {"General", 1.5, "1.5"}, {"General", 0.1 + 0.2, "0.3"}, {"General", 1.0 / 3, "0.333333333"},
           {"General", 4006381333931, "4006381333931"}, {"General", -0.005, "-0.005"}, {"@", 12, "12"},
           {"00000", 1234, "01234"}, {"0.00", 1.5, "1.50"}, {"0.00", 1.005, "1.01"}, {"0.00", -0.001, "0.00"},
           {"#,##0.00", 999.996, "1,000.00"}, {"#,##0", -1234567, "-1,234,567"}, {"0.0#", 2, "2.0"},
           {"0.0,\"k\"", 1250, "1.3k"}, {"0%", 0.125, "13%"}, {"0.00E+00", 0.125, "1.25E-01"},
           {"##0.0E+0", 12345, "12.3E+3"}, {"# ?/?", 1.5, "1 1/2"}, {"?/8", 0.375, "3/8"}, {"# ?/?", 2, "2"},
           {"000-0000", 1234, "000-1234"}, {"[<=9999999]###-####;(###) ###-####", 2125550100, "(212) 555-0100"},
           {"#,##0.00\\ [$€-407];[Red]\\-#,##0.00\\ [$€-407]", -3, "-3.00 €"}, {"0.0;-0.0;\"nil\"", 0, "nil"},
           {accounting, -1234.5, "$(1,234.50)"}, {accounting, 0, "$-"}, {"0.00\\ \"kg\"", 2, "2.00 kg"},
           {"yyyy-mm-dd", 46085, "2026-03-04"}, {"DD.MM.YY", 46085.9, "04.03.26"}, {"d/m/yyyy", 1, "1/1/1900"},
           {"[$-409]dddd, mmm d;@", 46085, "Wednesday, Mar 4"}, {"h:mm AM/PM", 0.53125, "12:45 PM"},
           {"m/d h:mm:ss", 46085.75, "3/4 18:00:00"}, {"[h]:mm", 1.5, "36:00"}, {"mm:ss.0", 61.5 / 86400, "01:01.5"},
           {"yyyy\"年\"m\"月\"d\"日\"", 46085, "2026年3月4日"}, {"yyyy", -1, "no"}, {"[$-411]ggge", 46085, "no"},
           {"#,##0.00 USD", 5, "no"}}) {
    // clang-format on
    const Context context(code);
    EXPECT_EQ(NumberFormat(code, display).shown(value).value_or("no"), shown);
  }
  const Display german{.point = ",", .thousands = ".", .short_date = "dd.mm.yyyy"};
  EXPECT_EQ(NumberFormat("#,##0.00", german).shown(1234.5), "1.234,50");
  EXPECT_EQ(NumberFormat(built_in_format(14), german).shown(46085), "04.03.2026");
  EXPECT_EQ(NumberFormat("\"Lot \"@", display).shown("A7"), "Lot A7");
}

TEST(a_date_is_named_in_the_language_that_its_format_states) {
  const Display display;
  const auto shown_by = [&](const char* code, double day = 46085) {
    return NumberFormat(code, display).shown(day).value();
  };
  EXPECT_EQ(shown_by("[$-407]d. mmmm yyyy"), "4. März 2026");
  EXPECT_EQ(shown_by("[$-de-DE]dddd"), "Mittwoch");
  EXPECT_EQ(shown_by("[$-1010C0A]mmmm"), "marzo");
  EXPECT_EQ(shown_by("[$-40C]mmm", 46177) + shown_by("[$-40C] mmm", 46207), "juin juil.");
  EXPECT_EQ(shown_by("[$-415]mmmm") + shown_by("[$-415] d mmmm"), "marzec 4 marca");
  EXPECT_EQ(shown_by("[$-809]mmm", 46270), "Sep");
  for (const char* system : {"[$-F800]mmmm", "[$-x-sysdate]mmmm", "[$-zz-ZZ]mmmm", "[$-]mmmm"}) {
    EXPECT_EQ(shown_by(system), "March");
  }
  Display french;
  french.names.short_months[6] = "juil.";
  EXPECT_EQ(NumberFormat("mmm", french).shown(46207), "juil.");
}

static Table workbook_table(const std::vector<ZipMember>& parts, const TableOptions& options = {}) {
  return {read_workbook(zip_file(parts), options.sheet), options};
}

// Under a header "A".
static std::string one_cell(const std::string& cell) {
  return "<sheetData><row><c t='inlineStr'><is><t>A</t></is></c></row><row>" + cell + "</row></sheetData>";
}

TEST(an_xlsx_cell_is_read_as_it_is_displayed) {
  const std::string styles =
      "<numFmts><numFmt numFmtId='164' formatCode='00000'/><numFmt numFmtId='165' "
      "formatCode='yyyy-mm-dd'/></numFmts>"
      "<cellXfs><xf numFmtId='0'/><xf numFmtId='164'/><xf numFmtId='165'/><xf numFmtId='9'/></cellXfs>";
  const std::string strings =
      "<si><r><t>two</t></r><r><t> </t></r><r><t>runs_x000A_a_x005F_x0041_</t></r></si>"
      "<x:si><x:t>東京</x:t><x:rPh><x:t>トウキョウ</x:t></x:rPh></x:si>";
  const auto shown = [&](const std::string& cell, const std::string& workbook = "") {
    return std::string(workbook_table(xlsx_parts(one_cell(cell), styles, strings, workbook)).row(0)[0]);
  };
  EXPECT_EQ(shown("<c s='1'><v>1234</v></c>"), "01234");
  EXPECT_EQ(shown("<c s='3'><f>1/4</f><v>2.5E-1</v></c>"), "25%");
  EXPECT_EQ(shown("<c s='2'><v>46085</v></c>"), "2026-03-04");
  EXPECT_EQ(shown("<c s='2'><v>44623</v></c>", "<workbookPr date1904='1'/>"), "2026-03-04");
  EXPECT_EQ(shown("<c s='2' t='d'><v>2026-03-04T10:00:00</v></c>"), "2026-03-04");
  EXPECT_EQ(shown("<c t='s'><v>0</v></c>"), "two runs\na_x0041_");
  EXPECT_EQ(shown("<c t='s'><v>1</v></c>"), "東京");
  EXPECT_EQ(shown("<c t='b'><v>1</v></c>"), "TRUE");
  EXPECT_ERROR(shown("<c><f>1+1</f><v/></c>"), "Cell A2 holds a formula without its result");
  EXPECT_ERROR(shown("<c><f>1+1</f><v>0</v></c>", "<calcPr fullCalcOnLoad='1'/>"), "without its result");
  EXPECT_ERROR(shown("<c t='s'><v>2</v></c>"), "cell A2 has no text");
  EXPECT_ERROR(shown("<c s='2'><v>-5</v></c>"), "its format cannot show");
}

TEST(what_a_sheet_does_not_show_plainly_is_told) {
  const Table table = workbook_table(xlsx_parts(
      "<sheetData><row r='2'><c r='B2' t='str'><v>N</v></c><c r='D2' t='str'><v>M</v></c></row>"
      "<row r='3' hidden='1'><c r='B3'><v>1</v></c></row><row r='5'><c r='D5' t='e'><v>#N/A</v></c></row>"
      "<row r='6'><c r='B6' s='1'><v>46085</v></c></row></sheetData><mergeCells><mergeCell "
      "ref='D5:D6'/></mergeCells>",
      "<cellXfs><xf/><xf numFmtId='14'/></cellXfs>"));
  EXPECT_CONTAINS(table_text(table), "N|M / 5:|#N/A / 6:");
  for (const char* part :
       {"1 row is hidden", "D5 shows the error #N/A", "D5 is merged", "B6 leaves the form of its date"}) {
    EXPECT_CONTAINS(join(table.notes(), " "), part);
  }
}

static std::string ods_row(const std::string& text, const std::string& row = "",
                           const std::string& cell = "") {
  return concat(
      "<table:table-row ", row, "><table:table-cell ", cell, '>', text,
      "</table:table-cell><table:table-cell table:number-columns-repeated='16383'/></table:table-row>");
}

static std::string ods_sheet(const std::string& name, const std::string& rows) {
  return concat("<table:table table:name='", name, "'>", rows, "</table:table>");
}

TEST(an_ods_cell_is_read_as_it_is_displayed) {
  const std::string rows =
      "<table:table-header-rows>" + ods_row("<text:p>A</text:p>") + "</table:table-header-rows>" +
      ods_row("<text:p>01234</text:p>", "table:number-rows-repeated='2'", "office:value='1234'") +
      ods_row("<text:p>gone</text:p>", "table:visibility='filter'") +
      ods_row("", "table:number-rows-repeated='5'") +
      ods_row(
          "<office:annotation><text:p>why</text:p></office:annotation><text:p><text:span>a</text:span> "
          "<text:span>b</text:span><text:s text:c='2'/>c</text:p><text:p>d</text:p>") +
      ods_row("", "table:number-rows-repeated='1048000'");
  EXPECT_EQ(table_text(workbook_table(ods_parts(ods_sheet("One", rows)))),
            "A / 2:01234 / 3:01234 / 10:a b  c\nd");
  EXPECT_ERROR(workbook_table(ods_parts(ods_sheet("One", ods_row("", "", "table:formula='of:=1'")))),
               "A1 holds a formula without its result");
}

TEST(a_sheet_is_chosen_by_name_or_number) {
  set_speller(spell_as_flag);
  const auto sheet = [](const std::string& name) {
    return ods_sheet(name, ods_row("<text:p>A</text:p>") + ods_row("<text:p>" + name + "</text:p>"));
  };
  const std::vector<ZipMember> parts = ods_parts(ods_sheet("Empty", "") + sheet("Tea") + sheet("Coffee"));
  EXPECT_ERROR(workbook_table(parts), "\"Tea\" and \"Coffee\"; say which to print with --sheet");
  EXPECT_EQ(table_text(workbook_table(ods_parts(ods_sheet("Empty", "") + sheet("Tea")))), "A / 2:Tea");
  EXPECT_EQ(table_text(workbook_table(parts, {.sheet = "coffee"})), "A / 2:Coffee");
  EXPECT_EQ(table_text(workbook_table(parts, {.sheet = "2"})), "A / 2:Tea");
  EXPECT_ERROR(workbook_table(parts, {.sheet = "Cofee"}), "(did you mean \"Coffee\"?)");
}

TEST(a_damaged_or_oversized_workbook_is_refused_with_its_cause) {
  const Bytes good = zip_file(xlsx_parts(one_cell("<c><v>1</v></c>")));
  const auto with_size = [&](std::uint32_t size) {
    Bytes file = good;
    for (int index = 0; index < 4; ++index) {
      file[text_of(good).rfind("PK\1\2") + 24 + index] = byte_of(size, index);
    }
    return file;
  };
  EXPECT_ERROR(read_workbook(ByteView(good).first(good.size() / 2), {}), "cut short");
  EXPECT_ERROR(read_workbook(with_size(200 << 20), {}), "unpacks to more than the limit of 128 MB");
  EXPECT_ERROR(read_workbook(with_size(10), {}), "The file is damaged");
  EXPECT_ERROR(workbook_table({{"word/document.xml", ""}}), "no xlsx or ods workbook");
  EXPECT_ERROR(workbook_table(xlsx_parts("<sheetData>")), "The file is damaged");
  EXPECT_ERROR(workbook_table(xlsx_parts(std::string(most_tags_and_attributes, '='))), "10 million XML tags");
  EXPECT_ERROR(workbook_table(xlsx_parts(one_cell("<c r='XFD2'><v>1</v></c>"))), "more than 1000 columns");
  const std::string long_row =
      ods_row("<text:p>a<text:s text:c='900000'/></text:p>", "table:number-rows-repeated='999'");
  EXPECT_ERROR(workbook_table(ods_parts(ods_sheet("One", long_row))), "more than 256 MB of text");
}

REFERENCE_TEST(a_workbook_from_another_program_is_read) {
  EXPECT_EQ(table_text(read_table(reference_file("cases/files/prices.xlsx"), {})), "Name|Price / 2:Tea|1.5");
}

}  // namespace brlabel::test
