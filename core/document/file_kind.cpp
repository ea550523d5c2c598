#include "core/document/file_kind.hpp"

#include <algorithm>
#include <array>

#include "core/base/error.hpp"
#include "core/base/module.hpp"

namespace brlabel {
namespace {

struct FileReader {
  FileKind kind;
  std::string_view module;
  std::string_view files;
  std::array<std::string_view, 4> cups_types;
};

constexpr auto file_readers = std::to_array<FileReader>({
    {FileKind::pdf, "pdf", "PDF", {"application/pdf"}},
    {FileKind::other, "text", "text", {"text/plain"}},
    {FileKind::png, "png", "PNG", {"image/png"}},
    {FileKind::jpeg, "jpeg", "JPEG", {"image/jpeg"}},
    {FileKind::tiff, "tiff", "TIFF", {"image/tiff"}},
    {FileKind::gif, "gif", "GIF", {"image/gif"}},
    {FileKind::bmp, "bmp", "BMP", {"image/x-bitmap"}},
    {FileKind::pnm,
     "pnm",
     "PNM",
     {"image/x-portable-anymap", "image/x-portable-bitmap", "image/x-portable-graymap",
      "image/x-portable-pixmap"}},
    {FileKind::webp, "webp", "WebP", {"image/webp"}},
    {FileKind::svg, "svg", "SVG", {"image/svg+xml"}},
    {FileKind::lbx, "lbx", "P-touch Editor layouts", {"application/x-brother-lbx"}},
    {FileKind::workbook, "workbook", "workbooks", {}},
});

// By the archive's directory, so that no zip library is loaded to tell.
bool zip_lists(ByteView file, std::string_view name) {
  constexpr std::size_t name_size_offset = 28;
  constexpr std::size_t name_offset = 46;
  const std::string_view text = text_of(file);
  for (std::size_t at = 0; (at = text.find("PK\1\2", at)) != std::string_view::npos; ++at) {
    if (text.size() - at < name_offset) break;
    const std::size_t size = little_endian(file.subspan(at + name_size_offset, 2));
    if (equal_ignoring_case(text.substr(at + name_offset, size), name)) return true;
  }
  return false;
}

FileKind kind_of_archive(ByteView file) {
  if (zip_lists(file, "label.xml")) return FileKind::lbx;
  const bool is_ods = text_of(file).substr(0, 200).find("opendocument.spreadsheet") != std::string_view::npos;
  return is_ods || zip_lists(file, "xl/workbook.xml") ? FileKind::workbook : FileKind::archive;
}

bool looks_like_bmp(ByteView file) {
  constexpr std::array<std::uint32_t, 8> header_sizes{12, 16, 40, 52, 56, 64, 108, 124};
  return file.size() >= 18 && text_of(file).starts_with("BM") &&
         std::count(header_sizes.begin(), header_sizes.end(), little_endian(file.subspan(14, 4))) > 0;
}

// P1 to P6, and then only comments and numbers: a width, a height, and a greatest value or pixels.
bool looks_like_pnm(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  if (text.size() < 3 || text[0] != 'P' || text[1] < '1' || text[1] > '6') return false;
  if (!has_text(blanks, text[2]) && text[2] != '#') return false;
  const bool is_binary = text[1] >= '4';
  const int needed = text[1] == '4' ? 2 : 3;
  int numbers = 0;
  text = text.substr(2, 4096);
  while (!text.empty() && !(is_binary && numbers == needed)) {
    const std::size_t end = std::min(text.find_first_of(text[0] == '#' ? "\r\n" : blanks), text.size());
    if (end > 0 && text[0] != '#') {
      if (!all_digits(text.substr(0, end))) return false;
      ++numbers;
    }
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return numbers >= needed;
}

// What follows the declaration, comments and document type that an XML file may start with.
std::string_view first_element(std::string_view text) {
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  for (text = trimmed(text); text.starts_with("<?") || text.starts_with("<!"); text = trimmed(text)) {
    const std::size_t stop = text.find_first_of("[>");
    const bool has_subset = stop != std::string_view::npos && text[stop] == '[';
    const std::size_t near_end = text.starts_with("<!--") ? text.find("-->")
                                 : has_subset             ? text.find(']')
                                                          : 0;
    const std::size_t end = text.find('>', near_end);
    if (end == std::string_view::npos) return {};
    text.remove_prefix(end + 1);
  }
  return text;
}

}  // namespace

FileKind kind_of_file(ByteView file) {
  struct Signature {
    std::string_view start;
    FileKind kind;
  };
  constexpr auto signatures = std::to_array<Signature>({{"\x89PNG", FileKind::png},
                                                        {"\xFF\xD8\xFF", FileKind::jpeg},
                                                        {{"II*\0", 4}, FileKind::tiff},
                                                        {{"MM\0*", 4}, FileKind::tiff},
                                                        {{"II+\0", 4}, FileKind::tiff},
                                                        {{"MM\0+", 4}, FileKind::tiff},
                                                        {"GIF87a", FileKind::gif},
                                                        {"GIF89a", FileKind::gif},
                                                        {"%PDF-", FileKind::pdf},
                                                        {"\xD0\xCF\x11\xE0", FileKind::old_office}});
  const std::string_view text = text_of(file);
  for (const auto& [start, kind] : signatures) {
    if (text.starts_with(start)) return kind;
  }
  if (text.starts_with("PK\3\4")) return kind_of_archive(file);
  if (text.size() >= 15 && text.starts_with("RIFF") && text.substr(8, 7) == "WEBPVP8") return FileKind::webp;
  if (looks_like_bmp(file)) return FileKind::bmp;
  if (looks_like_pnm(text)) return FileKind::pnm;
  if (first_element(text).starts_with("<svg")) return FileKind::svg;
  // Readers allow some junk before the header, and web services do add it.
  constexpr std::size_t most_junk = 1024;
  return text.substr(0, most_junk).find("%PDF-") != std::string_view::npos ? FileKind::pdf : FileKind::other;
}

std::string_view reader_for(FileKind kind) {
  const auto reader = find_if(file_readers, [&](const FileReader& own) { return own.kind == kind; });
  if (reader == file_readers.end()) throw std::logic_error("a kind of file without a reader");
  if (has_module(reader->module)) return reader->module;
  throw Error("This build of brlabel does not read ", reader->files, "; ",
              kind == FileKind::workbook ? "save the table as CSV." : "print the file from an application.");
}

std::vector<std::string_view> document_types() {
  std::vector<std::string_view> types;
  for (const FileReader& reader : file_readers) {
    if (has_module(reader.module)) {
      types.insert(types.end(), reader.cups_types.begin(), reader.cups_types.end());
    }
  }
  std::erase(types, std::string_view());
  return types;
}

bool is_source_of_picture(std::string_view text) {
  const std::string start = lower_case(trimmed(text.substr(0, 512)));
  const std::string element = lower_case(first_element(text).substr(0, 8));
  // The last five are PDF, PNG, GIF, JPEG and ZPL in Base64, as carriers' web services hand labels out.
  constexpr std::array openings{"%!",      "<?xml",       "<!doctype", "{\\rtf", "/* xpm",
                                "jvberi0", "ivborw0kggo", "r0lgod",    "/9j/4",  "xlhb"};
  const auto holds = [&](std::string_view sign) { return has_text(start, sign); };
  return element.starts_with("<svg") || element.starts_with("<html") || holds("_bits[] = {") ||
         holds(";base64,") ||
         any_of(openings, [&](const char* opening) { return start.starts_with(opening); });
}

}  // namespace brlabel
