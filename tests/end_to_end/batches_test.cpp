#include "core/base/boxes.hpp"
#include "tests/end_to_end/print_desk.hpp"
#include "tests/support/artwork.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/test.hpp"

// Runs of labels, pictures and texts as real applications spooled them.
namespace brlabel::test {
namespace {

constexpr Span any_length{0, 1000};

// The right result of a row, in millimetres. Labels that the ink is given for have it along `axis`.
struct RightBatch {
  Span length = any_length;
  Axis axis = Axis::x;
  std::vector<double> inks;  // the long sides, within `slack`
  std::vector<std::string> codes;
  double slack = 1;
  double thickest = 1000;  // the ink's other side
  bool starts_alike = true;
};

const std::map<std::string, RightBatch>& right_batches() {
  const std::vector<std::string> inventory{"INV-0001", "INV-0002", "INV-0003"};
  const std::vector<std::string> groceries{"", "SKU-1001", "SKU-1002"};
  const std::vector<std::string> picture{"PNG-696-271"};
  const std::vector<double> stock{36, 52, 39};
  const std::vector<double> parts{35, 49.2, 39.2};
  const std::vector<double> addresses{24.4, 60.8, 36.6};
  const std::vector<double> names{6.5, 48.8, 35.6};
  using enum Axis;
  static const std::map<std::string, RightBatch> rows{
      {"cr-inventory.pdf 62", {{27, 31}, x, stock, inventory}},
      {"cr-inventory.pdf 62x29", {any_length, x, stock, inventory}},
      {"cr-inventory.pdf 29x90", {any_length, y, stock, inventory}},
      {"cr-ptweb.pdf tz-24", {{53, 64}, y, parts, inventory}},
      {"cr-ptweb.pdf 62", {{23, 26}, x, parts, inventory}},
      {"cr-addr90.pdf 29x90", {any_length, y, addresses}},
      {"cr-addr90.pdf 62", {{0, 96}, y, addresses}},
      {"ev-three.pdf 62", {{27, 31}, x, names, groceries}},
      {"ev-three.pdf 62x29", {any_length, x, names, groceries}},
      {"ev-three.pdf 29x90", {any_length, y, names, groceries}},
      // Its lines are centred.
      {"lo-w6240.pdf 62", {.length = {21, 42}, .inks = {7.6, 43.9, 16.9}, .starts_alike = false}},
      {"cr-png.pdf 62", {{23, 35}, x, {50.4}, picture}},
      {"eog-png.pdf 62", {{23, 35}, x, {50.4}, picture}},
      {"ge-address.pdf 62", {{20, 35}, x, {36}, {}, 6, 20}},
      {"ge-address.pdf 29x90", {any_length, y, {36}, {}, 6, 20}},
      {"mp-word.pdf 29x90", {any_length, y, {12}}},
      {"cr-inventory-pick62.pdf 62", {{27, 31}, x, stock, inventory, 1, 21}},
      {"ev-three-pick62.pdf 62", {{27, 31}, x, names, groceries}},
      {"eog-png-pick62x29.pdf 62x29", {any_length, x, {50.4}, picture}},
      {"lp-three.pdf 29x90", {any_length, y, names, groceries}},
      {"lp-address.txt 29x90", {any_length, y, {59.2}, {}, 2}},
      {"lp-word.txt tz-12", {{25, 40}, y, {28}, {}, 2}}};
  return rows;
}

MmArea ink_on(const Label& label) {
  const double mm = mm_per_inch / label.medium.dpi;
  return ink_extent(label).value().area().scaled<Unit::mm>(mm, mm);
}

void expect_batch(const std::vector<DecodedPage>& labels, const RightBatch& right) {
  EXPECT_EQ(labels.size(), right.inks.size());
  const Span first = span_of(ink_on(labels[0].label), right.axis);
  for (std::size_t i = 0; i < labels.size(); ++i) {
    const Context context("label", i + 1);
    const Label& label = labels[i].label;
    const MmArea ink = ink_on(label);
    const Span along = span_of(ink, right.axis);
    EXPECT_EQ(label.black.height(), labels[0].label.black.height());
    EXPECT_NEAR(label.cut_length(labels[i].feed).value, right.length.middle(), right.length.length() / 2);
    EXPECT_NEAR(along.length(), right.inks[i], right.slack);
    EXPECT(span_of(ink, other_axis(right.axis)).length() <= right.thickest);
    if (right.starts_alike) EXPECT_NEAR(along.from, first.from, 1);
    if (!right.codes.empty()) EXPECT_EQ(join(read_barcodes(label), "+"), right.codes[i]);
  }
}

}  // namespace

REFERENCE_TEST(the_labels_of_a_spooled_batch_come_out_alike) {
  std::map<std::string, PrintDesk> desks;
  for (const TableRow& row : reference_table("cases/batches/index.tsv")) {
    const std::string name = concat(row.at("file"), ' ', row.at("roll"));
    const Context context(name);
    PrintDesk& desk =
        desks.try_emplace(row.at("model"), row.at("model").c_str(), row.at("roll").c_str()).first->second;
    desk.load(row.at("roll"));
    std::vector<std::string> options;
    if (!row.at("options").empty()) options = {"-o", row.at("options")};
    expect_batch(desk.print(reference_file("cases/batches/" + row.at("file")), options),
                 right_batches().at(name));
  }
}

}  // namespace brlabel::test
