#pragma once

#include "core/drawing/text_label.hpp"
#include "core/printing/print_job.hpp"
#include "tests/support/artwork.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

struct Roll {
  const char* model = "QL-820NWB";
  const char* name = "62";
};

// The labels of a job, and what the user was told.
struct Made {
  std::vector<Label> labels;
  std::vector<int> copies;
  std::string notes;

  const Label& label() const {
    EXPECT_EQ(labels.size(), 1);
    return labels[0];
  }
  const Bitmap& dots() const { return label().black; }
  Rect ink() const { return ink_extent(label()).value_or(Rect{}); }
};

inline Made made_by(const std::function<void(PrintJob&)>& add, Roll roll,
                    const std::optional<MergeData>& merge, const TextLabel& text = {}) {
  Made made;
  PrintSettings settings{.page_size = roll.name, .text = text};
  if (merge) settings.merge = std::make_shared<MergeData>(*merge);
  PrintJob job({model_named(roll.model),
                settings,
                [](const auto&) { return std::optional<Status>(); },
                {[&](std::string_view sentence) { made.notes += concat(sentence, '\n'); }}});
  add(job);
  while (std::optional<LabelCopies> next = job.next_label()) {
    made.labels.push_back(std::move(next->label));
    made.copies.push_back(next->copies);
  }
  return made;
}

inline Made made_from(const TextLabel& label, Roll roll = {}, const std::optional<MergeData>& merge = {}) {
  return made_by(&PrintJob::add_text_labels, roll, merge, label);
}

inline Made made_from_file(ByteView file, Roll roll = {}, const std::optional<MergeData>& merge = {}) {
  return made_by([&](PrintJob& job) { job.add_file({file.begin(), file.end()}); }, roll, merge);
}

// The header is row 1.
inline MergeData table_of(const std::vector<std::string>& columns,
                          std::vector<std::vector<std::string>> rows) {
  rows.insert(rows.begin(), columns);
  Worksheet sheet;
  for (int number = 0; const std::vector<std::string>& row : rows) {
    sheet.grid.start_row(++number);
    for (const std::string& cell : row) sheet.grid.add_cell(cell);
    sheet.grid.end_row();
  }
  return {.table = std::make_shared<const Table>(std::move(sheet), TableOptions{.header_row = 1})};
}

// As --csv reads it.
inline MergeData csv_of(std::string_view text) {
  const ByteView bytes = bytes_of(text);
  return {.table = std::make_shared<const Table>(read_table({bytes.begin(), bytes.end()}, {}))};
}

// What ZXing reads, as "first|second": the QR codes and a Code 128, or else one code of another kind.
std::string scanned(const Label& label);

// The extent of each band of rows that has ink, between `left` and `right`.
inline std::vector<Rect> ink_bands(const Bitmap& dots, Dots left = 0, Dots right = 10'000) {
  std::vector<Rect> bands;
  for (Dots y = 0; y < dots.height(); ++y) {
    for (Dots x = left; x < std::min(right, dots.width()); ++x) {
      if (!dots.get(x, y)) continue;
      if (bands.empty() || bands.back().top + bands.back().height < y) bands.push_back({x, y, 1, 1});
      Rect& band = bands.back();
      const Dots end = std::max(band.left + band.width, x + 1);
      band.left = std::min(band.left, x);
      band = {band.left, band.top, end - band.left, y + 1 - band.top};
    }
  }
  return bands;
}

}  // namespace brlabel::test
