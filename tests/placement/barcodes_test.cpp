#include <set>

#include "core/base/file.hpp"
#include "tests/support/artwork.hpp"
#include "tests/support/filter_run.hpp"
#include "tests/support/test.hpp"
#include "tests/support/zbar.hpp"

// Barcodes on pages that are scaled.
namespace brlabel::test {
namespace {

constexpr const char* tracking = "9400111899223197";
// A page with a frame 100 mm wide is scaled by this on 62 mm tape.
constexpr double tape_scale = 0.574;

Artwork framed_page() {
  Artwork page{101.6, 152.4};
  page.add_frame({0.8, 1, 100, 150}, 0.4);
  return page;
}

double module_for(double dots) { return dots / tape_scale * mm_per_inch / 300; }

FilterRun scaled(ByteView file, const std::string& options = "") {
  return {"documenttobrlabel", "QL-820NWB", file, "PageSize=62mm " + options};
}

// The widths of the bars and spaces in a row, inside the frame.
std::vector<int> widths_in_row(const Label& label, double top) {
  const Dots y = Millimetres{top * tape_scale}.dots(300);
  constexpr Dots frame = 20;
  std::vector<int> widths;
  for (Dots x = frame, start = 0; x < label.black.width() - frame; ++x) {
    if (label.black.get(x, y) == label.black.get(x - 1, y)) continue;
    if (start > 0) widths.push_back(x - start);
    start = x;
  }
  return widths;
}

void expect_both_read(const FilterRun& run, const std::vector<std::string>& codes) {
  const Label label = run.page().label;
  EXPECT_EQ(read_barcodes(label), codes);
  EXPECT_EQ(read_by_zbar(label), codes);
  EXPECT(!has_text(run.outcome.err, "barcode"));
}

}  // namespace

TEST(bars_get_equal_modules_on_whole_dots_where_there_is_room) {
  for (const auto& [dots, whole] : {std::pair{1.6, 2}, {2.2, 2}, {2.6, 3}, {3.3, 3}, {3.7, 4}}) {
    const Context context(dots);
    Artwork page = framed_page();
    page.add_code128(tracking, 17, 60, module_for(dots), 20);
    const FilterRun run = scaled(pdf_of({page}));
    expect_both_read(run, {tracking});
    const std::vector<int> widths = widths_in_row(run.page().label, 70);
    EXPECT_EQ(std::set(widths.begin(), widths.end()), std::set{whole, 2 * whole, 3 * whole, 4 * whole});
  }
}

TEST(without_room_no_edge_is_over_half_a_dot_off_and_fat_bars_lose_their_gain) {
  for (const double gain : {0.0, 0.4}) {
    const Context context(gain);
    constexpr double dots = 2.6;
    const double module = module_for(dots);
    Artwork code{101.6, 152.4};
    const double width = code.add_code128(tracking, 0, 0, module, 20);
    for (Artwork::Box& bar : code.boxes) bar.area.width += gain * module;
    Artwork page = framed_page();
    page.add(code, 20, 60);
    for (const double left : {20 - 11 * module - 3, 20 + width + 11 * module}) {
      page.boxes.push_back({{left, 60, 3, 20}});
    }
    const FilterRun run = scaled(pdf_of({page}));
    expect_both_read(run, {tracking});
    const std::vector<int> all = widths_in_row(run.page().label, 70);
    const std::vector<int> widths(all.begin() + 2, all.end() - 2);
    double modules = 0;
    double total = 0;
    for (const int element : widths) total += element;
    const double exact = total / std::round(width / module);
    EXPECT_NEAR(exact, dots, 0.03);
    double at = 0;
    double gained = 0;
    std::set<double> errors{0};
    for (std::size_t i = 0; i < widths.size(); ++i) {
      modules += std::round(widths[i] / exact);
      errors.insert((at += widths[i]) - modules * exact);
      if (i % 2 == 0) gained += widths[i] - std::round(widths[i] / exact) * exact;
    }
    // The ends are rounded too, which tilts the ideal by up to a dot over the whole code.
    EXPECT(*errors.rbegin() - *errors.begin() < 1.5);
    EXPECT_NEAR(gained / total, 0, 0.01);
  }
}

TEST(thin_bars_of_two_widths_get_their_narrow_width_back) {
  // "*0057*" in Code 39, by bar and space; each character ends with a narrow gap.
  constexpr std::string_view elements =
      "nwnnwnwnnn"
      "nnnwwnwnnn"
      "nnnwwnwnnn"
      "wnnwwnnnnn"
      "nnnwnnwnwn"
      "nwnnwnwnn";
  const double unit = module_for(1.67);
  Artwork page = framed_page();
  double left = 20;
  for (std::size_t i = 0; i < elements.size(); ++i) {
    const double width = unit * ((elements[i] == 'w' ? 3 : 1) + static_cast<int>(i % 2));
    if (i % 2 == 0) page.boxes.push_back({{left, 60, width, 20}});
    left += width;
  }
  const FilterRun run = scaled(pdf_of({page}));
  EXPECT_EQ(read_by_zbar(run.page().label), std::vector<std::string>{"0057"});
  const std::vector<int> widths = widths_in_row(run.page().label, 70);
  EXPECT_EQ(std::set(widths.begin(), widths.end()).size(), 2);
}

TEST(lying_bars_and_qr_codes_are_redrawn_too_at_either_resolution) {
  Artwork code{80, 20};
  code.add_code128(tracking, 0, 0, module_for(2.7), 20);
  Artwork page = framed_page();
  page.add(code, 10, 50, Turn::quarter);
  page.add_qr_code("left at the depot", 50, 10, module_for(4.4));
  const FilterRun run = scaled(pdf_of({page}));
  expect_both_read(run, {tracking, "left at the depot"});
  for (const int width : widths_in_row(run.page().label, 14)) EXPECT_EQ(width % 4, 0);
  const FilterRun fine = scaled(pdf_of({page}), "Resolution=300x600dpi");
  EXPECT_EQ(read_by_zbar(fine.page().label), std::vector<std::string>{tracking, "left at the depot"});
  EXPECT(!has_text(fine.outcome.err, "barcode"));
}

TEST(a_code_that_is_too_fine_or_does_not_read_is_named_in_a_pdf_and_in_an_image) {
  Artwork page = framed_page();
  const std::string long_text = "PARCEL-TO-THE-BACK-DOOR-OF-NO-12";
  page.add_code128(long_text, 4, 20, module_for(1.6), 20);
  Artwork broken{80, 20};
  broken.add_code128(tracking, 0, 0, 0.5, 20);
  std::erase_if(broken.boxes, [](const Artwork::Box& bar) { return bar.area.left > 45; });
  page.add(broken, 20, 100);
  const TempDir folder;
  run_ok({"gs", "-q", "-sDEVICE=pnggray", "-dGraphicsAlphaBits=4", "-r400", "-o", folder / "page.png",
          folder.write("page.pdf", pdf_of({page}))});
  for (const Bytes& file : {pdf_of({page}), read_file(folder / "page.png", std::size_t{1} << 24U)}) {
    const FilterRun run = scaled(file);
    const std::string& said = run.outcome.err;
    // ZXing 1.4 reads such a code and 2.3 does not; the sentence must be true of the label either way.
    const bool reads = has_item(read_barcodes(run.page().label), long_text);
    EXPECT_CONTAINS(said, concat('"', long_text, "\" on page 1 ",
                                 reads ? "has modules under two dots" : "does not scan at this size"));
    EXPECT_CONTAINS(
        said, "20 mm from the left and 100 mm from the top of page 1 was scaled and could not be checked");
  }
}

}  // namespace brlabel::test
