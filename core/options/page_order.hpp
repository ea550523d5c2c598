#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/base/messages.hpp"
#include "core/options/options.hpp"

// The job options that the stock filters would have acted on, had the document gone through them.
namespace brlabel {

struct PageOrder {
  enum class Set : std::uint8_t { all, odd, even };

  int copies = 1;
  bool collate = false;
  bool reverse = false;
  Set set = Set::all;
  std::vector<std::pair<int, int>> ranges;  // empty: all

  // The labels of one copy, numbered from 1. As in CUPS, ranges count labels after number-up.
  std::vector<int> select(int label_count) const;
};

using FindOption = std::function<std::optional<std::string>(std::string_view name)>;

// An option without its value, as this user would type it: "CutMedia" or "--cut".
std::string name_for_user(const Messages& messages, std::string_view keyword);

// Reads collate, page-ranges, page-set and outputorder into the result, and number-up, orientation-requested,
// print-scaling and their older spellings into `appearance`. Throws Error for a wrong value.
PageOrder read_standard_options(const FindOption& find, Appearance& appearance,
                                const Messages& messages = {});

}  // namespace brlabel
