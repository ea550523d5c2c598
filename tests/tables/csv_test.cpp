#include "core/options/options.hpp"
#include "tests/support/test.hpp"
#include "tests/tables/table_text.hpp"

namespace brlabel::test {

static Table csv_table(std::string_view file, const TableOptions& options = {}) {
  set_speller(spell_as_flag);
  return read_table({file.begin(), file.end()}, options);
}

static std::string csv_text(std::string_view file, const TableOptions& options = {}) {
  return table_text(csv_table(file, options));
}

TEST(a_single_column_keeps_its_commas) {
  EXPECT_EQ(csv_text("Name\nAda\nLovelace, Ada\nGrace\n"), "Name / 2:Ada / 3:Lovelace, Ada / 4:Grace");
  EXPECT_EQ(csv_text("Price\n1,50\n2,80\n3,20"), "Price / 2:1,50 / 3:2,80 / 4:3,20");
  EXPECT_EQ(csv_text("Price\n4\n1,50 €\n2,80 €\n3,20 €"), "Price / 2:4 / 3:1,50 € / 4:2,80 € / 5:3,20 €");
  const std::string names = "Address\nSmith, John\nDoe, Jane\n";
  EXPECT_ERROR(csv_text(names), "give --separator none, or --header-row 2");
  EXPECT_EQ(csv_text(names, {.separator = '\n'}), "Address / 2:Smith, John / 3:Doe, Jane");
  EXPECT_EQ(csv_text(names, {.header_row = 1}), "Address / 2:Smith, John / 3:Doe, Jane");
  EXPECT_EQ(csv_text(names, {.header_row = 2}), "Smith|John / 3:Doe|Jane");
  EXPECT_ERROR(csv_text("Address\nSmith,John\nDoe,Jane\n"), "give --separator none, or --header-row 2");
  EXPECT_EQ(csv_text("Price list\nName,Price\nTea,1.50\n"), "Name|Price / 3:Tea|1.50");
}

TEST(spaces_around_separators_and_quotes_are_not_values) {
  EXPECT_EQ(csv_text("\"Name\", \"Price\"\n\"Tea, green\", \"1.50\" \n"), "Name|Price / 2:Tea, green|1.50");
  EXPECT_EQ(csv_text("Name, Price\nTea, 1.50\n"), "Name|Price / 2:Tea|1.50");
  EXPECT_EQ(csv_text("Tea, 1\nJam, 2\n", {.no_header = true}), "F1|F2 / 1:Tea|1 / 2:Jam|2");
  EXPECT_EQ(csv_text("A,B,C,D\n a, \"b\" c,=\"007\",=1"), "A|B|C|D / 2: a| \"b\" c|007|=1");
}

TEST(a_file_may_have_no_header) {
  const std::string file = "Ada,1.50\nBob,2.00\n";
  EXPECT_ERROR(csv_text(file), "give --no-header");
  EXPECT_ERROR(csv_text("1001\n1002\n"), "give --no-header");
  EXPECT_ERROR(csv_text("Ada,ada@example.org\nBob,bob@example.org\n"), "give --no-header");
  EXPECT_EQ(csv_text("1,2\n3,4\n"), "1|2 / 2:3|4");
  EXPECT_EQ(csv_text(file, {.no_header = true}), "F1|F2 / 1:Ada|1.50 / 2:Bob|2.00");
  const Table chosen = csv_table(file, {.no_header = true, .columns = {{"2", "Price"}, {"A"}}});
  EXPECT_EQ(table_text(chosen), "Price|F1 / 1:1.50|Ada / 2:2.00|Bob");
  EXPECT(chosen.is_named(0) && !chosen.is_named(1));
  EXPECT_ERROR(csv_text("Ada,1.50\nBob,2,50\nEve,3\n", {.no_header = true}), "Row 2 has a value outside");
}

TEST(columns_are_chosen_and_renamed) {
  const std::string file = "Name,,Note,Note,Shipping address\nAda,x,a,b,London\n";
  EXPECT_EQ(csv_text(file, {.columns = {{"shipping address", "Town"}, {"Name"}, {"4"}, {"B", "X"}}}),
            "Town|Name|Note|X / 2:London|Ada|b|x");
  EXPECT_ERROR(csv_text(file, {.columns = {{"Nmae"}}}), "no column \"Nmae\" (did you mean \"Name\"?)");
  EXPECT_ERROR(csv_text(file, {.columns = {{"Note"}}}), "give --column its number");
  EXPECT_ERROR(csv_text(file, {.columns = {{"1"}, {"5", "Name"}}}), "names \"Name\" twice");
  EXPECT_ERROR(csv_text("A,B\n1,2\n3,4,5\n6,7", {.columns = {{"B"}}}), "Row 3 has a value outside");
}

TEST(a_total_row_is_pointed_out) {
  EXPECT_CONTAINS(csv_table("Name,Price\nTea,1\nTotal:,1\n").notes().at(0), "Row 3 looks like a total");
  EXPECT(csv_table("Name,Price\nTotal,1\nTea,1\n").notes().empty());
}

TEST(a_table_starts_from_a_row) {
  const Table table = csv_table("N\na\nb\n\nc\n", {.from_row = 4});
  EXPECT_EQ(table_text(table), "N / 5:c");
  EXPECT_EQ(table.skipped(), 2);
  EXPECT_ERROR(csv_text("N\na\n", {.from_row = 3}), "ends at row 2");
}

TEST(each_limit_of_a_table_has_its_own_message) {
  const std::string wide = join(std::vector<std::string>(most_table_columns + 1, "a"), ",") + '\n';
  EXPECT_ERROR(csv_text(wide + wide), "Row 1 has more than 1000 columns");
  std::string tall;
  for (int row = 0; row <= most_table_rows; ++row) tall += "a\n";
  EXPECT_ERROR(csv_text(tall), "more than 1000000 rows");
  EXPECT_ERROR(csv_text("\xD0\xCF\x11\xE0"), "old Excel workbook");
  EXPECT_ERROR(csv_text("%PDF-1.4\nabc\n"), "not a table");
}

}  // namespace brlabel::test
