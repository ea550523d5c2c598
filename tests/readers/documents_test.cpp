#include "core/base/unicode.hpp"
#include "tests/support/cupsd.hpp"
#include "tests/support/filter_run.hpp"
#include "tests/support/network_rig.hpp"
#include "tests/support/test.hpp"
#include "tests/support/zip_file.hpp"

namespace brlabel::test {

static FilterRun file_run(std::string_view file, const std::string& options = "") {
  return {"documenttobrlabel", "QL-820NWB", bytes_of(file), "PageSize=62mm " + options};
}

TEST(text_is_the_same_in_any_encoding) {
  const Label label = file_run("Zoë Müller\nStraße 1\n").page().label;
  const FilterRun western = file_run("Zo\xEB M\xFCller\r\nStra\337e 1\r\n\r\n\x1A");
  EXPECT(!label.is_blank() && western.page().label.black == label.black);
  EXPECT_CONTAINS(western.outcome.err, "read as Windows-1252; give -o Encoding=NAME");

  const std::string polish = "Łucja Przykład\n";
  const std::string saved = Converter("UTF-8", "CP1250").convert(polish).value();
  EXPECT_CONTAINS(file_run(saved).refusal(), "give -o Encoding=NAME");
  EXPECT(file_run(saved, "Encoding=cp1250").page().label.black == file_run(polish).page().label.black);
  EXPECT_CONTAINS(file_run(saved, "Encoding=utf-8").refusal(), "not text in utf-8");
}

TEST(a_picture_written_as_text_is_not_printed_as_text) {
  for (const char* code :
       {"/* XPM */\nstatic char", "#define a 1\nstatic char a_bits[] = {", "JVBERi0xLjQK",
        "iVBORw0KGgoAAAANSUhEUg", "R0lGODdheAUgA", "data:image/png;base64,AA", "<!-- saved -->\n<html>"}) {
    const Context context(code);
    EXPECT_CONTAINS(file_run(code).refusal(), "save it as PDF");
  }
  for (const char* text :
       {"P1\n", "P2\n10 20\n", "P3\nRow 4 of 12\nBay 7\n", "#define\n", "BMW 320i, bay 7, row 12\n"}) {
    const Context context(text);
    EXPECT_EQ(file_run(text).pages().size(), 1);
  }
}

TEST(printer_code_is_named_and_not_printed) {
  const std::string zpl = "^FX a comment\n^XA^FO1,1^FDHi^FS^XZ";
  EXPECT_CONTAINS(file_run(zpl).refusal(), "printer code (ZPL), not a document; \"brlabel send\"");
  EXPECT_CONTAINS(file_run("\xFF\xFE" + Converter("UTF-8", "UTF-16LE").convert(zpl).value()).refusal(),
                  "(ZPL)");
  EXPECT_CONTAINS(file_run("\nN\nA50,50,0,4,1,1,N,\"SHIP TO\"\nP1\n").refusal(), "printer code (EPL)");
}

TEST(a_file_that_is_no_document_is_refused) {
  EXPECT_CONTAINS(file_run("").refusal(), "The file is empty");
  EXPECT_CONTAINS(file_run("\x01\x02\x03\xFF\xFE\xFD\xFC").refusal(),
                  "not a PDF, a supported image or plain text");
  EXPECT_CONTAINS(file_run(" \n\n").refusal(), "The text is blank");
  EXPECT_CONTAINS(file_run(text_of(zip_file({{"xl/workbook.xml", ""}}))).refusal(),
                  "is a workbook; \"brlabel text --csv FILE\"");
  EXPECT_CONTAINS(file_run(text_of(zip_file({{"notes.txt", "a"}}))).refusal(), "not a PDF");
}

TEST(cups_hands_over_every_kind_of_file_whatever_its_name) {
  NetworkRig printer(printer_with("QL-820NWB", "62"));
  const Cupsd cupsd;
  const TempDir folder;
  cupsd.add_queue("labels", printer.uri(), built_ppd("QL-820NWB"));
  std::vector<std::string> files{
      "<!DOCTYPE svg>\n<svg xmlns='http://www.w3.org/2000/svg' width='62mm' height='20mm'>"
      "<rect x='20' y='20' width='40' height='20'/></svg>"};
  for (const char* format : {"webp:-", "tiff64:-", "bmp:-", "pgm:-"}) {
    files.push_back(run_ok({"convert", "-size", "696x200", "xc:black", "-depth", "8", format}));
  }
  files.push_back(read_text(in_source("samples/price.lbx")));
  for (const std::string& file : files) {
    EXPECT(cupsd.wait_for(cupsd.submit("labels", {folder.write("file", file)})));
  }
  EXPECT_EQ(printer.labels().size(), files.size());
  EXPECT_NEAR(ink_extent(printer.labels()[0].label).value().width, 125, 1);
}

}  // namespace brlabel::test
