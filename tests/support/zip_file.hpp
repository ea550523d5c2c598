#pragma once

#include <zlib.h>

#include <string>
#include <vector>

#include "core/base/bytes.hpp"

namespace brlabel::test {

struct ZipMember {
  std::string name;
  std::string content;
};

// An archive without compression.
inline Bytes zip_file(const std::vector<ZipMember>& members) {
  const auto put = [](Bytes& out, std::size_t value, int size) {
    for (int index = 0; index < size; ++index) {
      out.push_back(byte_of(static_cast<std::int64_t>(value), index));
    }
  };
  Bytes file;
  Bytes directory;
  for (const auto& [name, content] : members) {
    Bytes facts{20, 0, 0, 0, 0, 0, 0, 0, 0x21, 0};
    put(facts, crc32_z(0, bytes_of(content).data(), content.size()), 4);
    put(facts, content.size(), 4);
    put(facts, content.size(), 4);
    put(facts, name.size(), 4);
    append(directory, {'P', 'K', 1, 2, 20, 0});
    append(directory, facts);
    directory.resize(directory.size() + 10);
    put(directory, file.size(), 4);
    append(directory, bytes_of(name));
    append(file, {'P', 'K', 3, 4});
    append(file, facts);
    append(file, bytes_of(name + content));
  }
  const std::size_t start = file.size();
  append(file, directory);
  append(file, {'P', 'K', 5, 6, 0, 0, 0, 0});
  put(file, members.size(), 2);
  put(file, members.size(), 2);
  put(file, directory.size(), 4);
  put(file, start, 6);
  return file;
}

// The parts of an xlsx workbook with one sheet, to which the arguments give their content.
inline std::vector<ZipMember> xlsx_parts(const std::string& sheet, const std::string& styles = "",
                                         const std::string& strings = "", const std::string& workbook = "") {
  return {{"_rels/.rels",
           "<Relationships><Relationship Id='a' Type='x/officeDocument' "
           "Target='xl/workbook.xml'/></Relationships>"},
          {"xl/_rels/workbook.xml.rels",
           "<Relationships><Relationship Id='a' Type='x/worksheet' Target='/xl/one.xml'/>"
           "<Relationship Id='b' Type='x/styles' Target='styles.xml'/>"
           "<Relationship Id='c' Type='x/sharedStrings' Target='strings.xml'/></Relationships>"},
          {"xl/workbook.xml",
           "<workbook>" + workbook + "<sheets><sheet name='One' r:id='a'/></sheets></workbook>"},
          {"xl/styles.xml", "<styleSheet>" + styles + "</styleSheet>"},
          {"xl/strings.xml", "<sst>" + strings + "</sst>"},
          {"xl/one.xml", "<worksheet>" + sheet + "</worksheet>"}};
}

inline std::vector<ZipMember> ods_parts(const std::string& tables) {
  return {{"mimetype", "application/vnd.oasis.opendocument.spreadsheet"},
          {"content.xml", "<office:document-content><office:body><office:spreadsheet>" + tables +
                              "</office:spreadsheet></office:body></office:document-content>"}};
}

}  // namespace brlabel::test
