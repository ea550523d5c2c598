#pragma once

#include "core/base/text.hpp"
#include "core/image/label_png.hpp"
#include "tests/support/process.hpp"

namespace brlabel::test {

// A second reader, which minds uneven bars more than ZXing does. Sorted.
inline std::vector<std::string> read_by_zbar(const Label& label) {
  const TempDir folder;
  const Outcome outcome =
      run({"zbarimg", "--nodbus", "-q", "--raw", folder.write("label.png", label_png(label, 35))});
  std::vector<std::string> codes = split(trimmed(outcome.out), '\n');
  std::sort(codes.begin(), codes.end());
  return codes;
}

}  // namespace brlabel::test
