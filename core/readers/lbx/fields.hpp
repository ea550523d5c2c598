#pragma once

#include "core/base/messages.hpp"
#include "core/readers/lbx/layout.hpp"
#include "core/tables/batch.hpp"

namespace brlabel::lbx {

// A copied object keeps its name, and often holds something else. Only the first of those goes by the name;
// the others go by their column or their number.
void assign_keys(std::vector<Slot>& slots);

// Where each slot gets its value from.
class Sources {
 public:
  // Throws Error for a field that the layout lacks, a table that fills nothing, and a link that is left with
  // the value of another row.
  Sources(const Layout& layout, const Batch& batch, const Messages& messages);

  Values values(const Record& record) const;

 private:
  using Source = std::variant<std::monostate, std::string, std::size_t>;  // a value, or a column

  void take_fields(const std::vector<Slot>& slots, const std::vector<FieldValue>& fields);
  void take_columns(const Layout& layout, const Batch& batch, const Messages& messages);

  std::vector<Source> sources_;
};

}  // namespace brlabel::lbx
