#pragma once

#include <memory>
#include <optional>
#include <string>

namespace brlabel {

struct MergeData;

// What the user says about the content of a file.
struct ReadOptions {
  std::optional<std::string> encoding;     // of plain text
  std::shared_ptr<const MergeData> merge;  // for the fields of a layout
};

}  // namespace brlabel
