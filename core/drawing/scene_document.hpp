#pragma once

#include <map>

#include "core/document/document.hpp"
#include "core/drawing/scene.hpp"
#include "core/tables/batch.hpp"

namespace brlabel::drawing {

// A label for each row of merge data. A row's scene is made once to check it and again to print it, so that
// memory does not grow with the table.
class SceneDocument : public Document {
 public:
  int page_count() const final { return batch_.size(); }
  std::unique_ptr<Page> page(int index) final;
  void check_page(int index, const Overrides& overrides) final;
  bool makes_labels() const final { return true; }
  int copies_of(int index) const final { return batch_.copies(index); }

 protected:
  explicit SceneDocument(const ReadContext& context) : context_(context), batch_(context.merge) {}

  // Throws Error; the row is named here.
  virtual Scene scene_for(int index) = 0;

  const ReadContext& context() const { return context_; }
  const Batch& batch() const { return batch_; }
  // Every row has been checked by then.
  bool is_printing() const { return printing_; }
  // Says it for the first row that it is true of, and at the end how many more there are.
  void note(int index, const std::string& sentence);

 private:
  struct Noted {
    int last_index = 0;
    int rows = 0;
  };

  void check_module(Dots module, double scale, int index);

  ReadContext context_;
  Batch batch_;
  std::map<std::string, Noted> noted_;
  bool printing_ = false;
};

// Text runs along P-touch tape and the narrow rolls, and across wider ones.
inline bool is_narrow_tape(const PrintArea& print_area) {
  return print_area.longest > 0 && print_area.width < Millimetres{34}.exact_dots(print_area.dpi);
}

}  // namespace brlabel::drawing
