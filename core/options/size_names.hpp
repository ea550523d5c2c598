#pragma once

#include "core/catalog/media.hpp"
#include "core/catalog/stated_size.hpp"

// What the many names for a page size mean: ours, and those that dialogs and other queues make up from ours.
namespace brlabel {

// With neither a roll nor a size, it is the loaded roll.
struct RequestedSize {
  std::optional<Medium> roll;
  std::optional<StatedSize> size;
  bool from_dialog = false;  // a program measured the size; nobody typed it
};

// Throws Error for a name that is neither a size nor a roll of the model.
RequestedSize read_page_size(const Model& model, std::string_view name);

// "Custom.62x40mm" (also cm, in, or points without a unit), PWG names such as "om_label_62x40mm", and what
// CUPS calls a size that has no name: "62x28.9mm", "4x2" (inches) and "w176h283" (points).
std::optional<StatedSize> parse_stated_size(std::string_view name);

// A sheet or the size Auto, which say nothing about the roll.
bool means_loaded_roll(const Model& model, const StatedSize& size);

}  // namespace brlabel
