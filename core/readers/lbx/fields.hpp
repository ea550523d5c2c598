#pragma once

#include "core/base/messages.hpp"
#include "core/drawing/placeholders.hpp"
#include "core/readers/lbx/layout.hpp"

namespace brlabel::lbx {

// A copied object keeps its name, and often holds something else. Only the first of those goes by the name;
// the others go by their column or their number.
void assign_keys(std::vector<Slot>& slots);

// For a message.
std::string quoted_list(const std::vector<std::string>& names);

// Where each slot gets its value from.
class Sources {
 public:
  // Throws Error for a field that the layout lacks, a table that fills nothing, and a link that is left with
  // the value of another row.
  Sources(const Layout& layout, const Batch& batch, const Messages& messages);

  Values values(const Record& record, std::string_view serial) const;
  bool is_blank(const Record& record) const;
  // Empty where the saved value stays.
  const std::optional<drawing::Pattern>& of_slot(std::size_t slot) const { return sources_[slot]; }

 private:
  void take_fields(const std::vector<Slot>& slots, const Batch& batch, const Messages& messages);
  void check_columns(const Layout& layout, const Batch& batch, const Messages& messages) const;
  void take_columns(const Layout& layout, const Batch& batch, const Messages& messages);

  std::vector<std::optional<drawing::Pattern>> sources_;
};

}  // namespace brlabel::lbx
