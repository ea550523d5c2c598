#pragma once

#include <string>

#include "core/document/overrides.hpp"
#include "core/document/page.hpp"
#include "core/document/print_area.hpp"
#include "core/finder/score.hpp"

// Finds the labels on a page; docs/placement.md gives the rules.
namespace brlabel {

// A way to divide a page, and how well it does.
struct Proposal {
  Split grid;
  Score score;
};

struct Finding {
  // In reading order. None for a blank page.
  std::vector<Cutout> labels;
  // As the user would name it: "a cut line", "the lower half".
  std::vector<std::string> left_out;
  std::optional<Split> grid;
  std::optional<Split> doubtful_grid;  // not taken, though it may be right
  std::vector<Proposal> proposals;     // the likeliest first
  std::optional<Score> parcel_score;   // of the part that is most like a parcel label
  std::optional<Score> frames_score;   // of like frames that make no grid
  const char* reason = nullptr;        // a sentence on how the labels were found
  bool cuts_ink = false;               // the user's grid runs through text or a barcode
  bool in_doubt = false;               // the page is too large for a label, but none stands out
  bool cuts_content = false;           // more is left out than specks, marks and the lines in the margins
  bool has_words = false;              // that the file states, on a label
  double dots_per_mm = 0;
};

// An image that states no size, and has just the pixels of a sheet.
bool is_picture_of_sheet(const PageShape& page);

Finding find_labels(const Page& page, const PrintArea& print_area, const Overrides& overrides);

// In the page's dots.
std::vector<CodeArea> find_codes(const Page& page, double dots_per_mm);

}  // namespace brlabel
