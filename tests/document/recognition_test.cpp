#include "core/base/spelling.hpp"
#include "core/base/text_file.hpp"
#include "core/base/unicode.hpp"
#include "core/document/file_kind.hpp"
#include "core/readers/printer_code.hpp"
#include "tests/support/test.hpp"
#include "tests/support/zip_file.hpp"

namespace brlabel::test {

static std::string code_in(std::string_view file) {
  const std::optional<PrinterCode> code = find_printer_code(file);
  return code ? std::string(name_of(*code)) : "none";
}

TEST(printer_code_is_found_behind_comments_and_set_up_commands) {
  for (const std::string& zpl : std::vector<std::string>{
           "^XA^FDa^XZ", "~SD15^XA^FO10,10^FDHi^FS^XZ", "CT~~CD,~CC^~CT~\n^XA\n",
           "\xEF\xBB\xBF ^xa\r\n^fo1,1", "~JA", "^FX " + std::string(5000, 'x') + "\n^XA^XZ"}) {
    EXPECT_EQ(code_in(zpl), "ZPL");
  }
  EXPECT_EQ(code_in("; parcel\r\nI8,A,001\r\nN\r\nq812\r\nB50,100,0,1,3,7,150,B,\"1Z999\"\r\nP1"), "EPL");
  EXPECT_EQ(code_in("SIZE 4,6\nGAP 0,0\nCLS\nTEXT 1,1,\"3\",0,1,1,\"a\"\nPRINT 1\n"), "TSPL");
  EXPECT_EQ(code_in("! 0 200 200 210 1\r\nTEXT 4 0 30 40 a\r\nPRINT\r\n"), "CPCL");
  EXPECT_EQ(code_in(std::string(200, '\0') + "\x1B@\x1Bia\x01"), "Brother");
  for (const char* text :
       {"ZPL starts with ^XA and ends", "~ 5 kg", "~PSalms", "N\nP1\n", "A4, 80 g\nP1\n", "SIZE 42, blue"}) {
    EXPECT_EQ(code_in(text), "none");
  }
}

TEST(archives_are_told_apart_by_their_members) {
  EXPECT_EQ(kind_of_file(zip_file({{"Object0.bmp", ""}, {"label.xml", ""}})), FileKind::lbx);
  EXPECT_EQ(kind_of_file(zip_file({{"old/label.xml", "label.xml"}})), FileKind::archive);
  EXPECT_EQ(kind_of_file(zip_file(xlsx_parts(""))), FileKind::workbook);
  EXPECT_EQ(kind_of_file(zip_file(ods_parts(""))), FileKind::workbook);
}

static std::string read_back(const std::string& text, const char* saved_as,
                             const std::optional<std::string>& named = {}) {
  const auto decoded = decode_text(bytes_of(Converter("UTF-8", saved_as).convert(text).value()), named);
  return !decoded ? "refused" : decoded->utf8 + (decoded->assumed_windows_1252 ? " (assumed)" : "");
}

TEST(only_western_text_is_taken_for_windows_1252) {
  for (const char* text : {"Größe 5 m³", "¿Qué? ¡Olé!", "£5 à l’été", "Ação 25 °C ± 1", "Þórður"}) {
    EXPECT_EQ(read_back(text, "CP1252"), concat(text, " (assumed)"));
  }
  EXPECT_EQ(read_back("Łucja Przykład", "CP1250"), "refused");
  EXPECT_EQ(read_back("Сыр 200 г", "CP1251"), "refused");
  EXPECT_EQ(read_back("東京都渋谷区", "CP932"), "refused");
}

TEST(an_encoding_is_taken_by_its_usual_names) {
  for (const char* name : {"cp932", "Shift-JIS", "shift_jis", "sjis", "windows-31j"}) {
    EXPECT_EQ(read_back("①髙 ~ 表\\350", "CP932", name), "①髙 ~ 表¥350");
  }
  EXPECT_EQ(read_back("Сыр", "CP1251", "1251"), "Сыр");
  EXPECT_EQ(read_back("5 €", "CP1252", "latin1"), "5 €");
  // This converter holds each letter back, in case an accent follows.
  EXPECT_EQ(read_back("שלום", "CP1255", "windows-1255"), "שלום");
  EXPECT_ERROR(read_back("a", "UTF-8", "klingon"), "cannot convert text from klingon");
}

TEST(a_slip_is_matched_to_the_nearest_word) {
  const std::vector<std::string> words{"print", "status", "send", "--cut", "--cut-every", "QL-820NWB"};
  for (const auto& [typed, meant] : {std::pair{"pirnt", "print"},
                                     {"stat", "status"},
                                     {"printing", "print"},
                                     {"--cutevery", "--cut-every"},
                                     {"ql820", "QL-820NWB"},
                                     {"frob", ""},
                                     {"x", ""}}) {
    EXPECT_EQ(nearest_word(typed, words).value_or(""), meant);
  }
}

}  // namespace brlabel::test
