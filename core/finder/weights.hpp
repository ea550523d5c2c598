#pragma once

// What speaks for and against taking labels out of a page in one way. Each piece of evidence holds from 0 to
// 1, and is multiplied by its weight; the sum is the score. docs/placement.md has the design.
namespace brlabel {

struct Evidence {
  const char* name;
  double weight;
};

namespace evidence {

// For and against a grid. Most pages are no sheet of labels, so likeness alone is never enough.
inline constexpr Evidence sheet_prior{"most pages are one thing", -5};
inline constexpr Evidence like_cells{"the cells look alike", 4};
inline constexpr Evidence own_frames{"each has a frame or ground of one size", 5};
inline constexpr Evidence like_codes{"each has a like barcode", 4};
inline constexpr Evidence some_code{"each has some barcode", 2};
inline constexpr Evidence text_blocks{"each is a block of a few lines", 2};
inline constexpr Evidence stationery{"they lie on a common label sheet's grid", 2};
inline constexpr Evidence corner_marks{"marks stand at their corners", 2};
inline constexpr Evidence roomy_rules{"rules part them, too far apart for a table", 1.5};
inline constexpr Evidence copies{"they are all but copies of each other", 1.5};
inline constexpr Evidence fills_page{"they reach over a document's margins", 1.5};
inline constexpr Evidence aligned{"their content is aligned", 1};
inline constexpr Evidence many_cells{"there are many", 0.5};

inline constexpr Evidence oversized{"a cell is larger than any label", -6};
inline constexpr Evidence mixed_codes{"only some have a barcode", -5};
inline constexpr Evidence holes{"there are holes among them", -4};
inline constexpr Evidence crossed{"a line runs on from cell to cell", -4};
inline constexpr Evidence prose{"they hold running text", -4};
inline constexpr Evidence tight_rows{"their rows are as close as a table's", -4};
inline constexpr Evidence parted_words{"a border runs between words", -4};
inline constexpr Evidence ruled_list{"they are the ruled rows of a table", -5};
inline constexpr Evidence divided_cells{"a cell falls into parts itself", -4};
inline constexpr Evidence unlike_columns{"columns or rows differ from each other", -3};
inline constexpr Evidence heading_row{"the first row is a heading", -3};
inline constexpr Evidence codeless_row{"only the first or last row has no barcode", -3};
inline constexpr Evidence repeated_codes{"a cell repeats its barcode", -3};
inline constexpr Evidence stacked_bars{"they may be the barcodes of one label", -4};
inline constexpr Evidence unlike_pair{"the two differ as the halves of a label do", -3};
inline constexpr Evidence one_label_in_size{"together they are the size of one label", -2.5};
inline constexpr Evidence lone_column{"they are one column of text", -2.5};
inline constexpr Evidence ragged{"their text is not aligned", -2};
inline constexpr Evidence divided_ground{"a picture or ground is cut", -2};
inline constexpr Evidence title{"a title must be left out", -1.5};
inline constexpr Evidence wide_rows{"they are the rows of a list", -1.5};
inline constexpr Evidence small_ruled{"they may be the cells of a table", -1};
inline constexpr Evidence single_lines{"each is one line", -1};
inline constexpr Evidence pair{"there are only two", -1};

// For cells that make no grid, beside their likeness.
inline constexpr Evidence loose_frames{"frames of one size hold nearly all the ink", 3.5};
inline constexpr Evidence ruled_cards{"large ruled cells of one size hold nearly all the ink", 3};

// For and against a part as a parcel label.
inline constexpr Evidence parcel_prior{"most pages are one thing", -6};
inline constexpr Evidence tall_bars{"its bars are as tall as a carrier's", 3};
inline constexpr Evidence edge{"a frame or a cut line bounds it", 2};
inline constexpr Evidence much_code{"barcodes cover much of it", 2};
inline constexpr Evidence parcel_size{"that edge leaves no more than a parcel label", 1.5};
inline constexpr Evidence four_by_six_frame{"its frame is a 4 x 6 in label's", 1.5};
inline constexpr Evidence large_codes{"its barcodes are large", 1.2};
inline constexpr Evidence four_by_six{"it covers about 4 x 6 in", 1};
inline constexpr Evidence cut_to_size{"it is meant to be cut off", 1};

inline constexpr Evidence too_large{"it is larger than any label", -10};
inline constexpr Evidence too_little{"it has no room or words for two addresses", -10};
inline constexpr Evidence no_bars{"it has only a matrix code, as a payment slip has", -3};

}  // namespace evidence

// From this score up, a page is divided, or a parcel label is cut out of it.
inline constexpr double sure_score = 0;
// From this one up, it is printed whole and the division is named.
inline constexpr double doubtful_score = -1.5;
// And from this one up, if the cells are alike and nothing else would be said of the page.
inline constexpr double faint_score = -3.5;
// Pairs of labels are as alike as labels are, so a finer division wins unless it is this much worse.
inline constexpr double finer_score_margin = 4.5;
inline constexpr double finer_likeness_margin = 0.12;
// For one that does not merely divide the cells further.
inline constexpr double other_likeness_margin = 0.05;

}  // namespace brlabel
