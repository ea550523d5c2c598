#pragma once

#include "core/document/document.hpp"
#include "core/drawing/row_notes.hpp"
#include "core/drawing/scene.hpp"

namespace brlabel::drawing {

// A label for each row of merge data. A row's scene is made once to check it and again to print it, so that
// memory does not grow with the table.
class SceneDocument : public Document {
 public:
  int page_count() const final { return batch_.size(); }
  std::unique_ptr<Page> page(int index) final;
  void check_page(int index, const Overrides& overrides) final;
  bool makes_labels() const final { return true; }
  int copies_of(int index) const final { return is_blank(index) ? 0 : batch_.copies(index); }

 protected:
  explicit SceneDocument(const ReadContext& context)
      : context_(context), batch_(context.merge), notes_(batch_, context.messages) {}

  // Throws Error; the row is named here.
  virtual Scene scene_for(int index) = 0;
  // Such a row gets no label.
  virtual bool is_blank(int index) const = 0;

  const ReadContext& context() const { return context_; }
  const Batch& batch() const { return batch_; }
  // Every row has been checked by then.
  bool is_printing() const { return notes_.is_finished(); }
  RowNotes& notes() { return notes_; }
  void note(int index, const std::string& sentence) { notes_.add(index, sentence); }

 private:
  void check_module(Dots module, double scale, int index);

  ReadContext context_;
  Batch batch_;
  RowNotes notes_;
};

// Some scanners miss finer modules.
inline constexpr Millimetres finest_safe_module{0.16};

// Text runs along P-touch tape and the narrow rolls, and across wider ones.
inline bool is_narrow_tape(const PrintArea& print_area) {
  return print_area.longest > 0 && print_area.width < Millimetres{34}.exact_dots(print_area.dpi);
}

}  // namespace brlabel::drawing
