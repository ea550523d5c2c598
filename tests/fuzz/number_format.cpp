#include "core/tables/number_format.hpp"

#include "core/base/text.hpp"
#include "tests/fuzz/fuzz.hpp"

// A format code, and on the next line a value.
void brlabel::fuzz::take(ByteView input) {
  const std::vector<std::string> lines = split(text_of(input), '\n');
  const Display display;
  const NumberFormat format(lines.front(), display);
  format.shown(lines.back());
  format.shown(
      parse_stored_number(lines.back()).value_or(serial_of_date(lines.back(), display).value_or(46085.5)));
}
