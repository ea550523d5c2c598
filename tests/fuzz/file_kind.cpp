#include "core/document/file_kind.hpp"

#include "core/base/text_file.hpp"
#include "core/base/unicode.hpp"
#include "core/readers/printer_code.hpp"
#include "tests/fuzz/fuzz.hpp"

void brlabel::fuzz::take(ByteView input) {
  kind_of_file(input);
  find_printer_code(text_of(input));
  is_source_of_picture(text_of(input));
  for (const auto& text : {decode_text(input), decode_text(input, "shift-jis")}) {
    require(!text || is_utf8(text->utf8));
  }
}
