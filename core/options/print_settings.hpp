#pragma once

#include "core/drawing/text_label.hpp"
#include "core/options/page_order.hpp"
#include "core/placement/compose.hpp"
#include "core/protocol/encoder.hpp"

namespace brlabel {

// All that a job's options say.
struct PrintSettings {
  std::string page_size = "Auto";
  std::optional<std::string> roll;     // stands in for the loaded roll
  bool roll_is_assumed = false;        // for a preview, so that a layout may have its own
  std::optional<bool> black_red_roll;  // empty: ask the printer
  bool keep_red = true;
  Appearance appearance;
  Finishing finishing;
  bool skip_blank = false;
  std::optional<Sensing> sensing;
  CustomRoll custom_roll;  // its gap and marks; the size comes from the page size
  PageOrder order;
  TextLabel text;
  std::optional<std::string> encoding;  // of plain text
  std::shared_ptr<const MergeData> merge;
};

}  // namespace brlabel
