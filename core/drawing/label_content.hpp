#pragma once

#include "core/drawing/arrangement.hpp"
#include "core/drawing/placeholders.hpp"
#include "core/drawing/text_label.hpp"

namespace brlabel::drawing {

// Fills the lines and codes of a text label with the values of a row.
class LabelContent {
 public:
  // Throws Error for what is wrong whatever the row.
  LabelContent(const TextLabel& label, const ReadContext& context, const Batch& batch,
               Typesetter& typesetter);

  bool is_blank(const Record& record) const { return is_blank_row(patterns(), record); }
  // Of this batch or of its whole. Throws Error.
  Content content_for(const Batch& batch, int index) const;
  // A sentence for each cell that may be wrong in a code. Throws Error for one that surely is.
  std::vector<std::string> check_codes(const Batch& batch, int index) const;

 private:
  struct TextLine {
    Pattern pattern;
    double size = 1;  // in ems of the first of the plain lines
    bool bold = false;
  };
  struct Code {
    Pattern pattern;
    BarcodeKind kind = BarcodeKind::code128;
  };

  void add_lines(const TextLabel& label, const std::function<Pattern(std::string_view)>& read);
  void choose_faces(const TextLabel& label, const Messages& messages);

  std::vector<const Pattern*> patterns() const;
  Text text_for(const Record& record, std::string_view serial) const;

  Typesetter& typesetter_;
  Content common_;  // all that no row changes
  Face face_;
  Face bold_face_;
  Colour colour_ = Colour::black;
  std::vector<TextLine> lines_;
  std::vector<Code> codes_;
};

}  // namespace brlabel::drawing
