#include "tests/end_to_end/print_desk.hpp"
#include "tests/support/artwork.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/test.hpp"

// Sheets, carriers' images and pages with ink at their edges, through lp with no options.
namespace brlabel::test {
namespace {

constexpr const char* parcel_code = "77001234567890123456789012345678";

struct PlacementCase {
  const char* file;
  const char* roll;
  const char* code;
  Size ink;  // in millimetres
  double slack = 1;
};

void expect_cases(PrintDesk& desk, std::initializer_list<PlacementCase> cases) {
  for (const auto& [file, roll, code, size, slack] : cases) {
    const Context context(file, roll);
    desk.load(roll);
    const std::vector<DecodedPage> labels = desk.print(reference_file(concat("cases/placement/", file)));
    EXPECT_EQ(labels.size(), 1);
    EXPECT_EQ(read_barcodes(labels[0].label), std::vector<std::string>{code});
    const Rect ink = ink_extent(labels[0].label).value();
    EXPECT_NEAR(Millimetres::from_dots(ink.width, 300).value, size.width, slack);
    EXPECT_NEAR(Millimetres::from_dots(ink.height, 300).value, size.height, slack);
  }
}

}  // namespace

REFERENCE_TEST(parcel_labels_fill_a_wide_roll) {
  PrintDesk desk("QL-1100", "102x152");
  expect_cases(desk, {{"edge-4x6.pdf", "102x152", parcel_code, {95.5, 140.5}},
                      {"sheet-with-receipt.pdf", "102x152", parcel_code, {94, 141}},
                      {"sheet-with-cutline.pdf", "103x164", parcel_code, {101, 152}},
                      {"sheet-with-speck.pdf", "103x164", parcel_code, {101, 152}},
                      {"carrier-1400x800.gif", "102x152", parcel_code, {94, 141}},
                      {"carrier-800x1200-200dpi.png", "103x164", parcel_code, {101.6, 152.4}, 0.3}});
}

REFERENCE_TEST(labels_and_their_codes_survive_on_a_narrow_roll) {
  PrintDesk desk("QL-820NWB", "62");
  expect_cases(desk, {{"corner-qr-62x29.pdf", "62x29", "STOCK-000314", {47, 23}},
                      {"qr-29x29.pdf", "29", "BIN-0077", {25, 25}, 0.3},
                      {"sheet-with-receipt.pdf", "62", parcel_code, {57.5, 86.5}},
                      {"sheet-browser-header.pdf", "62", "SHELF-0042", {39, 20}},
                      {"carrier-1400x800.gif", "62", parcel_code, {59, 88}},
                      {"qr-21mm-300dpi.png", "62", "BOX-0019", {17.8, 17.8}, 0.1},
                      {"picture-barcode-4x6.pdf", "62", parcel_code, {57.5, 86.5}},
                      {"vector-barcode-4x6.pdf", "62", parcel_code, {57.5, 86.5}}});
  desk.load("62x29");
  const std::vector<DecodedPage> labels = desk.print(reference_file("cases/placement/sheet-30up.pdf"));
  EXPECT_EQ(labels.size(), 30);
  for (int number = 1; number <= 30; ++number) {
    EXPECT_EQ(read_barcodes(labels[number - 1].label),
              std::vector{concat("X00TEST0", number / 10, number % 10)});
  }
}

}  // namespace brlabel::test
