#pragma once

#include "core/drawing/label_content.hpp"
#include "core/drawing/label_design.hpp"
#include "core/drawing/row_notes.hpp"

namespace brlabel::drawing {

// Designs the labels of a run alike: with one direction, text size and length, those of its fullest rows.
// They come from the whole table, so that a row that is printed again looks as it did.
class RunDesign {
 public:
  // The batch must outlive it. `place` names the panel in messages. Throws Error.
  RunDesign(TextLabel label, const Panel& panel, std::string place, const ReadContext& context,
            const Batch& batch);

  bool is_blank(int index) const { return content_.is_blank(batch_.record(index)); }
  // Of the panel. Throws Error.
  Scene scene_for(int index, RowNotes& notes);

 private:
  struct Survey;

  void share_look();
  Survey survey();
  std::optional<Design> design(Content content, const Panel& panel, const SharedLook& shared);
  std::optional<Design> design_in_run(const Content& content, int index, RowNotes& notes);
  void check_fit(const Content& content, const std::optional<Design>& design) const;
  double dots(Millimetres length) const { return length.exact_dots(panel_.area.dpi); }

  TextLabel label_;
  Panel panel_;
  std::string place_;
  const Batch& batch_;
  Typesetter typesetter_;
  LabelContent content_;
  SharedLook shared_;
  std::optional<double> text_size_;  // of the run, unless the user gave one
};

}  // namespace brlabel::drawing
