#include "tests/support/labels.hpp"

#include <numeric>

#include "core/base/error.hpp"
#include "core/base/text.hpp"

namespace brlabel::test {

Bitmap asymmetric_pattern(Dots width, Dots height) {
  Bitmap pattern(width, height);
  for (Dots y = 0; y < height; ++y) pattern.set(y * 3 % width, y);
  pattern.fill(2, 3, 17, 9);
  for (const Dots x : {0, width - 1}) {
    for (const Dots y : {0, height - 1}) pattern.set(x, y);
  }
  return pattern;
}

Label pattern_label(const Medium& medium) {
  const Dots lines = medium.is_tape() ? 240 : medium.print_lines;
  return {medium, asymmetric_pattern(medium.print_pins, lines)};
}

Label numbered_label(const Medium& medium, int number) {
  Label label = pattern_label(medium);
  label.black.row(0)[0] = number;
  return label;
}

int number_on(const Label& label) { return static_cast<int>(label.black.row(0)[0]); }

std::vector<int> first_numbers(int count) {
  std::vector<int> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 1);
  return numbers;
}

std::vector<DecodedPage> decode_job(ByteView job, const Model& model) {
  std::vector<DecodedPage> pages;
  const auto refuse = [&](const std::string& clause) {
    throw Error("The job is not as the ", model.name, " expects it: ", clause, "; make the job again.");
  };
  decode_job(job, model,
             {.on_page = [&](const DecodedPage& page) { pages.push_back(page); }, .on_warning = refuse});
  return pages;
}

Bytes bytes_in(const std::vector<Piece>& pieces) {
  Bytes job;
  for (const Piece& piece : pieces) append(job, piece.bytes());
  return job;
}

Bytes job_of(const Model& model, const std::vector<Label>& labels, const Finishing& options) {
  JobEncoder encoder(model, options);
  for (const Label& label : labels) encoder.add(label);
  encoder.finish();
  return bytes_in(encoder.take());
}

Bytes numbered_job(const Model& model, const Medium& medium, int count) {
  std::vector<Label> labels;
  for (const int number : first_numbers(count)) labels.push_back(numbered_label(medium, number));
  return job_of(model, labels);
}

std::optional<Rect> ink_extent(const Label& label) {
  Bitmap ink = label.black;
  ink.draw(label.red, 0, 0);
  Dots left = ink.width();
  Dots right = 0;
  Dots top = ink.height();
  Dots bottom = 0;
  for (Dots y = 0; y < ink.height(); ++y) {
    for (Dots x = 0; x < ink.width(); ++x) {
      if (!ink.get(x, y)) continue;
      left = std::min(left, x);
      right = std::max(right, x + 1);
      top = std::min(top, y);
      bottom = y + 1;
    }
  }
  return bottom == 0 ? std::nullopt : std::optional(Rect{left, top, right - left, bottom - top});
}

Bytes from_hex(std::string_view digits) { return parse_hex(digits).value(); }

bool contains(ByteView bytes, std::string_view hex_digits) {
  return text_of(bytes).find(text_of(from_hex(hex_digits))) != std::string_view::npos;
}

}  // namespace brlabel::test
