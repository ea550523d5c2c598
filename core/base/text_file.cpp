#include "core/base/text_file.hpp"

#include <algorithm>
#include <array>

#include "core/base/messages.hpp"
#include "core/base/text.hpp"
#include "core/base/unicode.hpp"

namespace brlabel {
namespace {

struct ByteOrderMark {
  std::string_view bytes;
  const char* encoding;
};
constexpr auto byte_order_marks = std::to_array<ByteOrderMark>({{"\xEF\xBB\xBF", "UTF-8"},
                                                                {{"\xFF\xFE\0\0", 4}, "UTF-32LE"},
                                                                {{"\0\0\xFE\xFF", 4}, "UTF-32BE"},
                                                                {"\xFF\xFE", "UTF-16LE"},
                                                                {"\xFE\xFF", "UTF-16BE"}});

constexpr std::string_view japanese_code_page = "CP932";

// What Windows saves under a standard's name is its own superset, and some usual names are not iconv's.
std::string iconv_name_for(const std::string& encoding) {
  struct Alias {
    std::string_view names;
    std::string_view iconv_name;
  };
  constexpr auto aliases = std::to_array<Alias>({
      {"shiftjis sjis cp932 ms932 windows932 windows31j mskanji 932", japanese_code_page},
      {"gb2312 windows936", "GBK"},
      {"euckr windows949", "CP949"},
      {"latin1 iso88591", "WINDOWS-1252"},
      {"macroman", "MACINTOSH"},
      {"utf8sig utf8bom", "UTF-8"},
  });
  const std::string bare = bare_word(encoding);
  for (const Alias& alias : aliases) {
    if (has_word(alias.names, bare)) return std::string(alias.iconv_name);
  }
  return parse_integer(bare) ? "CP" + bare : encoding;
}

bool is_ascii_letter(std::uint8_t byte) { return (byte | 0x20U) >= 'a' && (byte | 0x20U) <= 'z'; }

// Signs of Windows-1252 that no word holds, but that are letters in the code pages of its neighbours.
bool is_sign_foreign_to_words(std::uint8_t byte) {
  return has_text("\x81\x86\x87\x89\x8D\x8F\x90\x9D\xA1\xA3\xA4\xA5\xA6\xAC\xAF\xB1\xB3\xB6\xB9\xBC\xBE\xBF",
                  static_cast<char>(byte));
}

// Whether a run of bytes beyond ASCII could stand between these neighbours in a Western language.
bool is_western_run(std::uint8_t before, ByteView run, std::uint8_t after) {
  constexpr std::size_t longest_run = 3;
  const auto is_letter = [](std::uint8_t byte) { return byte >= 0xC0; };
  if (run.size() > longest_run) return false;
  if (!is_ascii_letter(before) && !is_ascii_letter(after)) {
    return run.size() < longest_run || !all_of(run, is_letter);
  }
  // Polish "Przyk³ad" is not Western, but "¿qué" and "m³" are.
  const bool before_small_letter = after >= 'a' && after <= 'z';
  const bool opens_a_word = !is_ascii_letter(before) && run.size() == 1;
  return !before_small_letter || opens_a_word || none_of(run, is_sign_foreign_to_words);
}

// Western text has few letters beyond ASCII in a row, and they seldom happen to form UTF-8. Anything else is
// another script's code page, or UTF-8 with stray bytes, and would print as nonsense.
bool may_be_windows_1252(std::string_view text) {
  const ByteView bytes = bytes_of(text);
  std::ptrdiff_t unlike_utf8 = 0;
  for (std::size_t start = 0, end = 0; start < bytes.size(); start = ++end) {
    while (end < bytes.size() && bytes[end] >= 0x80) ++end;
    if (end == start) continue;
    const ByteView run = bytes.subspan(start, end - start);
    if (!is_western_run(start > 0 ? bytes[start - 1] : 0, run, end < bytes.size() ? bytes[end] : 0)) {
      return false;
    }
    unlike_utf8 += is_utf8(text_of(run)) ? -1 : 1;
  }
  return unlike_utf8 > 0;
}

// Unmarked UTF-16 shows by the zero bytes of its Latin letters, which all stand on one side.
const char* unmarked_utf16(std::string_view text) {
  std::array<std::size_t, 2> zeros{};
  const std::size_t sample = std::min<std::size_t>(text.size(), 4096);
  for (std::size_t i = 0; i < sample; ++i) zeros[i % 2] += text[i] == '\0' ? 1 : 0;
  if (zeros[1] > sample / 8 && zeros[0] <= zeros[1] / 8) return "UTF-16LE";
  return zeros[0] > sample / 8 && zeros[1] <= zeros[0] / 8 ? "UTF-16BE" : nullptr;
}

// Japanese systems show byte 5C as the yen sign, and iconv makes a backslash of it.
void restore_yen_signs(std::string& text) {
  std::size_t from = text.size();
  text.resize(text.size() + std::count(text.begin(), text.end(), '\\'));
  for (std::size_t to = text.size(); to > from;) {
    const char byte = text[--from];
    text[--to] = byte == '\\' ? '\xA5' : byte;
    if (byte == '\\') text[--to] = '\xC2';
  }
}

// What a program writes for a terminal: "ESC [ 1 m" makes text bold, and "ESC [ K" clears to the line's end.
void remove_terminal_styles(std::string& text) {
  constexpr std::string_view opening = "\x1B[";
  std::size_t kept = text.find(opening);
  if (kept == std::string::npos) return;
  for (std::size_t at = kept; at < text.size();) {
    const bool opens = text.compare(at, opening.size(), opening) == 0;
    const std::size_t end =
        opens ? text.find_first_not_of("0123456789;:", at + opening.size()) : std::string::npos;
    if (end != std::string::npos && (text[end] == 'm' || text[end] == 'K')) {
      at = end + 1;
    } else {
      text[kept++] = text[at++];
    }
  }
  text.resize(kept);
}

}  // namespace

std::optional<DecodedText> decode_text(ByteView file, const std::optional<std::string>& encoding) {
  std::string_view text = text_of(file);
  const auto mark =
      find_if(byte_order_marks, [&](const ByteOrderMark& known) { return text.starts_with(known.bytes); });
  std::string from = encoding ? iconv_name_for(*encoding) : "";
  if (mark != byte_order_marks.end()) {
    from = mark->encoding;
    // Some programs add a mark to a file that has one.
    while (text.starts_with(mark->bytes)) text.remove_prefix(mark->bytes.size());
  } else if (const char* utf16 = unmarked_utf16(text); !encoding && utf16 != nullptr) {
    from = utf16;
  }
  const bool assumed = from.empty() && !is_utf8(text);
  if (assumed && !may_be_windows_1252(text)) return std::nullopt;
  if (assumed) from = "WINDOWS-1252";
  std::optional<std::string> utf8 = from.empty() ? std::string(text) : Converter(from, "UTF-8").convert(text);
  if (!utf8 || utf8->find('\0') != std::string::npos || !is_utf8(*utf8)) return std::nullopt;
  if (from == japanese_code_page) restore_yen_signs(*utf8);
  remove_terminal_styles(*utf8);
  // The end-of-file mark of DOS.
  if (utf8->ends_with('\x1A')) utf8->pop_back();
  return DecodedText{std::move(*utf8), assumed};
}

std::string assumed_encoding_note() {
  return concat("The file is not UTF-8, and is read as Windows-1252; give ", spelled("Encoding", "NAME"),
                " if that is wrong.");
}

std::string unknown_encoding_sentence(const std::optional<std::string>& encoding) {
  return concat("The file is not text in ", one_line(encoding.value_or("a known encoding"), 40),
                "; save it as UTF-8, or give ", spelled("Encoding", "NAME"),
                " (such as cp1250, cp1251 or shift-jis).");
}

}  // namespace brlabel
