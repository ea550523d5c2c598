#include "cli/settings_file.hpp"
#include "cli/template_batch.hpp"
#include "core/base/unicode.hpp"
#include "core/options/options.hpp"
#include "tests/support/process.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

static Bytes job_for_csv(std::string_view file, const TableOptions& options = {}) {
  cli::TemplateBatch batch({model_named("QL-820NWB"), {}, {}});
  const Table table = read_table({file.begin(), file.end()}, options);
  batch.add_table(table, {});
  Bytes job;
  for (const NextPiece next = batch.pieces(); const std::optional<Piece> piece = next();) {
    append(job, piece->bytes());
  }
  return job;
}

TEST(a_table_gives_the_same_job_however_it_was_saved) {
  const std::string plain = "Name,Price,Note\nZoë,\"1,50 €\",\"two\nlines\"\n007,,\"a \"\"b\"\"; c\"\n";
  const Bytes wanted = job_for_csv(plain);
  EXPECT_CONTAINS(text_of(wanted), "Zo\xEB");
  EXPECT_CONTAINS(text_of(wanted), "1,50 \x80");
  EXPECT_CONTAINS(text_of(wanted), "two^CRlines");
  EXPECT_CONTAINS(text_of(wanted), "007");
  const auto as = [&](const char* encoding) { return Converter("UTF-8", encoding).convert(plain).value(); };
  for (const std::string& other : std::vector<std::string>{
           "\xEF\xBB\xBF" + plain, "\xFF\xFE" + as("UTF-16LE"), "\xFE\xFF" + as("UTF-16BE"), as("UTF-16LE"),
           as("WINDOWS-1252"), "Name;Price;Note\r\nZoë;1,50 €;\"two\r\nlines\"\r\n007;;\"a \"\"b\"\"; c\"",
           "Name\tPrice\tNote\rZoë\t1,50 €\t\"two\rlines\"\r007\t\t\"a \"\"b\"\"; c\"\r",
           "sep=;\r\nName;Price;Note\nZoë;1,50 €;\"two\nlines\"\n007;;\"a \"\"b\"\"; c\"\n",
           "Name,Price,Note\nZoe\u0308" + plain.substr(plain.find(",\"1")),
           "Price list\n\n" + plain + "\n,,\n", "Price list,,\n,,\n" + plain,
           " Name , Price,Note,\nZoë,\"1,50 €\",\"two\nlines\",\n\n007,,\"a \"\"b\"\"; c\",\n"}) {
    const Context context(hex(bytes_of(other.substr(0, 12))));
    EXPECT(job_for_csv(other) == wanted);
  }
}

TEST(a_table_that_would_need_a_guess_is_refused_by_row) {
  set_speller(spell_as_flag);
  EXPECT_ERROR(job_for_csv(""), "no rows to print");
  EXPECT_ERROR(job_for_csv("Name,Price\n"), "no rows to print");
  EXPECT_ERROR(job_for_csv("Name,Price\nAda,1\n\nBob,1,50\n"), "Row 4 has a value outside the 2 columns");
  EXPECT_ERROR(job_for_csv("Name,Price\nAda,1\nBob"), "Row 3 lacks some of");
  EXPECT_ERROR(job_for_csv("Name,Price\nAda,1\n\"Bob,2\n"), "Row 3 opens a quote that never closes");
  EXPECT_ERROR(job_for_csv("Name,Name\nA,B\n"), "names \"Name\" twice");
  EXPECT_ERROR(job_for_csv("A,B;C\n1,2;3\n"), "say which with --separator");
  EXPECT_ERROR(job_for_csv("Guests\n\nName\nAda\n"), "--header-row");
  EXPECT_ERROR(job_for_csv("Guests\n\nName\nAda\n", {.header_row = 3}), "no error");
  EXPECT_ERROR(job_for_csv("Name,City\nAda,London\nEwa,Łódź\n"),
               "Row 3, field \"City\": the printer's character set has no \"Ł\"");
  // Windows-1251, and UTF-8 with a stray byte.
  EXPECT_ERROR(job_for_csv("Name\n\xCC\xEE\xF1\xEA\xE2\xE0\n"), "or give --encoding");
  EXPECT_ERROR(job_for_csv("Name\nZoë\nRen\xE9\n"), "or give --encoding");
}

// The file is an export of version 1. It must keep opening, so it is never regenerated.
TEST(a_stored_export_of_version_1_opens_whole_and_is_written_the_same) {
  const Model& model = model_named("QL-820NWB");
  const std::string file = read_text(in_source("tests/cli/settings-1.json"));
  const std::vector<SettingValue> values = cli::parse_settings_file(bytes_of(file), model);
  EXPECT_EQ(values.size(), settings_of(model).size());
  EXPECT_EQ(cli::settings_file_text(model, values), file);
}

TEST(a_wrong_settings_file_is_refused_with_its_cause) {
  const auto parse = [](const std::string& text) {
    cli::parse_settings_file(bytes_of(text), model_named("QL-1100"));
  };
  const std::string start = R"({"format": "brlabel-settings", "version": 1, "settings": )";
  EXPECT_ERROR(parse("\xEF\xBB\xBF" + start + R"({"copies": 2}})"), "no error");
  EXPECT_ERROR(parse(start), "not valid JSON");
  EXPECT_ERROR(parse("[1]"), "not a brlabel settings file");
  EXPECT_ERROR(parse(std::string(100000, '[')), "nested too deeply");
  EXPECT_ERROR(parse(R"({"format": "brlabel-settings", "version": 2, "settings": {}})"), "upgrade brlabel");
  EXPECT_ERROR(parse(start + R"({"rotation": "180"}})"), "has no setting \"rotation\"");
  EXPECT_ERROR(parse(start + R"({"copies": 0}})"), "use 1 to 999");
}

}  // namespace brlabel::test
